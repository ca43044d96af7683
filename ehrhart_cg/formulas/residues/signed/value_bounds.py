"""Proven bounds on the values of the signed recursion, and on degrees of stretching functions."""

from math import factorial

from ehrhart_cg.formulas.bounds import count_bits
from ehrhart_cg.formulas.residues.signed.bases import GROUNDS
from ehrhart_cg.formulas.residues.signed.integrands import Integrand
from ehrhart_cg.integers import dot
from ehrhart_cg.lie.root_systems import RootSystem, Weight


def multiplicity_bits(integrand: Integrand) -> int:
    """Bits enough for a multiplicity."""
    return count_bits(integrand.system, integrand.k)


def degree_bound(system: RootSystem, lam: Weight) -> int:
    """A bound on the degree of a stretched weight multiplicity of V_λ, so of one in V_λ ⊗ V_μ.

    It is at most the dimension of V_nλ, which has a linear factor for each positive root that is
    not orthogonal to λ.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> [degree_bound(root_system("B", 4), lam) for lam in [(1, 0, 0, 0), (1, 1, 1, 1)]]
    [7, 12]
    """
    factors = sum(dot(root, lam) > 0 for root in system.positive_roots)
    return min(factors, system.polytope_dimension)


def periodic_degree_bound(system: RootSystem) -> int:
    """A bound on the degree of p in a stretching function q(n) + (−1)^n p(n); −1 if p is 0.

    A term with g variables at −1 is a sign times an iterated residue of exp(n · a linear form)
    over a denominator that n does not change. Only as many orders of the exponential count as that
    has in excess of the residues. The sign is (−1)^(Σ v_s) over those g variables. It does not
    depend on n if g = 0, nor if g = r in types C and D, whose roots have even sums.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> [periodic_degree_bound(root_system(series, 5)) for series in "BCD"]
    [15, 12, 3]
    """
    return max((degree for _, degree in _periodic_terms(system)), default=-1)


def largest_periodic_cluster(system: RootSystem) -> int:
    """The most variables that one ground point has in a term whose sign depends on n."""
    return max(max(g, system.rank - g) for g, _ in _periodic_terms(system))


def _periodic_terms(system: RootSystem) -> list[tuple[int, int]]:
    """Each number g of variables at −1 that such terms may have, with their degree."""
    r = system.rank
    at_one, at_minus_one = GROUNDS[system.series]
    counts = range(1, r + 1 if system.series == "B" else r)
    excesses = [(g, at_one.excess(r - g), at_minus_one.excess(g)) for g in counts]
    return [(g, first + second) for g, first, second in excesses if min(first, second) >= 0]


def polynomial_bits(integrand: Integrand) -> int:
    """Bits enough for the value of any chamber's quasi-polynomial, wherever the integrand lies.

    The value is a signed sum of iterated residues of x^f / Δ: at most |W(B_r)| for each w and w'.
    One is an integral over a torus, on which the j-th difference of logarithms has the size
    r_j = 4^(j − r) / 2^h, for any h ≥ 2. A root is a combination of these with coefficients of size
    2 or less. If the j-th is the last that it has, its factor of Δ is at least r_j / 6, and at most
    j² roots have no later one. Each logarithm is within (4/3) / 2^h of a ground point. With
    F ≥ Σ |f_s|, the integral is thus at most 4^(F / 2^h) Π r_j (8 / r_j)^(2j − 1).
    """
    r = integrand.system.rank
    spread = sum(abs(entry) for doubled in integrand.exponents() for entry in doubled)  # 2F
    h = max((spread // r**2).bit_length(), 2)
    numerator_bits = (spread >> h) + 1
    denominator_bits = 3 * r**2 + sum((2 * j - 2) * (h + 2 * (r - j)) for j in range(1, r + 1))
    residues: int = (factorial(r) << r) ** (len(integrand.factors) + 1)
    return numerator_bits + denominator_bits + residues.bit_length()
