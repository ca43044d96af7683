"""Proven bounds on the values of the recursion, and on the degree of a stretching polynomial."""

from itertools import accumulate, combinations
from math import factorial, prod

from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg.formulas.bounds import count_bits
from ehrhart_cg.formulas.residues.integrands import Integrand
from ehrhart_cg.lie.root_systems import RootSystem, Weight


def multiplicity_bits(system: RootSystem, integrand: Integrand) -> int:
    """Bits enough for a multiplicity, which is at most the dimension of each factor."""
    bits = count_bits(system, integrand.k)
    if bits < RING_BITS:  # a closer bound would save nothing
        return bits
    return min(bits, min(map(dimension, integrand.factors)).bit_length())


def dimension(lam: Weight) -> int:
    """Weyl's dimension of V_λ in type A.

    >>> dimension((1, 1))
    8
    """
    heights = accumulate([label + 1 for label in lam], initial=0)
    numerator = prod([high - low for low, high in combinations(heights, 2)])
    return numerator // prod(map(factorial, range(len(lam) + 1)))


def degree_bound(lam: Weight) -> int:
    """A bound on the degree of a stretched weight multiplicity of V_λ, so of one in V_λ ⊗ V_μ.

    Each entry of a Gelfand–Tsetlin pattern lies between its own two parts of λ, and is fixed if
    they are equal. Unless λ is 0, every row has an entry that is not, which the weight then fixes.

    >>> degree_bound((1, 1, 1)), degree_bound((0, 1, 0))
    (3, 1)
    """
    parts = accumulate(lam, initial=0)
    free_entries = sum(low != high for low, high in combinations(parts, 2))
    return max(free_entries - len(lam), 0)


def polynomial_bits(integrand: Integrand) -> int:
    """Bits enough for the value of any chamber's polynomial, wherever the integrand lies.

    The value is a signed sum of iterated residues: at most (n − 1)! for each σ and τ. Number the
    variables along the path of one. It is the integral of Π x_s^f_s / Π (x_s − x_t) over the torus
    x_n = 1, |x_s − x_(s+1)| = r_s = 2^(s − n − h), for any h ≥ 1. There |x_s − x_t| ≥ r_s for
    s < t, and |x_s − 1| < 2^−h, so that |x_s^f| ≤ 4^(|f| / 2^h). With F ≥ Σ |f_s|, the integral is
    thus at most 4^(F / 2^h) Π r_s^(s + 1 − n).
    """
    n = integrand.variables
    a, b, c = integrand.exponents()
    middle_a, middle_b = a[n // 2], b[n // 2]
    spread = (  # F, since f_s = a_σ(s) + b_τ(s) − c_s − 1
        sum(abs(entry - middle_a) for entry in a)
        + sum(abs(entry - middle_b) for entry in b)
        + sum(abs(middle_a + middle_b - entry - 1) for entry in c)
    )
    degree = (n - 1) * (n - 2) // 2
    h = max((spread // max(degree, 1)).bit_length(), 1)
    numerator_bits = (2 * spread >> h) + 1
    denominator_bits = sum((j + h) * (j - 1) for j in range(1, n))
    residues: int = factorial(n) ** len(integrand.factors) * factorial(n - 1)
    return numerator_bits + denominator_bits + residues.bit_length()
