"""What the files of LattE and cdd share: a matrix under a header with its size, and keywords.

The keywords stand outside the matrix. They mark equations and nonnegative coordinates.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.polyhedra.files.lines import Line

Row = tuple[int | Fraction, ...]

EQUATION_KEYWORDS = ("linearity", "equality", "partial_enum")
KEYWORDS = (*EQUATION_KEYWORDS, "nonnegative")


class Content(NamedTuple):
    """What a file holds: rows, or else vertices."""

    inequalities: Sequence[Row] = ()
    equations: Sequence[Row] = ()
    vertices: Sequence[Row] = ()


def read_matrix(
    header: Line, lines: Iterator[Line], types: Sequence[str]
) -> list[tuple[Line, Row]]:
    """The rows under a header, each with its first line. A row may run over several lines."""
    number_type = " ".join(header.words[2:]).lower()
    if len(header.words) < 2 or number_type not in ("", *types):
        and_type = f", and one of {', '.join(types)}" if types else ""
        raise header.error(
            f"the header is {header.text}, but it must give the numbers of rows and of columns"
            + and_type
        )
    height, width = map(header.natural, header.words[:2])
    if height == 0 or width == 0:
        raise header.error("a polytope needs at least one row and one column")
    limits.ROWS.check(height, f"{header.place}: the header announces")
    limits.DIMENSION.check(width - 1, f"{header.place}: the header announces")
    limits.TERMS.check(height * width, f"{header.place}: the matrix has")
    rows: list[tuple[Line, Row]] = []
    while len(rows) < height:
        start = next(lines, None)
        if start is None or start.keyword in ("end", *KEYWORDS):
            raise header.error(f"the header announces {height} rows, but there are {len(rows)}")
        rows.append((start, _row(start, lines, width)))
    return rows


def _row(start: Line, lines: Iterator[Line], width: int) -> Row:
    """The row that begins on a line, with as many further lines as it needs."""
    entries = [start.number(word) for word in start.words[: width + 1]]  # one more shows an excess
    count = len(start.words)
    while count < width:
        line = next(lines, None)
        if line is None or count + len(line.words) > width or line.words[0].isalpha():
            break
        entries += map(line.number, line.words)
        count = len(entries)
    if count != width:
        raise start.error(f"the row has {count} entries, but the header says {width}")
    return tuple(entries)


def constraints_of(matrix: list[tuple[Line, Row]], options: list[Line]) -> Content:
    """A matrix as inequalities and equations, which the lines with keywords tell apart."""
    rows = [row for _, row in matrix]
    dimension = len(rows[0]) - 1
    linear: set[int] = set()
    nonnegative: set[int] = set()
    for line in options:
        if line.keyword in EQUATION_KEYWORDS:
            linear.update(line.indices(len(rows), "rows"))
        elif len(line.words) == 1:
            nonnegative.update(range(1, dimension + 1))
        else:
            nonnegative.update(line.indices(dimension, "coordinates"))
    signs = [tuple(int(j == k) for j in range(dimension + 1)) for k in sorted(nonnegative)]
    inequalities = [row for number, row in enumerate(rows, 1) if number not in linear]
    return Content([*inequalities, *signs], [rows[number - 1] for number in sorted(linear)])


def vertices_of(rows: list[tuple[Line, Row]], options: list[Line]) -> Content:
    """A matrix as vertices. Each row holds a denominator, and then the numerators."""
    for line in options:
        if line.words[1:] != ["0"]:
            raise line.error(f"{line.keyword} has no place in a list of a polytope's vertices")
    for line, row in rows:
        if row[0] == 0:
            raise line.error("a row that starts with 0 is a ray, so the polyhedron is unbounded")
        if row[0] < 0:
            raise line.error("a vertex must start with its denominator, which is positive")
    return Content(vertices=[tuple(Fraction(x) / row[0] for x in row[1:]) for _, row in rows])
