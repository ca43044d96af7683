"""Answer each row of a CSV, TSV or JSON Lines file with the columns group, lambda, mu and nu.

The same rows come out, in order, with a column named value. A bad row is reported on standard
error and gets no value; the others are still answered.
"""

import io
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from itertools import starmap

from ehrhart_cg.cli import options, output
from ehrhart_cg.cli.batch.answers import Settings, answered_chunks
from ehrhart_cg.cli.batch.computing import Answer
from ehrhart_cg.cli.batch.reading import read_batch
from ehrhart_cg.cli.batch.rows import Row
from ehrhart_cg.cli.batch.writing import JsonLinesWriter, TableWriter
from ehrhart_cg.errors import EhrhartError
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.progress import Progress
from ehrhart_cg.textfiles import read_lines

EXAMPLES = [
    "ehrhart-cg batch triples.csv > values.csv",
    "ehrhart-cg batch triples.csv --stretch --json",
]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", nargs="?", default="-", help="standard input if absent or -"
    )
    parser.add_argument("--stretch", action="store_true", help="add each stretching function")
    parser.add_argument("--group", help="the group of the rows that name none")
    options.add_basis(parser)
    options.add_method(parser)
    parser.add_argument("--encoding", help="the file's code page, such as cp1251, if it has one")
    parser.add_argument(
        "--spreadsheet",
        action="store_true",
        help="write for a spreadsheet: a byte-order mark, and ' before numbers it would round",
    )


def run(arguments: Namespace) -> int:
    if arguments.group is not None:
        read_group(arguments.group)
    settings = Settings(arguments.group, arguments.basis, arguments.method, arguments.stretch)
    source = sys.stdin.buffer if arguments.file == "-" else arguments.file
    header, rows = read_batch(read_lines(source, arguments.encoding), settings.group is None)
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    writer = (
        JsonLinesWriter(settings.stretch, cells_are_json=header is None)
        if header is None or arguments.json
        else TableWriter(header, settings.stretch, arguments.spreadsheet)
    )
    sys.stdout.write(writer.heading())
    statuses: Counter[int] = Counter()
    with Progress("batch", "rows") as report:
        for chunk in answered_chunks(rows, settings):
            statuses += _write(writer, chunk)
            del chunk  # so that two chunks are never held at once
            if not sys.stdout.isatty():  # on a terminal the rows themselves show progress
                report(statuses.total())
    failed = statuses.total() - statuses[0]
    if failed:
        output.note(f"error: no value for {failed:,} of {statuses.total():,} rows")
    return min(statuses.keys() - {0}, default=0)


def _write(writer: TableWriter | JsonLinesWriter, chunk: list[tuple[Row, Answer]]) -> Counter[int]:
    """Print some rows and report the bad ones. Return how many have each exit status."""
    print("".join(starmap(writer.line, chunk)), end="", flush=True)
    bad = [(row.line, answer) for row, answer in chunk if isinstance(answer, EhrhartError)]
    for line, error in bad:
        output.note(f"line {line}: {output.cause_of(error)}")
    statuses = Counter(output.status_of(error) for _, error in bad)
    statuses[0] = len(chunk) - len(bad)
    return statuses
