"""Symmetric functions of the variables of a cluster, as far as its residues see them.

The variables are u_s = z (1 + o_s), where z is their mean, so that the offsets o_s add up to 0.
"""

from collections.abc import Iterable
from functools import cache
from math import comb, factorial

from flint import fmpq, fmpq_poly

from ehrhart_cg.formulas.residues.signed.bases import Partition, cluster_degree, united
from ehrhart_cg.planning import clock

# The coefficient of each product e_κ of elementary symmetric polynomials: a series in z².
Jet = dict[Partition, fmpq_poly]

ONE: Jet = {(): fmpq_poly([1])}


def combination(terms: Iterable[tuple[int | fmpq, Jet]]) -> Jet:
    """A sum of jets, each times a number."""
    total: Jet = {}
    for factor, jet in terms:
        for kappa, series in jet.items():
            total[kappa] = total.get(kappa, 0) + factor * series
    return {kappa: series for kappa, series in total.items() if series}


class Jets:
    """The jets of k variables, up to ``cluster_degree`` in the offsets and so many terms in z²."""

    def __init__(self, k: int, precision: int) -> None:
        self.k = k
        self.degree = cluster_degree(k)
        self.precision = precision
        self.power_sums: list[Jet] = [{(): fmpq_poly([k])}]  # of the offsets, by Newton's rule
        for n in range(1, self.degree + 1):
            terms = [(-((-1) ** n) * n, self.elementary(n))]
            for i in range(2, n):
                product = self.product(self.elementary(i), self.power_sums[n - i])
                terms.append((-((-1) ** i), product))
            self.power_sums.append(combination(terms))

    def elementary(self, n: int) -> Jet:
        """The polynomial e_n of the offsets."""
        if n == 0:
            return ONE
        return {(n,): fmpq_poly([1])} if 2 <= n <= min(self.k, self.degree) else {}

    def product(self, left: Jet, right: Jet, precision: int | None = None) -> Jet:
        """The product, with fewer terms in z² if so many will do."""
        clock.check()
        terms = self.precision if precision is None else precision
        by_size = sorted((sum(kappa), kappa) for kappa in right)
        total: Jet = {}
        for kappa, series in left.items():
            room = self.degree - sum(kappa)
            for size, other in by_size:
                if size > room:
                    break
                both = united(kappa, other)
                total[both] = total.get(both, 0) + series.mul_low(right[other], terms)
        return total

    def exp(self, jet: Jet) -> Jet:
        """The exponential of a jet that vanishes where z and the offsets do."""
        nilpotent = {kappa: series for kappa, series in jet.items() if kappa}
        powers: list[Jet] = [{(): series_exp(jet.get((), fmpq_poly()), self.precision)}]
        while powers[-1]:
            powers.append(self.product(powers[-1], nilpotent))
        return combination((fmpq(1, factorial(n)), power) for n, power in enumerate(powers))

    def pair_sums(self, sign: int) -> list[Jet]:
        """For each n, half the sum of (o_s + sign · o_t)^n over all s ≠ t."""
        p = self.power_sums
        sums = []
        for n in range(self.degree + 1):
            terms = [(comb(n, i) * sign**i, self.product(p[i], p[n - i])) for i in range(n + 1)]
            ordered_pairs = combination([*terms, (-((1 + sign) ** n), p[n])])
            sums.append(combination([(fmpq(1, 2), ordered_pairs)]))
        return sums

    def total(self, series: fmpq_poly, order: int, power_sums: list[Jet]) -> Jet:
        """The sum of u^order · series(u²) over some u = z (1 + o), divided by z^order.

        The o are given by their power sums.
        """
        coefficients = series.coeffs()
        terms = []
        for n, power_sum in enumerate(power_sums):
            factor = [each * binomial(order + 2 * i, n) for i, each in enumerate(coefficients)]
            terms.append((1, self.product({(): fmpq_poly(factor)}, power_sum)))
        return combination(terms)


def total_logarithm(power_sums: list[Jet]) -> Jet:
    """The sum of log(1 + o) over some o that are given by their power sums."""
    return combination((fmpq(-((-1) ** n), n), jet) for n, jet in enumerate(power_sums) if n > 0)


def log_sinh(scale: int, precision: int) -> fmpq_poly:
    """log S(scale · u) as a series in u², where S(u) = sinh(u/2) / (u/2)."""
    orders = range(2, 2 * precision, 2)
    return fmpq_poly([0, *(fmpq.bernoulli(n) * scale**n / (n * factorial(n)) for n in orders)])


def series_exp(series: fmpq_poly, precision: int) -> fmpq_poly:
    """The exponential of a series that has no constant term."""
    total = fmpq_poly([1])
    for n in range(precision - 1, 0, -1):
        total = 1 + total.mul_low(series, precision) / n
    return total


@cache
def binomial(top: int, n: int) -> int:
    """The binomial coefficient, for any integer on top."""
    return comb(top, n) if top >= 0 else int((-1) ** n) * comb(n - top - 1, n)
