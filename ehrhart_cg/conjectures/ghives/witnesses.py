"""The search for a g-hive polytope that is one point, and not a lattice point.

Put 1/2 on some interior sites and 0 on all others, and let b be the least integer right-hand side
that admits this h, which is (0, ⌈R h⌉). Every coordinate of the point is then 0 or 1/2. It is the
whole polytope when the Gale vectors of its zeros span and have a positive combination that is 0.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry import highs

_CANDIDATES = 2**15  # every set of sites, up to side 7
_DENOMINATOR = 10_000  # the largest with which a floating-point multiplier is read as a fraction


class LonePoint(NamedTuple):
    """Twice a point of a g-hive polytope, and that positive combination of its zeros."""

    doubled: Vector
    multipliers: Vector


def find_lone_point(gale: Sequence[Vector]) -> LonePoint | None:
    """Try the sets of interior sites in turn, those nearest to the apex first."""
    dimension = len(gale[0])
    for chosen in range(1, min(2**dimension, _CANDIDATES)):
        clock.check()
        halves = [site for site in range(chosen.bit_length()) if chosen & (1 << site)]
        restricted = [[vector[site] for site in halves] for vector in gale]
        doubled = tuple(sum(entries) % 2 for entries in restricted)
        zeros = [column for column, entry in enumerate(doubled) if not entry]
        # The other sites are zeros themselves, so only these directions need spanning.
        if fmpz_mat([restricted[column] for column in zeros]).rank() < len(halves):
            continue
        combination = _vanishing_combination([gale[column] for column in zeros])
        if combination:
            multiplier = dict(zip(zeros, combination, strict=True))
            return LonePoint(doubled, tuple(multiplier.get(j, 0) for j in range(len(gale))))
    return None


def _vanishing_combination(vectors: Sequence[Vector]) -> Vector | None:
    """Positive integers that combine the vectors to 0. HiGHS proposes, and integers decide."""
    import highspy

    programme = highs.new_solver()
    count = len(vectors)
    programme.addVars(count, [1] * count, [highspy.kHighsInf] * count)
    coordinates = [*zip(*vectors, strict=True)]
    for entries in coordinates:
        used = [index for index, entry in enumerate(entries) if entry]
        programme.addRow(0, 0, len(used), used, [entries[index] for index in used])
    highs.run(programme)
    if programme.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    proposed = [
        Fraction(value).limit_denominator(_DENOMINATOR)
        for value in programme.getSolution().col_value
    ]
    scale = math.lcm(*(value.denominator for value in proposed))
    combination = tuple(int(value * scale) for value in proposed)
    vanishes = not any(dot(combination, entries) for entries in coordinates)
    return combination if vanishes and min(combination) > 0 else None
