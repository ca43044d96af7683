"""Go through a range, for stretching functions with a negative coefficient.

The range is a box (--max-label), a random sample of a box (--samples too), or in type A all
partitions up to a size (--max-size). A second method confirms each counterexample. With --out,
the same command resumes a sweep that was stopped.
"""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import output, recorded
from ehrhart_cg.conjectures.sweeps import records, running
from ehrhart_cg.conjectures.sweeps.ranges import DEFAULT_ZERO_PERCENT

EXAMPLES = [
    "ehrhart-cg sweep G2 --max-label 1 --out g2.sqlite",
    "ehrhart-cg sweep --read g2.sqlite --export g2.csv",
    "ehrhart-cg sweep B2 --max-label 50 --samples 1000 --seed 7",
    "ehrhart-cg sweep A3 --max-size 8",
]

_SETTINGS = {
    "max_label": "the largest Dynkin label",
    "samples": "draw this many triples instead of taking all",
    "seed": "of the sample (default: 0)",
    "zero_percent": f"the chance that a drawn label is 0 (default: {DEFAULT_ZERO_PERCENT})",
    "max_size": "in A_r, take all partitions with up to r + 1 parts and this many boxes",
}


def add_arguments(parser: ArgumentParser) -> None:
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("group", metavar="GROUP", nargs="?", help="of type A, B, C, D or G2")
    task.add_argument("--read", metavar="FILE", help="only report on the file of a sweep")
    for name, description in _SETTINGS.items():
        parser.add_argument(recorded.option(name), metavar="N", type=int, help=description)
    recorded.add_options(parser)


def run(arguments: Namespace) -> None:
    recorded.check_options(arguments, "sweep", _SETTINGS)
    if arguments.read is not None:
        with records.open_sweep(arguments.read, create=False) as file:
            _report(arguments, file.snapshot())
        return
    with recorded.errors_naming_options(_SETTINGS):
        chosen = running.plan(arguments.group, *(getattr(arguments, name) for name in _SETTINGS))
    with (
        recorded.cluster(arguments) as client,
        records.open_sweep(arguments.out, create=True) as file,
    ):
        running.complete(chosen, file, client)
        _report(arguments, file.snapshot())


def _report(arguments: Namespace, snapshot: records.Snapshot) -> None:
    settings, count = snapshot.settings, snapshot.counterexample_count
    position, positions, checked, nonzero = snapshot.standing
    for path in arguments.export:
        records.export(snapshot.counterexamples(), path)
    if arguments.json:
        counts = {"finished": position == positions, "checked": checked, "nonzero": nonzero}
        reports = [report.to_json() for report in snapshot.counterexamples()]
        output.show_json({"settings": settings, **counts, "counterexamples": reports})
        return
    unfinished = f" (unfinished: {100 * position // positions}%)" if position < positions else ""
    print(records.describe(settings) + unfinished)
    print(f"{checked} checked, {nonzero} nonzero, {count} with a negative coefficient")
    recorded.list_counterexamples(snapshot.counterexamples(), count)
