"""Whole tensor products, and the dimensions of their terms."""

import math
from itertools import product
from operator import add
from typing import Any

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.characters import weyl_dimension
from ehrhart_cg.lie.groups import Group, read_group
from ehrhart_cg.lie.root_systems import RootSystem, Weight
from ehrhart_cg.lie.weights import WeightLike, coordinates, read_weight
from ehrhart_cg.methods import planner
from ehrhart_cg.methods.product_terms import moved
from ehrhart_cg.methods.questions import Decomposition

# The entries of a key are ints, but may be Fractions in the partition basis.
Terms = dict[tuple[Any, ...], int]


def decompose(
    group: str, lam: WeightLike, mu: WeightLike, *, basis: str = "dynkin", method: str = "auto"
) -> Terms:
    """The highest weights in V_λ ⊗ V_μ, in decreasing lexicographic order, with multiplicities.

    The keys are in the basis of the arguments. ``method`` is "auto", "klimyk" or, in type A,
    "enumerate".

    >>> decompose("A2", (1, 0), (0, 1))
    {(1, 1): 1, (0, 0): 1}
    >>> decompose("SU(3)", (2, 1), (1,), basis="partition")
    {(3, 1, 0): 1, (2, 2, 0): 1, (2, 1, 1): 1}
    """
    parsed = read_group(group)
    first, first_sizes = read_weight(parsed, lam, "lam", basis)
    second, second_sizes = read_weight(parsed, mu, "mu", basis)
    for system in parsed.factors:
        _check_method(method, system)
    sizes = map(add, first_sizes, second_sizes)
    factors = []
    shares = zip(parsed.factors, parsed.split(first), parsed.split(second), strict=True)
    for system, one, other in shares:
        if basis != "partition":
            factors.append(_in_labels(system, one, other, method))
        elif system.series == "A":
            factors.append(_in_partitions(system, one, other, next(sizes), method))
        else:
            factors.append(_in_coordinates(system, one, other, method))
    return _outer_product(factors)


def dimension(group: str, lam: WeightLike, *, basis: str = "dynkin") -> int:
    """The dimension of the irreducible representation V_λ.

    >>> dimension("E6", (1, 0, 0, 0, 0, 0))
    27
    """
    parsed = read_group(group)
    labels, _ = read_weight(parsed, lam, "lam", basis)
    return math.prod(map(weyl_dimension, parsed.factors, parsed.split(labels)))


def _check_method(method: str, system: RootSystem) -> None:
    served = planner.options_for(Decomposition, system)
    if method not in served:
        names = " or ".join(f'"{name}"' for name in served)
        raise InputError(f"method is {brief(method)}, but to decompose in {system} it is {names}")


def _in_labels(system: RootSystem, lam: Weight, mu: Weight, method: str) -> Terms:
    return planner.answer(Decomposition(system, lam, mu, as_partitions=False), method)


def _in_partitions(system: RootSystem, lam: Weight, mu: Weight, size: int, method: str) -> Terms:
    """The terms in type A, as weights of GL(r + 1) of the given size."""
    shapes = planner.answer(Decomposition(system, lam, mu, as_partitions=True), method)
    parts = system.rank + 1
    full_columns = (size - sum(next(iter(shapes)))) // parts
    return moved(shapes, (full_columns,) * parts)


def _in_coordinates(system: RootSystem, lam: Weight, mu: Weight, method: str) -> Terms:
    group = Group([system])
    terms = _in_labels(system, lam, mu, method)
    converted = [(coordinates(group, nu), count) for nu, count in terms.items()]
    return dict(sorted(converted, reverse=True))


def _outer_product(factors: list[Terms]) -> Terms:
    if len(factors) == 1:
        return factors[0]
    limits.TERMS.check(math.prod(map(len, factors)), "the decomposition has")
    weights, counts = product(*factors), product(*(terms.values() for terms in factors))
    return {sum(nu, ()): math.prod(n) for nu, n in zip(weights, counts, strict=True)}
