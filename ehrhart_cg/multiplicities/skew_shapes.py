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


def lr_fillings(lam: Partition, mu: Partition, nu: Partition) -> list[Filling]:
    """Fillings whose Littlewood–Richardson tableaux each number c(λ, μ; ν); none if that is 0."""
    if sum(lam) + sum(mu) != sum(nu):
        return []
    # Each pass removes empty rows and columns, which may empty more with λ and μ exchanged.
    current = filling(lam, nu, mu)
    while current and (swapped := filling(current.content, current.outer, current.inner)):
        if swapped.outer == current.outer:
            return [*_symmetries(current)]
        current = swapped
    return []


def _symmetries(first: Filling) -> Iterator[Filling]:
    lam, nu, mu = first
    if not nu:
        yield first
        return
    rows, columns = len(nu), nu[0]
    triples = [(lam, mu, complement(nu, rows, columns), rows, columns)]
    if columns <= 4 * rows:
        a, b, c = map(conjugate, triples[0][:3])
        triples.append((a, b, c, columns, rows))
    for a, b, c, rows, columns in triples:
        for x, y, content in (a, c, b), (b, c, a), (a, b, c), (c, a, b), (c, b, a), (b, a, c):
            option = filling(x, complement(y, rows, columns), content)
            if option:
                yield option
