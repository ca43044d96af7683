"""Search for stretching functions with a negative coefficient.

The range is a box (--max-label), a random sample of a box (--samples too), or in type A all
partitions up to a size (--max-size). A second method confirms each counterexample. With --out,
the same command resumes a sweep that was stopped.
"""

import re
from argparse import ArgumentParser, Namespace
from contextlib import nullcontext
from itertools import islice
from pathlib import Path

from ehrhart_cg.cli import output
from ehrhart_cg.conjectures.sweeps import records, running, workers
from ehrhart_cg.errors import InputError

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
    "zero_percent": "the chance that a drawn label is 0 (default: 40)",
    "max_size": "in A_r, take all partitions with up to r + 1 parts and this many boxes",
}
_SHOWN = 10


def add_arguments(parser: ArgumentParser) -> None:
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("group", metavar="GROUP", nargs="?", help="of type A, B, C, D or G2")
    task.add_argument("--read", metavar="FILE", help="only report on the file of a sweep")
    for name, description in _SETTINGS.items():
        parser.add_argument(_option(name), metavar="N", type=int, help=description)
    parser.add_argument("--out", metavar="FILE", help="record to this SQLite file, or resume it")
    parser.add_argument(
        "--export",
        metavar="FILE",
        action="append",
        default=[],
        help="write all counterexamples to this .csv or .jsonl file",
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def run(arguments: Namespace) -> None:
    record = arguments.out if arguments.read is None else arguments.read
    for path in arguments.export:
        records.export_format(path)
        if not Path(path).parent.is_dir():
            raise InputError(f"cannot export to {path}: there is no such folder")
        if record is not None and Path(path).resolve() == Path(record).resolve():
            raise InputError(f"cannot export to {path}: it is the sweep's own file")
    if arguments.read is not None:
        for name in (*_SETTINGS, "out", "scheduler"):
            if getattr(arguments, name) is not None:
                raise InputError(f"--read runs nothing, so it does not go with {_option(name)}")
        with records.open_sweep(record, create=False) as file:
            _report(arguments, file.snapshot())
        return
    try:
        chosen = running.plan(arguments.group, *(getattr(arguments, name) for name in _SETTINGS))
    except InputError as error:
        cause = re.sub("|".join(_SETTINGS), lambda name: _option(name[0]), str(error))
        raise InputError(cause) from None
    address = arguments.scheduler
    with (
        nullcontext() if address is None else workers.connect(address) as client,
        records.open_sweep(record, create=True) as file,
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
    for report in islice(snapshot.counterexamples(), _SHOWN):
        print(*map(records.labels, report.weights), "", report.findings())
    if count > _SHOWN:
        print(f"and {count - _SHOWN} more, which --export or --json lists")


def _option(name: str) -> str:
    return "--" + name.replace("_", "-")
