"""The facets and an interior point of a cone with very many rows, by exact linear programmes.

The cone has full dimension and lies in the nonnegative orthant. Its rays, which may be many
thousands, are never listed.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from heapq import nsmallest
from math import lcm

from ehrhart_cg._kernel import counter
from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.polyhedra.cells.cell_walk import perturbed
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.progress import Progress

_BATCH = 32
_GRID = 2**30


def interior_point(rows: Sequence[Vector]) -> Vector:
    """A small integer point at which every row is positive.

    >>> interior_point([(0, 1), (1, -2), (-1, 3)])
    (5, 2)
    """
    units = unit_vectors(len(rows[0]))
    constraints = [(-1, *row) for row in (*units, *rows)]
    scale = _GRID
    while True:
        # A generic cost near the sum is least at one vertex, and a slight change of the cost
        # changes that least value by a coordinate of the vertex.
        cost = perturbed((1,) * len(units), units, scale)
        costs = [perturbed(cost, [step], scale) for step in ((0,) * len(units), *units)]
        maxima = counter.maxima(constraints, [(0, *(-x for x in each)) for each in costs])
        base, *changed = (Fraction(top, bottom) for top, bottom in maxima)
        common = lcm(*((base - value).denominator for value in changed))
        point = primitive(int((base - value) * common) for value in changed)
        if all(dot(row[1:], point) > 0 for row in constraints):
            return point
        scale *= scale


def irredundant(rows: Iterable[Vector]) -> list[Vector]:
    """The facets among some primitive rows and those of the orthant.

    >>> irredundant([(1, -1), (1, -2), (2, -1)])
    [(0, 1), (1, -2)]
    """
    candidates = sorted(set(rows))
    units = unit_vectors(len(candidates[0]))
    # A redundant row is mostly a sum of others, so its value inside the cone is larger.
    candidates.sort(key=partial(dot, _centre(candidates)))
    # On the section where the coordinates add up to 1, the first one is eliminated.
    original = {
        (row[0], *(entry - row[0] for entry in row[1:])): row for row in (*units, *candidates)
    }
    kept, pending = list(original)[: len(units)], list(original)[len(units) :]
    step = _BATCH
    with Progress("Finding the facets", "walls") as report:
        while pending:
            for start in range(0, min(step, len(pending)), _BATCH):
                batch = pending[start : start + _BATCH]
                excesses = counter.maxima(kept, [[-entry for entry in row] for row in batch])
                kept += [row for row, (top, _) in zip(batch, excesses, strict=True) if top > 0]
                report(len(original) - len(pending) + start, len(original))
            kept = [kept[index] for index in counter.faces(kept)[3]]
            pending = _cutting_the_box(kept, pending[step:])
            step *= 2
    return sorted(original[row] for row in kept)


def _centre(rows: Sequence[Vector]) -> Vector:
    """An interior point of the cone, from a growing choice of the rows that it fails."""
    chosen = unit_vectors(len(rows[0]))
    while True:
        point = interior_point(chosen)
        failed = [(value, row) for row in rows if (value := dot(row, point)) <= 0]
        if not failed:
            return point
        chosen += [row for _, row in nsmallest(len(point), failed)]


def _cutting_the_box(polytope: Sequence[Vector], rows: Sequence[Vector]) -> list[Vector]:
    """The affine rows that are negative somewhere on a box around a polytope."""
    axes = unit_vectors(len(polytope[0]))[1:]
    upper, lower = (
        [
            -(-top * _GRID // bottom)
            for top, bottom in counter.maxima(polytope, [[sign * x for x in a] for a in axes])
        ]
        for sign in (1, -1)
    )
    middle = [2 * _GRID, *(high - low for high, low in zip(upper, lower, strict=True))]
    radii = [0, *(high + low for high, low in zip(upper, lower, strict=True))]
    return [row for row in rows if dot(row, middle) < dot(map(abs, row), radii)]
