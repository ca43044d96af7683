"""The multiplicity of a weight in an irreducible representation."""

import logging
from operator import add, sub

from ehrhart_cg import limits
from ehrhart_cg.formulas.catalogue import steinberg_formula
from ehrhart_cg.integers import lazy_product
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.root_systems import RootSystem, Weight
from ehrhart_cg.lie.weights import WeightLike, read_weight
from ehrhart_cg.methods import choice, klimyk
from ehrhart_cg.methods.methods import check_method
from ehrhart_cg.multiplicities.tensor import simple_coefficient

_QUICK = 1e-2  # seconds; below this, looking for a better method is not worth while

_log = logging.getLogger(__name__)


def weight_multiplicity(
    group: str, lam: WeightLike, weight: WeightLike, method: str = "auto", basis: str = "dynkin"
) -> int:
    """The dimension of a weight space of V_λ. The weight need not be dominant.

    ``"formula"`` is Kostant's formula on the table of the Kostant cone, and ``"klimyk"`` is
    Freudenthal's recursion.

    >>> weight_multiplicity("G2", (0, 1), (0, 0))
    2
    """
    semisimple = read_group(group)
    for system in semisimple.factors:
        check_method(method, system)
    top, top_sizes = read_weight(semisimple, lam, "lam", basis)
    labels, sizes = read_weight(semisimple, weight, "weight", basis, dominant=False)
    if top_sizes != sizes:
        return 0
    shares = zip(semisimple.factors, semisimple.split(top), semisimple.split(labels), strict=True)
    return lazy_product(simple_weight_multiplicity(*share, method) for share in shares)


def simple_weight_multiplicity(system: RootSystem, lam: Weight, weight: Weight, method: str) -> int:
    """The multiplicity of a checked weight of a simple type."""
    weight = system.dominant(weight)
    k = system.root_coordinates(tuple(map(sub, lam, weight)))
    if k is None or min(k) < 0:
        return 0
    steinberg = steinberg_formula(system)
    recursion = klimyk.weight_cost(system, lam, weight)
    if method == "auto" and steinberg and (charge := choice.setup_charge(steinberg)) < recursion:
        summing = steinberg.sum_cost(k, [lam])
        choice.record(system, min(summing, recursion))
        method = "formula" if charge + summing < recursion else "klimyk"
    elif method == "auto" and (steinberg or recursion < _QUICK or system.series == "E"):
        choice.record(system, min(recursion, limits.SECONDS.value))
        method = "klimyk"
    _log.info("%s: weight multiplicity by %s", system, method)
    if steinberg and method == "formula":
        return steinberg.weight_multiplicity(lam, k)
    if method == "klimyk":
        limits.SECONDS.check(recursion, f"Freudenthal's formula in {system} would take about")
        return klimyk.weight_multiplicity(system, lam, weight)
    # A second factor with μ_i ≥ k_i is so far from the walls that it only shifts the character.
    return simple_coefficient(system, (lam, k, tuple(map(add, k, weight))), method)
