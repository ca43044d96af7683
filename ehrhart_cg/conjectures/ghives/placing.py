"""The search for a unimodular placing triangulation of the cone of a matrix's columns.

Its simplices are the bases that are optimal, for some right-hand side, under a lexicographic
objective in which later columns cost far more than earlier ones. Dual simplex pivots therefore
list them. All the work is on Gale vectors, where a simplex is the few columns that it omits.
"""

import math
import random
from collections.abc import Sequence
from typing import NamedTuple

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.planning import clock

_ATTEMPTS = 100

_Tableau = Sequence[Vector]  # each Gale vector, written on those of the omitted columns


class Placing(NamedTuple):
    """The columns in the order in which they are placed, and the simplices that result."""

    order: tuple[int, ...]
    simplices: tuple[tuple[int, ...], ...]


def find_unimodular_placing(gale: Sequence[Vector]) -> Placing | None:
    """Try orders that place last the slacks which a rising hive uses up, breaking ties by lot."""
    lots = random.Random(0)
    for _ in range(_ATTEMPTS):
        keys = [(sum(vector), dot(vector, vector), lots.random()) for vector in gale]
        order = sorted(range(len(gale)), key=keys.__getitem__, reverse=True)
        placing = unimodular_placing(gale, order)
        if placing:
            return placing
    return None


def unimodular_placing(gale: Sequence[Vector], order: Sequence[int]) -> Placing | None:
    """The placing triangulation of an order, or None at the first pivot that is not ±1.

    The Gale vectors must include the unit vectors.
    """
    tableau = gale
    costly: dict[int, int] = {}  # by place in the tableau, the columns that the first simplex omits
    for column in reversed(order):
        places = [k for k, entry in enumerate(tableau[column]) if entry and k not in costly]
        if not places:
            continue
        place = min(places, key=lambda k: abs(tableau[column][k]))
        if abs(tableau[column][place]) != 1:
            return None
        costly[place] = column
        tableau = _pivot(tableau, column, place)
    first = tuple(costly[place] for place in sorted(costly))
    pending = [(first, tableau)]
    seen = {frozenset(first)}
    while pending:
        clock.check()
        omitted, tableau = pending.pop()
        costs = [tableau[column] for column in costly.values()]
        for column, row in enumerate(tableau):
            if max(row, default=0) <= 0:  # the facet opposite this column bounds the cone
                continue
            place = _least_ratio(costs, row)
            if row[place] != 1:
                return None
            neighbour = (*omitted[:place], column, *omitted[place + 1 :])
            if frozenset(neighbour) not in seen:
                seen.add(frozenset(neighbour))
                pending.append((neighbour, _pivot(tableau, column, place)))
    simplices = (tuple(j for j in range(len(gale)) if j not in omitted) for omitted in seen)
    return Placing(tuple(order), tuple(sorted(simplices)))


def _least_ratio(costs: Sequence[Vector], row: Vector) -> int:
    """The place at which the costs, over the row's positive entry, are lexicographically least."""
    places = [k for k, entry in enumerate(row) if entry > 0]
    scale = math.prod(row[k] for k in places)
    return min(places, key=lambda k: [cost[k] * scale // row[k] for cost in costs])


def _pivot(tableau: _Tableau, column: int, place: int) -> _Tableau:
    """Put a column's Gale vector in a place of the basis, where its entry is ±1."""
    clock.check()
    sign = tableau[column][place]
    change = [sign * entry for entry in tableau[column]]
    change[place] -= sign
    return [
        tuple([a - row[place] * b for a, b in zip(row, change, strict=True)]) if row[place] else row
        for row in tableau
    ]
