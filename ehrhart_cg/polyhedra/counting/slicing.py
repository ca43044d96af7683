"""Narrow polytopes, which a dynamic programme counts sooner than their cones are listed.

A polytope with few lattice points can have millions of bases, or huge determinants. Its Ehrhart
function is fixed by a few values near 0: by reciprocity, the value at −n is (−1)^d times the
number of interior lattice points of the n-th dilation.
"""

import math
import time
from collections.abc import Sequence
from contextlib import suppress

from ehrhart_cg import limits
from ehrhart_cg._kernel import recurrences
from ehrhart_cg.integers import dot
from ehrhart_cg.polyhedra.counting.census import estimated_seconds
from ehrhart_cg.polyhedra.geometry.reduction import Factor
from ehrhart_cg.progress import Progress

Run = tuple[int, list[int]]  # the first n, and the values at n, n + 1, and so on

_LEAST_DIMENSION = 4
_MEAN_WIDTH = 16  # of the box around a narrow polytope
_QUICK_SECONDS = 0.05  # nothing is tried in place of so little work
_GROWTH = 1.5  # each value takes at least about so many times as long as the one before


class _TooCostly(Exception):
    """Barvinok's algorithm will be quicker."""


def count(factor: Factor) -> int | None:
    """The number of lattice points, or None if Barvinok's algorithm is the quicker way."""
    if seconds := _allowance([factor], 0, enough=2):
        with suppress(_TooCostly, recurrences.TooLarge):
            return _value(factor, 1, time.thread_time() + seconds)
    return None


def run_near_zero(factors: Sequence[Factor], period: int, samples: int) -> Run | None:
    """So many samples of each constituent of a product, or None likewise."""
    if seconds := _allowance(factors, period, enough=100):
        with suppress(_TooCostly, recurrences.TooLarge), Progress("Counting dilations") as progress:
            return _run(factors, period * samples, seconds, progress)
    return None


def _allowance(factors: Sequence[Factor], period: int, enough: float) -> float:
    """The seconds that Barvinok's algorithm would take, or 0 if nothing else is worth a try."""
    if all(factor.dimension < _LEAST_DIMENSION for factor in factors) or any(
        factor.bound(period or 1) > _MEAN_WIDTH**factor.dimension for factor in factors
    ):
        return 0
    seconds = estimated_seconds(factors, period, enough)
    return 0 if seconds < _QUICK_SECONDS else min(seconds, limits.SECONDS.value)


def _run(factors: Sequence[Factor], length: int, seconds: float, progress: Progress) -> Run:
    """Extend the run at the end whose value is smaller, and so cheaper."""
    first, values = 0, [1]
    while len(values) < length:
        start = time.thread_time()
        downwards = abs(values[0]) <= abs(values[-1])
        n = first - 1 if downwards else first + len(values)
        value = math.prod(_value(factor, n, start + seconds) for factor in factors)
        first = min(first, n)
        values.insert(0 if downwards else len(values), value)
        left = length - len(values)
        if left and time.thread_time() - start > max(0.002, seconds * _GROWTH**-left):
            raise _TooCostly
        progress(len(values), length)
    return first, values


def _value(factor: Factor, n: int, deadline: float) -> int:
    """The Ehrhart function of a factor at any integer."""

    def report(*_: int) -> None:
        if time.thread_time() > deadline:
            raise _TooCostly

    box = [(math.ceil(abs(n) * low), math.floor(abs(n) * high)) for low, high in factor.box()]
    corner, widths = [low for low, _ in box], [high - low for low, high in box]
    if min(widths) < 0:
        return 0
    rows = [(abs(n) * b + dot(a, corner) - (n < 0), *a) for b, *a in factor.rows]
    rows += [(w, *(-(i == j) for j in range(len(box)))) for i, w in enumerate(widths)]
    if max(abs(b) + (1 + max(widths)) * sum(map(abs, a)) for b, *a in rows) >= 2**30:
        raise _TooCostly
    count = recurrences.lattice_points(rows, max(widths), min(limits.TERMS.value, 2**62), report)
    return -count if n < 0 and factor.dimension % 2 else count
