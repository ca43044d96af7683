"""The lattice points and the vertices of a reduced polytope."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ehrhart_cg import limits
from ehrhart_cg._kernel import counter
from ehrhart_cg.integers import Vector, as_rational, dot
from ehrhart_cg.polyhedra.counting import counters
from ehrhart_cg.polyhedra.geometry.reduction import Factor, Reduction

Point = tuple[int | Fraction, ...]

_NARROW = 8  # so few slices are tried without asking whether any holds a point


def vertices(reduction: Reduction) -> list[Point]:
    """The vertices, in lexicographic order."""
    whole = Factor(reduction.dimension, reduction.facets)
    return sorted(
        tuple(
            as_rational(Fraction(dot(row, vertex), vertex[0] * reduction.step), "a coordinate")
            for row in reduction.embedding
        )
        for vertex in (counters.homogeneous_vertices(whole) if whole.rows else [[1]])
    )


def lattice_points(reduction: Reduction) -> list[Vector]:
    """The lattice points, in lexicographic order."""
    total = counters.count(reduction)
    limits.TERMS.check(total * len(reduction.embedding), "the list of lattice points has")
    if total == 0:
        return []
    inside = _points(reduction.facets) if reduction.facets else [(1,)]
    return sorted(tuple([dot(row, point) for row in reduction.embedding]) for point in inside)


def _points(facets: Sequence[Vector]) -> Iterator[Vector]:
    """Yield 1 followed by each lattice point, fixing one coordinate after another."""
    slices: list[tuple[Vector, Sequence[Vector]]] = [((1,), facets)]
    while slices:
        prefix, rows = slices.pop()
        for x in _first_coordinates(rows):
            if len(rows[0]) == 2:
                yield (*prefix, x)
            else:
                slices.append(((*prefix, x), [(b + a * x, *rest) for b, a, *rest in rows]))


def _first_coordinates(rows: Sequence[Vector]) -> Iterator[int]:
    """Yield the first coordinate of every lattice point, and not many other values.

    A wide range is halved until it is narrow or well filled, so that a thin polytope costs time
    for its points and not for its length.
    """
    zeros = (0,) * (len(rows[0]) - 2)
    (below, p), (above, q) = counter.maxima(rows, [(0, -1, *zeros), (0, 1, *zeros)])
    ranges = [(-(below // p), above // q)]
    while ranges:
        low, high = ranges.pop()
        if zeros and high - low >= _NARROW:
            slab = Factor(len(zeros) + 1, (*rows, (-low, 1, *zeros), (high, -1, *zeros)))
            found = counters.count_factors([slab])
            if high - low >= _NARROW * found:
                middle = (low + high) // 2
                ranges += [(low, middle), (middle + 1, high)] if found else []
                continue
        yield from range(low, high + 1)
