"""The constant terms of a stretching function, where the known counterexamples lie."""

from ehrhart_cg.lie.weights import WeightLike, read_triple
from ehrhart_cg.methods.questions import ConstantTerms
from ehrhart_cg.multiplicities.tensor import read_served_group, stretch_of
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial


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
    semisimple = read_served_group(group, method)
    triple = read_triple(semisimple, lam, mu, nu, basis)
    if triple is None:
        return ZERO
    function = stretch_of(semisimple, triple, method, ConstantTerms)
    return QuasiPolynomial(constituent[:1] for constituent in function.constituents)
