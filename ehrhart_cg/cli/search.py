"""Follow a coefficient of the stretching function downhill, in search of a negative one.

The value that is lowered is the coefficient of n^degree over size^degree. The least value is shown
for each dimension of the polytope, and a second method confirms each counterexample. With --out,
the same command goes on with a search that was stopped.
"""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import output, recorded
from ehrhart_cg.conjectures.searches import running
from ehrhart_cg.conjectures.searches.goals import DEFAULT_MAX_VERTICES, SIZE_FOR_A_NODE, read_goal
from ehrhart_cg.conjectures.searches.records import SearchFile
from ehrhart_cg.conjectures.searches.results import SearchResult, result_of
from ehrhart_cg.conjectures.searches.stops import DEFAULT_SECONDS, read_stop
from ehrhart_cg.conjectures.sweeps import database
from ehrhart_cg.integers import decimal

EXAMPLES = [
    "ehrhart-cg search G2 --steps 20 --until counterexample",
    "ehrhart-cg search A3 --steps 20 --seed 7 --out a3.sqlite",
    "ehrhart-cg search --read a3.sqlite --json",
]

_SETTINGS = {
    "degree": "lower the coefficient of this power of n (default: 1 in type A, otherwise 0)",
    "seed": "of the walks (default: 0)",
    "min_size": "keep to triples of this size or more: boxes in type A, otherwise sums of labels",
    "max_size": (
        f"and of this size or less (default: twice the least, and {SIZE_FOR_A_NODE} for each node)"
    ),
    "max_vertices": (
        f"keep to polytopes with about so many vertices at most (default: {DEFAULT_MAX_VERTICES})"
    ),
}
_STOPS = "seconds", "steps", "until"


def add_arguments(parser: ArgumentParser) -> None:
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("group", metavar="GROUP", nargs="?", help="of type A, B, C, D or G2")
    task.add_argument("--read", metavar="FILE", help="only report on the file of a search")
    parser.add_argument(
        "--seconds",
        metavar="S",
        type=float,
        help=f"run so long (default: {DEFAULT_SECONDS}, without --steps)",
    )
    parser.add_argument(
        "--steps", metavar="N", type=int, help="take so many steps in all, with a fixed result"
    )
    parser.add_argument(
        "--until", metavar="VALUE", help='stop at a value such as 1/4, or at a "counterexample"'
    )
    for name, description in _SETTINGS.items():
        parser.add_argument(recorded.option(name), metavar="N", type=int, help=description)
    recorded.add_options(parser)


def run(arguments: Namespace) -> None:
    recorded.check_options(arguments, "search", [*_STOPS, *_SETTINGS])
    if arguments.read is not None:
        _report(arguments, running.read_search(arguments.read))
        return
    with recorded.errors_naming_options([*_STOPS, *_SETTINGS]):
        goal = read_goal(arguments.group, *(getattr(arguments, name) for name in _SETTINGS))
        stop = read_stop(*(getattr(arguments, name) for name in _STOPS))
    with (
        recorded.cluster(arguments) as client,
        SearchFile.opened(arguments.out, create=True) as file,
    ):
        try:
            running.pursue(goal, stop, file, client)
        except KeyboardInterrupt:
            # Without a file, what was found would be lost.
            if arguments.out is None and file.is_begun():
                _report(arguments, result_of(file))
            raise
        _report(arguments, result_of(file))


def _report(arguments: Namespace, result: SearchResult) -> None:
    for path in arguments.export:
        result.export(path)
    if arguments.json:
        output.show_json(result.to_json())
        return
    count = len(result.counterexamples)
    print(database.describe(result.settings))
    print(
        f"{result.evaluated} evaluated in {result.seconds:.1f} s of processor time, "
        f"{count} with a negative coefficient"
    )
    recorded.list_counterexamples(result.counterexamples, count)
    if result.leaders:
        table = [("value", "dimension", "triple")]
        for leader in result.leaders:
            triple = " ".join(map(database.labels, leader.weights))
            table.append((decimal(leader.value), str(leader.dimension), triple))
        output.show_table(table, alignments=">><")
