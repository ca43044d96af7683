"""Skew shapes with a content, and the equivalent ones that count the same tableaux."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

Partition = tuple[int, ...]


class Filling(NamedTuple):
    """A skew shape without empty rows or columns, and a content without zeros."""

    inner: Partition
    outer: Partition
    content: Partition


def filling(inner: Partition, outer: Partition, content: Partition) -> Filling | None:
    """The shape outer/inner without its empty rows and columns; None if it is no skew shape.

    >>> filling((9, 5, 1), (11, 5, 3, 2), (4, 2, 0))
    Filling(inner=(3, 1, 0), outer=(5, 3, 2), content=(4, 2))
    """
    starts, ends = [], []
    covered = removed = 0
    for start, end in reversed([*zip_longest(inner, outer, fillvalue=0)]):
        if start > end:
            return None
        if start < end:
            removed += max(0, start - covered)
            covered = end
            starts.append(start - removed)
            ends.append(end - removed)
    return Filling(tuple(starts[::-1]), tuple(ends[::-1]), tuple(filter(None, content)))


def conjugate(partition: Partition) -> Partition:
    """The lengths of the columns."""
    columns: list[int] = []
    for height in range(len(partition), 0, -1):
        columns += [height] * (partition[height - 1] - len(columns))
    return tuple(columns)


def complement(partition: Partition, rows: int, columns: int) -> Partition:
    """What is left of a box, turned through half a circle."""
    return (columns,) * (rows - len(partition)) + tuple([columns - p for p in partition[::-1]])


def reduced(lam: Partition, mu: Partition, nu: Partition) -> Filling | None:
    """A small filling with c(λ, μ; ν) Littlewood–Richardson tableaux, or None if it has none.

    The coefficient is symmetric in λ, μ and the complement of ν, so each pair of them in turn
    makes a skew shape that may shed empty rows and columns.

    >>> reduced((12, 7, 6, 5), (2, 1), (12, 8, 7, 6))
    Filling(inner=(2, 1, 0), outer=(3, 2, 1), content=(2, 1))
    """
    current = filling(lam, nu, mu) if sum(lam) + sum(mu) == sum(nu) else None
    unchanged = 0
    while current and current.outer and unchanged < 2:
        inner, outer, content = current
        box = len(outer), outer[0]
        if len(content) > box[0] or content[0] > box[1]:
            return None
        current = filling(content, complement(inner, *box), complement(outer, *box))
        same = current and current.outer and (len(current.outer), current.outer[0]) == box
        unchanged = unchanged + 1 if same else 0
    return current


def sides(tableaux: Filling) -> Iterator[tuple[Partition, Partition, Partition, int, int]]:
    """Yield λ, μ, the complement of ν, and their box; then the conjugates, unless far longer."""
    inner, outer, content = tableaux
    rows, columns = len(outer), outer[0]
    three = inner, content, complement(outer, rows, columns)
    a, b, c = (tuple(filter(None, partition)) for partition in three)
    yield a, b, c, rows, columns
    if columns <= 2 * rows:
        yield conjugate(a), conjugate(b), conjugate(c), columns, rows
