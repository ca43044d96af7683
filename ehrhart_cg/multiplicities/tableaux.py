"""Littlewood–Richardson coefficients and Kostka numbers, on partitions of any length."""

from ehrhart_cg.lie.weights import WeightLike, read_integers, read_partition
from ehrhart_cg.methods import planner
from ehrhart_cg.methods.questions import Kostka, LittlewoodRichardson, Stretching, as_weights
from ehrhart_cg.methods.skew_shapes import Partition, dominates
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

Partitions = tuple[Partition, Partition, Partition]


def lr_coefficient(lam: WeightLike, mu: WeightLike, nu: WeightLike, method: str = "auto") -> int:
    """The coefficient of the Schur function s_ν in s_λ s_μ.

    >>> lr_coefficient((2, 1), (2, 1), (3, 2, 1))
    2
    """
    partitions = _read_lr(lam, mu, nu, method)
    return 0 if partitions is None else planner.tableaux(LittlewoodRichardson(*partitions), method)


def lr_stretch(
    lam: WeightLike, mu: WeightLike, nu: WeightLike, method: str = "auto"
) -> QuasiPolynomial:
    """The polynomial whose value at each n ≥ 1 is the coefficient of nλ, nμ and nν.

    >>> print(lr_stretch((2, 1), (2, 1), (3, 2, 1)))
    n + 1
    """
    partitions = _read_lr(lam, mu, nu, method)
    if partitions is None:
        return ZERO
    return planner.function(Stretching(*as_weights(*partitions)), method)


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
    question = _read_kostka(shape, content, method)
    return 0 if question is None else planner.tableaux(question, method)


def kostka_stretch(shape: WeightLike, content: WeightLike, method: str = "auto") -> QuasiPolynomial:
    """The polynomial whose value at each n ≥ 1 is the Kostka number of both dilated by n.

    >>> print(kostka_stretch((2, 1), (1, 1, 1)))
    n + 1
    """
    question = _read_kostka(shape, content, method)
    return ZERO if question is None else planner.function(question.stretched(), method)


def kostka_is_nonzero(shape: WeightLike, content: WeightLike) -> bool:
    """Whether a tableau has this shape and content. The linear programme reduces to dominance."""
    return _read_kostka(shape, content, "auto") is not None


def _read_lr(lam: WeightLike, mu: WeightLike, nu: WeightLike, method: str) -> Partitions | None:
    """The checked partitions, or None if their sizes or lengths rule the coefficient out."""
    planner.check_option(method)
    first, second = read_partition(lam, "lam"), read_partition(mu, "mu")
    outer = read_partition(nu, "nu")
    for inner in (first, second):
        if len(inner) > len(outer) or any(a > b for a, b in zip(inner, outer, strict=False)):
            return None
    return (first, second, outer) if sum(first) + sum(second) == sum(outer) else None


def _read_kostka(shape: WeightLike, content: WeightLike, method: str) -> Kostka | None:
    """The checked question, or None unless the shape dominates the sorted content."""
    planner.check_option(method)
    rows = read_partition(shape, "shape")
    entries = read_integers(content, "content", "entry")
    parts = tuple(sorted(filter(None, entries), reverse=True))
    return Kostka(rows, parts) if dominates(rows, parts) else None
