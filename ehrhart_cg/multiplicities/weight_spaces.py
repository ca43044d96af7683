"""The multiplicity of a weight in an irreducible representation."""

from ehrhart_cg.integers import lazy_product
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.root_systems import RootSystem, Weight
from ehrhart_cg.lie.weights import WeightLike, read_weight
from ehrhart_cg.methods import planner
from ehrhart_cg.methods.questions import WeightMultiplicity


def weight_multiplicity(
    group: str, lam: WeightLike, weight: WeightLike, method: str = "auto", basis: str = "dynkin"
) -> int:
    """The dimension of a weight space of V_λ. The weight need not be dominant.

    ``"formula"`` is Kostant's formula, and ``"klimyk"`` is Freudenthal's recursion.

    >>> weight_multiplicity("G2", (0, 1), (0, 0))
    2
    """
    semisimple = read_group(group)
    for system in semisimple.factors:
        planner.check_option(method, system)
    top, top_sizes = read_weight(semisimple, lam, "lam", basis)
    labels, sizes = read_weight(semisimple, weight, "weight", basis, dominant=False)
    if top_sizes != sizes:
        return 0
    shares = zip(semisimple.factors, semisimple.split(top), semisimple.split(labels), strict=True)
    return lazy_product(simple_weight_multiplicity(*share, method) for share in shares)


def simple_weight_multiplicity(system: RootSystem, lam: Weight, weight: Weight, method: str) -> int:
    """The multiplicity of a checked weight of a simple type."""
    question = WeightMultiplicity.of(system, lam, weight)
    return 0 if question is None else planner.number(question, method)
