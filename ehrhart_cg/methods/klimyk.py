"""Klimyk's formula, with weight multiplicities from Freudenthal's. It serves every type.

    C(λ, μ, ν) = Σ_w sign(w) m_μ(w(ν + ρ) − λ − ρ)

Every term's weight has its dominant conjugate between that of ν − λ and μ, so only this interval
of the character is computed. By the symmetry of the triple, any of its weights can play μ.
"""

import math
from functools import lru_cache
from operator import sub
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.lie.characters import LABEL_SUM, Interval, interval, reflections
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight, excess
from ehrhart_cg.methods import estimates
from ehrhart_cg.methods.small_weights import check_size, shallowest, watched


class _Sum(NamedTuple):
    """Klimyk's sum for λ = start and ν = end."""

    seconds: float
    weights: Interval
    start: Weight
    end: Weight


def serves(system: RootSystem) -> bool:
    """Whether the method serves a type: always."""
    return True


def coefficient(system: RootSystem, triple: Triple) -> int:
    """The multiplicity of V_ν in V_λ ⊗ V_μ.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> coefficient(root_system("A", 2), ((1, 1), (1, 1), (1, 1)))
    2
    """
    best = _cheapest_sum(system, triple)
    if best is None:
        return 0
    _, (_, top, _, depth), start, end = best
    check_size(sum(top + start + end), "klimyk")
    with watched("Klimyk's formula") as watch:
        return reflections(system).alternating_sum(top, _capped(depth), start, end, *watch)


def cost(system: RootSystem, triple: Triple) -> float:
    """The estimated seconds of ``coefficient``."""
    best = _cheapest_sum(system, triple)
    return estimates.planning(system.rank) + (best.seconds if best else 0)


def weight_multiplicity(system: RootSystem, lam: Weight, weight: Weight) -> int:
    """The dimension of a weight space of V_λ. The weight need not be dominant."""
    weights = _weight_interval(system, lam, weight)
    if weights is None:
        return 0
    check_size(sum(weights.top), "klimyk")
    with watched("Freudenthal's formula") as watch:
        return reflections(system).value(weights.top, _capped(weights.depth), *watch)


def weight_cost(system: RootSystem, lam: Weight, weight: Weight) -> float:
    """The estimated seconds of ``weight_multiplicity``."""
    weights = _weight_interval(system, lam, weight)
    if weights and sum(weights.top) > LABEL_SUM:
        return math.inf
    return estimates.planning(system.rank) + (estimates.freudenthal(weights) if weights else 0)


def decomposition(system: RootSystem, lam: Weight, mu: Weight) -> dict[Weight, int]:
    """V_λ ⊗ V_μ from the character of V_μ, in decreasing lexicographic order."""
    check_size(sum(lam + mu), "klimyk")
    with watched("Klimyk's formula") as (limit, progress):
        return reflections(system).alternating_sums(mu, lam, limit, limits.threads(), progress)


def _capped(depth: Weight) -> Weight:
    # The kernel takes 32 bits, and no table that fits in memory reaches this deep.
    return tuple([min(entry, 2**31 - 1) for entry in depth])


@lru_cache(maxsize=1)  # the cost is asked for just before the coefficient
def _cheapest_sum(system: RootSystem, triple: Triple) -> _Sum | None:
    """The best of the three ways to write the sum, or None if one of them has no term."""
    if sum(map(sum, triple)) > LABEL_SUM:
        small = shallowest(system, triple)
        if small is None:
            return None
        triple, _ = small
    lam, mu, nu = triple
    dual = system.dual(lam)
    depth = system.root_coordinates(excess(triple))
    dual_depth = depth and system.root_coordinates(excess((dual, nu, mu)))
    if depth is None or dual_depth is None:
        return None
    sums = []
    for top, start, end, k in (
        (mu, lam, nu, depth),
        (lam, mu, nu, depth),
        (nu, dual, mu, dual_depth),
    ):
        weights = interval(system, top, tuple(map(sub, end, start)), k)
        if weights is None:
            return None
        fits = sum(top + start + end) <= LABEL_SUM
        seconds = estimates.klimyk(weights, start, end) if fits else math.inf
        sums.append(_Sum(seconds, weights, start, end))
        if seconds < estimates.NEGLIGIBLE:
            break
    return min(sums, key=lambda option: (option.seconds, sum(option.weights.top)))


def _weight_interval(system: RootSystem, lam: Weight, weight: Weight) -> Interval | None:
    depth = system.root_coordinates(tuple(map(sub, lam, weight)))
    weights = None if depth is None else interval(system, lam, weight, depth)
    if weights is None or sum(lam) <= LABEL_SUM:
        return weights
    # At depth k, no relation f_i^(λ_i + 1) v = 0 with λ_i ≥ k_i is felt.
    depth = weights.depth
    top, _, bottom = triple_at(system, (*map(min, lam, depth), *(0,) * system.rank, *depth))
    return interval(system, top, bottom, depth)
