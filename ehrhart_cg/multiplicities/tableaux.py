"""Littlewood–Richardson coefficients and Kostka numbers, on partitions of any length."""

import logging
from itertools import accumulate

from ehrhart_cg import limits
from ehrhart_cg.lie.root_systems import RootSystem, Triple, root_system
from ehrhart_cg.lie.weights import WeightLike, partition_labels, read_integers, read_partition
from ehrhart_cg.methods import choice, enumeration
from ehrhart_cg.methods.methods import check_method
from ehrhart_cg.methods.skew_shapes import Partition, conjugate
from ehrhart_cg.multiplicities.tensor import simple_coefficient, simple_stretch
from ehrhart_cg.multiplicities.weight_spaces import simple_weight_multiplicity
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

Partitions = tuple[Partition, Partition, Partition]

# Seconds. Below this a search for a better method is not worth while, unless there may be a table.
_QUICK, _QUICK_WITH_TABLE = 3e-3, 2e-4
_PARTS_WITH_TABLE = 5

_log = logging.getLogger(__name__)


def lr_coefficient(lam: WeightLike, mu: WeightLike, nu: WeightLike, method: str = "auto") -> int:
    """The coefficient of the Schur function s_ν in s_λ s_μ.

    >>> lr_coefficient((2, 1), (2, 1), (3, 2, 1))
    2
    """
    partitions = _read_lr(lam, mu, nu, method)
    if partitions is None:
        return 0
    parts = len(partitions[2])
    if method in ("auto", "enumerate") and _enumerates(
        enumeration.lr_cost(*partitions), parts, method
    ):
        return enumeration.lr_coefficient(*partitions)
    if parts and partitions[2][0] < parts:
        first, second, third = map(conjugate, partitions)
        partitions = first, second, third
    return simple_coefficient(*_as_weights(partitions), method)


def lr_stretch(
    lam: WeightLike, mu: WeightLike, nu: WeightLike, method: str = "auto"
) -> QuasiPolynomial:
    """The polynomial whose value at each n ≥ 1 is the coefficient of nλ, nμ and nν.

    >>> print(lr_stretch((2, 1), (2, 1), (3, 2, 1)))
    n + 1
    """
    partitions = _read_lr(lam, mu, nu, method)
    return ZERO if partitions is None else simple_stretch(*_as_weights(partitions), method)


def lr_is_nonzero(lam: WeightLike, mu: WeightLike, nu: WeightLike) -> bool:
    """Whether s_ν occurs in s_λ s_μ. By saturation that is a linear programme on the hive."""
    from ehrhart_cg.methods.saturation import hive_is_nonempty

    partitions = _read_lr(lam, mu, nu, "auto")
    return partitions is not None and hive_is_nonempty(*partitions)


def kostka(shape: WeightLike, content: WeightLike, method: str = "auto") -> int:
    """The number of semistandard tableaux of a shape, whose content is any composition.

    >>> kostka((3, 2), (1, 2, 0, 2))
    2
    """
    pair = _read_kostka(shape, content, method)
    if pair is None:
        return 0
    parts = len(pair[1])
    if method in ("auto", "enumerate") and _enumerates(
        enumeration.kostka_cost(*pair), parts, method
    ):
        return enumeration.kostka(*pair)
    system = _system(parts)
    lam, weight = (partition_labels(each, system.rank) for each in pair)
    return simple_weight_multiplicity(system, lam, weight, method)


def kostka_stretch(shape: WeightLike, content: WeightLike, method: str = "auto") -> QuasiPolynomial:
    """The polynomial whose value at each n ≥ 1 is the Kostka number of both dilated by n.

    >>> print(kostka_stretch((2, 1), (1, 1, 1)))
    n + 1
    """
    pair = _read_kostka(shape, content, method)
    if pair is None:
        return ZERO
    # The tableaux of a content are the Littlewood–Richardson fillings of that many separate rows.
    outer = tuple(accumulate(reversed(pair[1])))[::-1]
    return simple_stretch(*_as_weights((outer[1:], pair[0], outer)), method)


def kostka_is_nonzero(shape: WeightLike, content: WeightLike) -> bool:
    """Whether a tableau has this shape and content. The linear programme reduces to dominance."""
    return _read_kostka(shape, content, "auto") is not None


def _read_lr(lam: WeightLike, mu: WeightLike, nu: WeightLike, method: str) -> Partitions | None:
    """The checked partitions, or None if their sizes or lengths rule the coefficient out."""
    check_method(method)
    first, second = read_partition(lam, "lam"), read_partition(mu, "mu")
    outer = read_partition(nu, "nu")
    for inner in (first, second):
        if len(inner) > len(outer) or any(a > b for a, b in zip(inner, outer, strict=False)):
            return None
    return (first, second, outer) if sum(first) + sum(second) == sum(outer) else None


def _read_kostka(
    shape: WeightLike, content: WeightLike, method: str
) -> tuple[Partition, Partition] | None:
    """The checked shape and the sorted content, or None unless the shape dominates the content."""
    check_method(method)
    rows = read_partition(shape, "shape")
    parts = tuple(sorted(filter(None, read_integers(content, "content", "entry")), reverse=True))
    sums = zip(accumulate(rows), accumulate(parts), strict=False)
    return (rows, parts) if sum(rows) == sum(parts) and all(a >= b for a, b in sums) else None


def _enumerates(seconds: float, parts: int, method: str) -> bool:
    """Whether to count tableaux at once, with no root system."""
    if method == "auto" and parts <= limits.RANK.value:
        if seconds > (_QUICK if parts > _PARTS_WITH_TABLE else _QUICK_WITH_TABLE):
            return False
        choice.record(_system(parts), seconds)
    limits.SECONDS.check(seconds, "counting the tableaux would take about")
    _log.info("chose enumerate, at an estimated %.2g s", seconds)
    return True


def _system(parts: int) -> RootSystem:
    limits.RANK.check(parts - 1, "the partitions need a Dynkin diagram of")
    return root_system("A", max(parts - 1, 1))


def _as_weights(partitions: Partitions) -> tuple[RootSystem, Triple]:
    system = _system(len(partitions[2]))
    lam, mu, nu = (partition_labels(each, system.rank) for each in partitions)
    return system, (lam, mu, nu)
