"""A quasi-polynomial from its values, when its period and a bound on its degree are proved."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from ehrhart_cg.quasipoly.univariate import QuasiPolynomial


def interpolate(values: Sequence[int], first: int, period: int) -> QuasiPolynomial:
    """The quasi-polynomial with these values from n = ``first`` on: degree + 1 for each residue.

    >>> print(interpolate([1, 4, 9], first=1, period=1))
    n^2
    """
    places = ((residue - first) % period for residue in range(period))
    return QuasiPolynomial(_newton(values[at::period], first + at, period) for at in places)


def _newton(values: Sequence[int], start: int, step: int) -> list[Fraction]:
    """The polynomial that has the values at start, start + step, and so on."""
    differences = []
    while values:
        differences.append(values[0])
        values = [b - a for a, b in pairwise(values)]
    numerators, denominator = [differences.pop()], 1
    for k, difference in reversed([*enumerate(differences)]):
        denominator *= (k + 1) * step
        node = start + k * step
        numerators = [a - node * b for a, b in pairwise([0, *numerators, 0])]
        numerators[0] += difference * denominator
    return [Fraction(numerator, denominator) for numerator in numerators]
