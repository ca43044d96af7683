"""The work of Barvinok's algorithm, counted from a seeded sample of its search."""

from collections.abc import Iterable

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS, counter
from ehrhart_cg.polyhedra.geometry.reduction import Factor


def estimated_seconds(factors: Iterable[Factor], period: int = 0, enough: float = 1e6) -> float:
    """Roughly how long the counter takes on all cores, from a seeded sample of its search.

    With a ``period``, that is for so many constituents of the Ehrhart function. Sampling stops
    once the estimate is sure to be past ``enough``, so a small value makes it quicker.
    """
    threads, seconds = limits.threads(), 0.0
    for factor in factors:
        d, samples = factor.dimension, factor.dimension + 1 if period else 1
        rings = 1 + factor.bound(period * samples or 1).bit_length() // RING_BITS
        # Nanoseconds for each, fitted to hives, BZ polytopes and random polytopes.
        split = 3000 + 200 * d**3
        cone = rings * (600 + 12 * d * d + (period or 1) * d * (60 * factor.words + 10 * samples))
        each_class = rings * (500 + 8 * d**3)
        census = _census(factor, 1e9 * min(enough, 1e30) * threads / cone, split=True)
        costs = zip(census, (_basis_nanoseconds(factor), split, cone, each_class), strict=True)
        seconds += 3e-4 + 1e-9 * sum(number * cost for number, cost in costs) / threads
    return seconds


def walking_seconds(factor: Factor, enough: float) -> float:
    """The part of ``estimated_seconds`` that goes into finding the vertices."""
    each = 1e-9 * _basis_nanoseconds(factor) / limits.threads()
    return each * _census(factor, min(enough, 1e30) / each, split=False)[0]


def _basis_nanoseconds(factor: Factor) -> float:
    d = factor.dimension
    return 2000 + 20 * (len(factor.rows) + d) * (d + 10 * (factor.words - 1))


def _census(factor: Factor, enough: float, split: bool) -> tuple[float, ...]:
    """A small sample tends to miss the deep parts of a large tree, so that gets a larger one."""
    census = bases, _, cones, _ = counter.census(factor.rows, 24, enough, split)
    if bases > 50_000 and cones < enough:
        return counter.census(factor.rows, int(min(bases / 500, 400)), enough, split)
    return census
