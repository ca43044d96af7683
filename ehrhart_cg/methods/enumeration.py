"""Counting by a dynamic programme, for high rank with small weights. It has no signs.

Type A counts Littlewood–Richardson tableaux, and the other types the points of a BZ polytope.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate

from ehrhart_cg._kernel import recurrences
from ehrhart_cg.cones.tensor import has_tensor_cone, tensor_cone
from ehrhart_cg.lie.characters import LABEL_SUM
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight
from ehrhart_cg.methods import estimates
from ehrhart_cg.methods.skew_shapes import Filling, Partition, filling, reduced
from ehrhart_cg.methods.small_weights import check_size, shallowest, watched

_FEW_CELLS = 30  # so few that every way to count is quick


def serves(system: RootSystem) -> bool:
    """Whether the method serves a type: A, B, C, D and G2."""
    return has_tensor_cone(system)


def coefficient(system: RootSystem, triple: Triple) -> int:
    """The multiplicity of V_ν in V_λ ⊗ V_μ."""
    if system.series == "A":
        partitions = partitions_of(triple)
        return lr_coefficient(*partitions) if partitions else 0
    small = shallowest(system, triple)
    if small is None:
        return 0
    (lam, mu, _), depth = small
    check_size(_slack_bound(depth), "enumerate")
    rows = tensor_cone(system).at(lam + mu + depth)
    with watched("counting lattice points") as watch:
        return recurrences.lattice_points(rows, max(depth), *watch)


def cost(system: RootSystem, triple: Triple) -> float:
    """The estimated seconds of ``coefficient``."""
    if system.series == "A":
        partitions = partitions_of(triple)
        return lr_cost(*partitions) if partitions else estimates.planning(0)
    small = shallowest(system, triple)
    if small is None:
        return estimates.planning(system.rank)
    if _slack_bound(small[1]) > LABEL_SUM:
        return math.inf
    return estimates.lattice_points(system, *small)


def lr_coefficient(lam: Partition, mu: Partition, nu: Partition) -> int:
    """The coefficient of the Schur function s_ν in s_λ s_μ.

    >>> lr_coefficient((2, 1), (2, 1), (3, 2, 1))
    2
    """
    return _count(_easiest_filling(lam, mu, nu), lattice=True)


def lr_cost(lam: Partition, mu: Partition, nu: Partition) -> float:
    """The estimated seconds of ``lr_coefficient``."""
    return _cost(_easiest_filling(lam, mu, nu), estimates.lr_tableaux)


def kostka(shape: Partition, content: tuple[int, ...]) -> int:
    """The number of semistandard tableaux of a shape, whose content is any composition.

    >>> kostka((3, 2), (1, 1, 1, 1, 1))
    5
    """
    return _count(_straight_filling(shape, content), lattice=False)


def kostka_cost(shape: Partition, content: tuple[int, ...]) -> float:
    """The estimated seconds of ``kostka``."""
    return _cost(_straight_filling(shape, content), estimates.semistandard_tableaux)


def schur_product(lam: Weight, mu: Weight) -> dict[Partition, int]:
    """V_λ ⊗ V_μ in type A, as partitions of one size with r + 1 parts, from the greatest down."""
    inner, content = _partition(lam), _partition(mu)
    check_size(sum(inner + content), "enumerate")
    box = (inner[0] + content[0] + 1,) * len(inner)
    with watched("counting tableaux") as watch:
        return recurrences.tableaux(inner, box, tuple(filter(None, content)), True, *watch)


def _partition(weight: Weight) -> Partition:
    """The partition that has these labels in type A and ends in 0."""
    return tuple(accumulate(reversed(weight), initial=0))[::-1]


def partitions_of(triple: Triple) -> tuple[Partition, Partition, Partition] | None:
    """Partitions with the labels of a triple of type A and sizes that add up, if there are any."""
    lam, mu, nu = map(_partition, triple)
    columns, rest = divmod(sum(lam) + sum(mu) - sum(nu), len(nu))
    return None if rest or columns < 0 else (lam, mu, tuple([part + columns for part in nu]))


def _slack_bound(depth: Weight) -> int:
    """A sixteenth of a bound on the slacks: a row's entries add up to less than 32 r."""
    return 2 * len(depth) * max(depth)


@lru_cache(maxsize=1)  # the cost is asked for just before the coefficient
def _easiest_filling(lam: Partition, mu: Partition, nu: Partition) -> Filling | None:
    small = reduced(lam, mu, nu)
    if small and _FEW_CELLS < sum(small.outer) <= LABEL_SUM:
        return estimates.easiest_filling(small)
    return small


def _straight_filling(shape: Partition, content: tuple[int, ...]) -> Filling | None:
    """The filling with its content in decreasing order; None unless the shape dominates that."""
    falling = tuple(sorted(content, reverse=True))
    sums = zip(accumulate(shape), accumulate(falling), strict=False)
    if sum(shape) != sum(content) or any(a < b for a, b in sums):
        return None
    return filling((), shape, falling)


def _cost(tableaux: Filling | None, estimate: Callable[[Filling], float]) -> float:
    if tableaux is None or not tableaux.outer:
        return estimates.planning(0)
    if sum(tableaux.outer) > LABEL_SUM:
        return math.inf
    return estimates.passes(len(tableaux.outer), len(tableaux.content)) + estimate(tableaux)


def _count(tableaux: Filling | None, *, lattice: bool) -> int:
    if tableaux is None:
        return 0
    if not tableaux.outer:
        return 1
    check_size(sum(tableaux.outer), "enumerate")
    with watched("counting tableaux") as watch:
        return sum(recurrences.tableaux(*tableaux, lattice, *watch).values())
