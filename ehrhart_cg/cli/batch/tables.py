"""Reading CSV and its kin, so that a damaged row spoils no other."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.cli.batch.rows import NumberedLines, Row, find_columns
from ehrhart_cg.errors import InputError

_DELIMITERS = ",;\t| "
_LINES_IN_A_ROW = 1_000
_LONGEST_CELL = 2**31 - 1  # the most that the csv module can be set to everywhere
_OPEN_WEIGHT = re.compile(r"\s*[(\[{][^)\]}]*")


class Header(NamedTuple):
    names: tuple[str, ...]
    delimiter: str


def readings_as_header(line: str) -> Iterator[Header]:
    """Yield the line as split by each delimiter that it may have."""
    for delimiter in _DELIMITERS:
        yield Header(tuple(name.strip() for name in _split_loosely(line, delimiter)), delimiter)


def read_rows(lines: NumberedLines, header: Header) -> Iterator[Row]:
    """Yield the rows below a header, but for blank ones, comments and repeats of the header."""
    names, delimiter = header
    width, columns = len(names), find_columns(names).items()
    for number, cells in _records(lines, delimiter):
        if not "".join(cells).strip():
            continue
        if len(cells) < width and cells[0].startswith(("#", "```")):
            continue
        if cells[0].strip() == names[0] and tuple(map(str.strip, cells)) == names:
            continue
        if len(cells) > width:
            cells = _with_brackets_joined(cells, delimiter)
        if "".join(cells[width:]).strip():
            cause = InputError(
                f"the row has {len(cells)} cells, but the header has {width}; "
                f'a cell that holds {delimiter!r} needs a pair of quotes, as in "1{delimiter}0"'
            )
            surplus = delimiter.join(cells[width - 1 :])
            yield Row(number, names, [*cells[: width - 1], surplus], cause)
        else:
            cells = cells[:width] + [""] * (width - len(cells))
            yield Row(number, names, cells, {name: cells[place] for name, place in columns})


def _records(lines: NumberedLines, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Yield each record's first line number and cells.

    A quoted cell may span lines. If its quotes prove unsound, its first line is taken alone and
    the others are read again.
    """
    taken: list[tuple[int, str]] = []
    returned: deque[tuple[int, str]] = deque()

    def next_line() -> str | None:
        if len(taken) == _LINES_IN_A_ROW:
            return None
        numbered = returned.popleft() if returned else next(lines, None)
        if numbered is None:
            return None
        taken.append(numbered)
        return numbered[1] + "\n"

    def reader() -> Iterator[list[str]]:
        feed = iter(next_line, None)
        return csv.reader(feed, delimiter=delimiter, skipinitialspace=True, strict=True)

    csv.field_size_limit(min(limits.LINE_LENGTH.value, _LONGEST_CELL))
    records = reader()
    while True:
        try:
            cells = next(records)
        except StopIteration:
            return
        except csv.Error:
            cells = _split_loosely(taken[0][1], delimiter)
            returned.extendleft(reversed(taken[1:]))
            records = reader()
        yield taken[0][0], cells
        taken.clear()


def _split_loosely(line: str, delimiter: str) -> list[str]:
    """Split one line. Quotes that do not enclose a whole cell are ordinary characters."""
    mark = re.escape(delimiter)
    if delimiter == " ":
        line = line.strip(" ")
    quoted_cell = '"((?:[^"]|"")*+)" *?'
    bare_cell = f"([^{mark}]*)"
    cell = f" *+(?:{quoted_cell}|{bare_cell}){mark}"
    found = re.findall(cell, line + delimiter)
    return [quoted.replace('""', '"') or bare for quoted, bare in found]


def _with_brackets_joined(cells: list[str], delimiter: str) -> list[str]:
    """Mend weights that were typed in brackets, but without quotes.

    >>> _with_brackets_joined(["A2", "(1", "0)", "[2", "2]"], ",")
    ['A2', '(1,0)', '[2,2]']
    """
    groups: list[list[str]] = []
    inside = False
    for cell in cells:
        if inside:
            groups[-1].append(cell)
            inside = not cell.rstrip().endswith((")", "]", "}"))
        else:
            groups.append([cell])
            inside = bool(_OPEN_WEIGHT.fullmatch(cell))
    return cells if inside else [delimiter.join(group) for group in groups]
