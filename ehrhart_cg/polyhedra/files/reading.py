"""The files of LattE, cdd and Normaliz.

LattE's and cdd's files both hold a matrix under a header with its size. cdd puts that between
``begin`` and ``end``. Keywords outside the matrix mark equations and nonnegative coordinates.
"""

import os
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import PurePath
from typing import BinaryIO, NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import Vector, brief, decimal, from_decimal
from ehrhart_cg.textfiles import read_lines

Row = tuple[int | Fraction, ...]

_NUMBER = re.compile(r"([+-]?[0-9]+)(?:/([0-9]+)|\.0{0,2})?")
_DECIMAL = re.compile(r"[+-]?[0-9]*(?:[.,][0-9]*)?(?:(?<=[0-9.])[eE][+-]?[0-9]+)?")
_EQUATION_KEYWORDS = ("linearity", "equality", "partial_enum")
_KEYWORDS = (*_EQUATION_KEYWORDS, "nonnegative")


class Content(NamedTuple):
    """What a file holds: rows, or else vertices."""

    inequalities: Sequence[Row] = ()
    equations: Sequence[Row] = ()
    vertices: Sequence[Row] = ()


class _Line(NamedTuple):
    place: str
    words: list[str]

    @property
    def keyword(self) -> str:
        return self.words[0].lower()

    @property
    def text(self) -> str:
        return brief(" ".join(self.words))

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def number(self, word: str) -> int | Fraction:
        match = _NUMBER.fullmatch(word)
        if not match:
            if _DECIMAL.fullmatch(word) and any(map(str.isdigit, word)):
                raise self.error(
                    f"{brief(word)} may have been rounded; "
                    "write an integer in full, or a fraction such as 1/3"
                )
            raise self.error(f"{brief(word)} is not an integer or a fraction such as 1/3")
        top, bottom = match[1], match[2] or "1"
        if len(word) > 20:
            digits = max(len(top.lstrip("+-")), len(bottom))
            limits.DIGITS.check(digits, f"{self.place}: a number has")
        if not bottom.strip("0"):
            raise self.error(f"{brief(word)} has the denominator 0")
        return Fraction(from_decimal(top), from_decimal(bottom)) if match[2] else from_decimal(top)

    def natural(self, word: str) -> int:
        number = self.number(word)
        if number < 0 or number.denominator != 1:
            raise self.error(f"{brief(word)} must be a whole number, 0 or more")
        return int(number)

    def indices(self, largest: int, kind: str) -> list[int]:
        """The list after a keyword: its length, and then numbers from 1 up."""
        length, *indices = [*map(self.natural, self.words[1:])] or [-1]
        if length != len(indices):
            raise self.error(
                f"{self.keyword} must be followed by how many {kind} it lists, "
                f"and then their numbers, as in '{self.keyword} 2 1 3'"
            )
        for index in indices:
            if not 1 <= index <= largest:
                raise self.error(
                    f"{self.keyword} lists {brief(index)}, but the {kind} are 1 to {largest}"
                )
        return indices


def read(source: str | os.PathLike[str] | BinaryIO, vrep: bool, encoding: str | None) -> Content:
    """Read a file of LattE or cdd. The latter says itself whether it lists vertices."""
    name = os.fsdecode(source) if isinstance(source, str | os.PathLike) else "the input"
    lines = _lines(read_lines(source, encoding), name)
    first = next(lines, None)
    if first is None:
        raise InputError(f"{name} is empty, but it must hold a polytope in LattE's or cdd's format")
    if _NUMBER.fullmatch(first.words[0]):
        vrep = vrep or ".vrep" in PurePath(name.lower()).suffixes
        rows = _matrix(first, lines, ())
        options = [_latte_option(line, len(rows)) for line in lines]
    else:
        vrep, rows, options = _read_cdd(first, lines, vrep)
    return _vertices(rows, options) if vrep else _constraints([row for _, row in rows], options)


def latte_text(inequalities: Sequence[Vector], equations: Sequence[Vector]) -> str:
    """An input file for LattE, with the equations first."""
    rows = [*equations, *inequalities]
    lines = [_joined((len(rows), len(rows[0]))), *map(_joined, rows)]
    if equations:
        lines.append(f"linearity {len(equations)} {_joined(range(1, len(equations) + 1))}")
    return "\n".join(lines) + "\n"


def normaliz_text(inequalities: Sequence[Vector], equations: Sequence[Vector]) -> str:
    """An input file for Normaliz, which puts the constant of a row last."""
    dimension = len((inequalities or equations)[0]) - 1
    # With no inequality at all, Normaliz would take the coordinates to be nonnegative.
    inequalities = inequalities or [(1,) + (0,) * dimension]
    lines = [f"amb_space {dimension}"]
    for keyword, rows in (("inhom_inequalities", inequalities), ("inhom_equations", equations)):
        if rows:
            lines += [f"{keyword} {len(rows)}", *(_joined((*row[1:], row[0])) for row in rows)]
    return "\n".join([*lines, "NumberLatticePoints\n"])


def _joined(numbers: Sequence[int]) -> str:
    return " ".join(map(decimal, numbers))


def _lines(texts: Iterator[str], name: str) -> Iterator[_Line]:
    """The lines that are neither blank nor comments."""
    for number, text in enumerate(texts, 1):
        words = text.partition("#")[0].replace("−", "-").split()
        if words and not words[0].startswith(("*", "%")):
            yield _Line(f"line {number} of {name}", words)


def _matrix(header: _Line, lines: Iterator[_Line], types: Sequence[str]) -> list[tuple[_Line, Row]]:
    """The rows under a header, each with its first line. A row may run over several lines."""
    if len(header.words) < 2 or " ".join(header.words[2:]).lower() not in ("", *types):
        raise header.error(
            f"the header is {header.text}, but it must give the numbers of rows and of columns"
            + (f", and one of {', '.join(types)}" if types else "")
        )
    height, width = map(header.natural, header.words[:2])
    if height == 0 or width == 0:
        raise header.error("a polytope needs at least one row and one column")
    limits.ROWS.check(height, f"{header.place}: the header announces")
    limits.DIMENSION.check(width - 1, f"{header.place}: the header announces")
    limits.TERMS.check(height * width, f"{header.place}: the matrix has")
    rows: list[tuple[_Line, Row]] = []
    while len(rows) < height:
        start = line = next(lines, None)
        if start is None or start.keyword in ("end", *_KEYWORDS):
            raise header.error(f"the header announces {height} rows, but there are {len(rows)}")
        entries = [*map(start.number, start.words)]
        while len(entries) < width and (line := next(lines, None)):
            if len(entries) + len(line.words) > width or line.words[0].isalpha():
                break
            entries += map(line.number, line.words)
        if len(entries) != width:
            raise start.error(f"the row has {len(entries)} entries, but the header says {width}")
        rows.append((start, tuple(entries)))
    return rows


def _latte_option(line: _Line, height: int) -> _Line:
    if line.keyword not in _KEYWORDS:
        raise line.error(
            f"{line.text} follows the {height} rows that the header announces, "
            "where only linearity and nonnegative may"
        )
    return line


def _read_cdd(
    first: _Line, lines: Iterator[_Line], vrep: bool
) -> tuple[bool, list[tuple[_Line, Row]], list[_Line]]:
    """Whether the file lists vertices, its matrix, and its options."""
    options, stray = [], None
    line: _Line | None = first
    while line and line.keyword != "begin":
        if line.keyword.startswith(("h-rep", "v-rep")):
            vrep = line.keyword.startswith("v")
        elif line.keyword in _KEYWORDS:
            options.append(line)
        elif len(line.words) > 2 and all(map(str.isdigit, line.words[1:])):
            stray = stray or line  # not a title, but perhaps a misspelt keyword
        line = next(lines, None)
    if line is None:
        raise first.error(
            f"{first.text} is not LattE's header, the numbers of rows and of columns, "
            "and the file has no 'begin' as cdd's have"
        )
    if stray:
        raise stray.error(f"{stray.text} is not understood; equations are listed by linearity")
    header = next(lines, None)
    if header is None:
        raise line.error("the file ends after 'begin'")
    rows = _matrix(header, lines, ("integer", "rational", "real"))
    end = next(lines, None)
    if end is None or end.keyword != "end":
        raise (end or header).error(f"'end' must follow the {len(rows)} rows of the header")
    # The other options tell cdd what to compute, and leave the polytope as it is.
    for line in lines:
        if line.keyword == "begin":
            raise line.error("a second matrix begins, but a file holds one polytope")
        options += [line] * (line.keyword in _KEYWORDS)
    return vrep, rows, options


def _constraints(rows: list[Row], options: list[_Line]) -> Content:
    dimension = len(rows[0]) - 1
    linear: set[int] = set()
    nonnegative: set[int] = set()
    for line in options:
        if line.keyword in _EQUATION_KEYWORDS:
            linear.update(line.indices(len(rows), "rows"))
        elif len(line.words) == 1:
            nonnegative.update(range(1, dimension + 1))
        else:
            nonnegative.update(line.indices(dimension, "coordinates"))
    signs = [tuple(int(j == k) for j in range(dimension + 1)) for k in sorted(nonnegative)]
    inequalities = [row for number, row in enumerate(rows, 1) if number not in linear]
    return Content([*inequalities, *signs], [rows[number - 1] for number in sorted(linear)])


def _vertices(rows: list[tuple[_Line, Row]], options: list[_Line]) -> Content:
    for line in options:
        if line.words[1:] != ["0"]:
            raise line.error(f"{line.keyword} has no place in a list of a polytope's vertices")
    for line, row in rows:
        if row[0] == 0:
            raise line.error("a row that starts with 0 is a ray, so the polyhedron is unbounded")
        if row[0] < 0:
            raise line.error("a vertex must start with its denominator, which is positive")
    return Content(vertices=[tuple(Fraction(x) / row[0] for x in row[1:]) for _, row in rows])
