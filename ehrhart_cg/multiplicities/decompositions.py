"""Whole tensor products, and the dimensions of their terms."""

import logging
import math
from collections.abc import Iterator
from itertools import pairwise, product, repeat
from operator import add, sub
from typing import Any, NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.characters import LABEL_SUM, weyl_dimension
from ehrhart_cg.lie.groups import Group, read_group
from ehrhart_cg.lie.root_systems import RootSystem, Weight
from ehrhart_cg.lie.weights import Sizes, WeightLike, coordinates, read_weight
from ehrhart_cg.methods import enumeration, estimates, klimyk

# The entries of a key are ints, but may be Fractions in the partition basis.
Terms = dict[tuple[Any, ...], int]

_logger = logging.getLogger(__name__)
_ESTIMATES = {"klimyk": estimates.klimyk_product, "enumerate": estimates.schur_product}


class _Plan(NamedTuple):
    """How to decompose one simple factor: the terms of V_λ ⊗ V_μ, moved up by ``shift``."""

    seconds: float
    method: str
    system: RootSystem
    lam: Weight
    mu: Weight
    shift: Weight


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
    shares = zip(parsed.factors, parsed.split(first), parsed.split(second), strict=True)
    plans = [min(_plans(*share, method), key=lambda plan: plan.seconds) for share in shares]
    limits.SECONDS.check(sum(plan.seconds for plan in plans), "the decomposition would take about")
    sizes = map(add, first_sizes, second_sizes)
    factors = []
    for plan in plans:
        _logger.info("%s: chose %s, at an estimated %.2g s", plan.system, plan.method, plan.seconds)
        if basis == "partition":
            size = (next(sizes),) if plan.system.series == "A" else ()
            factors.append(_terms_in_coordinates(plan, size))
        else:
            factors.append(_terms_in_labels(plan))
    return _outer_product(factors)


def dimension(group: str, lam: WeightLike, *, basis: str = "dynkin") -> int:
    """The dimension of the irreducible representation V_λ.

    >>> dimension("E6", (1, 0, 0, 0, 0, 0))
    27
    """
    parsed = read_group(group)
    labels, _ = read_weight(parsed, lam, "lam", basis)
    return math.prod(map(weyl_dimension, parsed.factors, parsed.split(labels)))


def _plans(system: RootSystem, lam: Weight, mu: Weight, method: str) -> Iterator[_Plan]:
    served = ["klimyk", "enumerate"] if system.series == "A" else ["klimyk"]
    if method not in ("auto", *served):
        names = " or ".join(f'"{name}"' for name in ("auto", *served))
        raise InputError(f"method is {brief(method)}, but to decompose in {system} it is {names}")
    for large, small in (lam, mu), (mu, lam):
        # No root string in V_small is longer than this, so a greater label only moves the terms.
        longest = 6 * sum(small)
        cut = _at_most(large, longest)
        bounded = _at_most(cut, LABEL_SUM), _at_most(small, LABEL_SUM)
        for name in served if method == "auto" else [method]:
            seconds = _ESTIMATES[name](system, *bounded)
            yield _Plan(seconds, name, system, cut, small, tuple(map(sub, large, cut)))


def _at_most(weight: Weight, bound: int) -> Weight:
    return weight if max(weight) <= bound else tuple(map(min, weight, repeat(bound)))


def _terms_in_labels(plan: _Plan) -> Terms:
    if plan.method == "klimyk":
        return _moved(klimyk.decomposition(plan.system, plan.lam, plan.mu), plan.shift)
    shapes = enumeration.schur_product(plan.lam, plan.mu)
    labels = [map(sub, *rows) for rows in pairwise(zip(*shapes, strict=True))]
    terms = zip(zip(*labels, strict=True), shapes.values(), strict=True)
    return _moved(dict(sorted(terms, reverse=True)), plan.shift)


def _terms_in_coordinates(plan: _Plan, sizes: Sizes) -> Terms:
    group = Group([plan.system])
    if plan.method == "klimyk":
        terms = _terms_in_labels(plan).items()
        return dict(sorted([(coordinates(group, nu, sizes), n) for nu, n in terms], reverse=True))
    shapes = enumeration.schur_product(plan.lam, plan.mu)
    labels = tuple(map(sum, zip(plan.lam, plan.mu, plan.shift, strict=True)))
    return _moved(shapes, tuple(map(sub, coordinates(group, labels, sizes), next(iter(shapes)))))


def _moved(terms: Terms, shift: Weight) -> Terms:
    if not any(shift):
        return terms
    columns = zip(zip(*terms, strict=True), shift, strict=True)
    moved = [map(add, column, repeat(step)) for column, step in columns]
    return dict(zip(zip(*moved, strict=True), terms.values(), strict=True))


def _outer_product(factors: list[Terms]) -> Terms:
    if len(factors) == 1:
        return factors[0]
    limits.TERMS.check(math.prod(map(len, factors)), "the decomposition has")
    weights, counts = product(*factors), product(*(terms.values() for terms in factors))
    return {sum(nu, ()): math.prod(n) for nu, n in zip(weights, counts, strict=True)}
