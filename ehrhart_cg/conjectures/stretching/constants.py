"""The constant terms of a stretching function, where the known counterexamples lie."""

from functools import partial
from math import prod

from ehrhart_cg.formulas.cone_formula import stretch_off_lattice
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.lie.weights import WeightLike, read_triple
from ehrhart_cg.methods import planner
from ehrhart_cg.methods.questions import ConstantTerms
from ehrhart_cg.quasipoly.univariate import ONE, ZERO, QuasiPolynomial


def constant_terms(
    group: str,
    lam: WeightLike,
    mu: WeightLike,
    nu: WeightLike,
    method: str = "auto",
    basis: str = "dynkin",
) -> QuasiPolynomial:
    """The stretching function without its powers of n.

    In types B, C and D this needs only the periodic part, which can be far quicker to find.

    >>> print(constant_terms("B3", (0, 4, 2), (0, 4, 0), (2, 5, 0)))
    1     if n = 0 mod 2
    -1/4  if n = 1 mod 2
    """
    semisimple = read_group(group)
    for system in semisimple.factors:
        planner.check_option(method, system)
    triple = read_triple(semisimple, lam, mu, nu, basis)
    if triple is None:
        return ZERO
    factors = (
        stretch_off_lattice(system, share, partial(_on_root_lattice, system, method))
        for system, share in semisimple.split_triple(triple)
    )
    return prod(factors, start=ONE)


def _on_root_lattice(system: RootSystem, method: str, triple: Triple) -> QuasiPolynomial:
    function = planner.function(ConstantTerms(system, triple), method)
    return QuasiPolynomial(constituent[:1] for constituent in function.constituents)
