"""The counters of a polytope, and their race for each of its factors."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.integers import lazy_product
from ehrhart_cg.planning.race import alone, race
from ehrhart_cg.planning.steps import Plan
from ehrhart_cg.polyhedra.counting import slicing, vertex_cones
from ehrhart_cg.polyhedra.counting.boxes import Boxed, boxed, with_same_points
from ehrhart_cg.polyhedra.geometry.reduction import Factor, Reduction
from ehrhart_cg.quasipoly.univariate import ONE, QuasiPolynomial


class Counter(NamedTuple):
    """A way to count a product of factors, and to find so many constituents of its function."""

    name: str
    count_plan: Callable[[Sequence[Boxed]], Plan[int]]
    ehrhart_plan: Callable[[Sequence[Boxed], int], Plan[QuasiPolynomial]]


BARVINOK = Counter("barvinok", vertex_cones.count_plan, vertex_cones.ehrhart_plan)
SLICING = Counter("slicing", slicing.count_plan, slicing.ehrhart_plan)
COUNTERS = [BARVINOK, SLICING]


def count(reduction: Reduction | None) -> int:
    """The number of lattice points."""
    if reduction is None or reduction.step > 1:
        return 0
    return count_factors(reduction.factors)


def count_factors(factors: Sequence[Factor]) -> int:
    """The number of lattice points of a product of bounded rows, reduced or not."""
    parts = with_same_points(factors)
    return 0 if parts is None else lazy_product(map(_count_part, parts))


def ehrhart(reduction: Reduction, period: int | None = None) -> QuasiPolynomial:
    """The Ehrhart quasi-polynomial. A ``period`` must be a proven one.

    Without it, each factor takes the least common denominator of its vertices.
    """
    if period is not None:
        # The period is one of the product, which says nothing about those of the factors.
        function = _ehrhart_of(reduction.factors, period_after_step(reduction, period))
        return function.spread(reduction.step)
    periods = [_common_denominator(factor) for factor in reduction.factors]
    limits.PERIOD.check(
        reduction.step * math.lcm(*periods),
        "the denominators of the vertices give the Ehrhart quasi-polynomial a period of",
    )
    pairs = zip(reduction.factors, periods, strict=True)
    functions = (_ehrhart_of([factor], own_period) for factor, own_period in pairs)
    return math.prod(functions, start=ONE).spread(reduction.step)


def period_after_step(reduction: Reduction, period: int) -> int:
    """A period of the product of the factors, from one of the polytope."""
    return period // math.gcd(period, reduction.step)


def homogeneous_vertices(factor: Factor, denominators_only: bool = False) -> list[list[int]]:
    """The vertices in lowest terms, each as its denominator and then its numerators."""
    start = partial(vertex_cones.vertex_plan, factor, denominators_only)
    return alone(_described([factor]), "finding the vertices", start)


def _count_part(part: Boxed) -> int:
    entries = [(each.name, partial(each.count_plan, [part])) for each in COUNTERS]
    return race(_described([part.factor]), entries)


def _ehrhart_of(factors: Sequence[Factor], period: int) -> QuasiPolynomial:
    parts = [boxed(factor) for factor in factors]
    entries = [(each.name, partial(each.ehrhart_plan, parts, period)) for each in COUNTERS]
    return race(_described(factors), entries)


def _common_denominator(factor: Factor) -> int:
    vertices = homogeneous_vertices(factor, denominators_only=True)
    return math.lcm(*(denominator for (denominator,) in vertices))


def _described(factors: Sequence[Factor]) -> str:
    dimension = sum(factor.dimension for factor in factors)
    facets = sum(len(factor.rows) for factor in factors)
    return f"a polytope of dimension {dimension} with {facets} facets"
