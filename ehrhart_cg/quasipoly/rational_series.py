"""Sums of quotients Σ x^a / Π (1 − x^b): their power series, and their sum as one fraction."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby
from math import prod
from typing import Any

from flint import fmpz_mpoly_ctx

from ehrhart_cg.integers import Vector, dot

Quotient = tuple[tuple[Vector, ...], tuple[Vector, ...]]  # the exponents a, and the exponents b
Polynomial = dict[Vector, int]
_Layers = defaultdict[int, Counter[int]]  # by degree, the coefficients of packed monomials


def expand(
    quotients: Sequence[Quotient], degree: int, report: Callable[[int, int], None]
) -> Polynomial:
    """The power series up to a total degree. All denominators have the same number of factors.

    Neighbours whose denominators begin alike are added before they are divided by those factors.

    >>> expand([([(0,)], [(1,), (2,)])], 4, lambda done, total: None)
    {(0,): 1, (1,): 1, (2,): 2, (3,): 2, (4,): 3}
    """
    base = degree + 1  # no exponent reaches it, so a monomial packs into one integer
    places = [base**i for i in reversed(range(len(quotients[0][0][0])))]
    needed = [quotient for quotient in quotients if min(map(sum, quotient[0])) <= degree]
    done = 0

    def total(alike: Sequence[Quotient], depth: int) -> _Layers:
        nonlocal done
        layers: _Layers = defaultdict(Counter)
        if depth == len(quotients[0][1]):
            for exponents in (a for top, _ in alike for a in top if sum(a) <= degree):
                layers[sum(exponents)][dot(exponents, places)] += 1
            report(done := done + len(alike), len(needed))
            return layers
        for ray, group in groupby(alike, key=lambda quotient: quotient[1][depth]):
            part = total([*group], depth + 1)
            _divide(part, dot(ray, places), sum(ray), degree)
            if not layers:
                layers = part
                continue
            for level, layer in part.items():
                layers[level].update(layer)
        return layers

    return {
        tuple([packed // place % base for place in places]): value
        for _, layer in sorted(total(needed, 0).items())
        for packed, value in sorted(layer.items())
    }


def reduce(quotients: Sequence[Quotient]) -> tuple[Polynomial, list[Polynomial]]:
    """The sum in lowest terms: a numerator, and the factors of the denominator."""
    ring = fmpz_mpoly_ctx.get(("x", len(quotients[0][0][0])))
    common: Counter[Vector] = Counter()
    for _, denominator in quotients:
        common |= Counter(denominator)
    binomial = {ray: 1 - ring.from_dict({ray: 1}) for ray in common}
    numerator: Any = sum(
        prod(
            (binomial[ray] for ray in (common - Counter(bottom)).elements()),
            start=ring.from_dict(Counter(top)),
        )
        for top, bottom in quotients
    )
    factors = []
    for ray in common.elements():
        shared = numerator.gcd(binomial[ray])
        shared *= shared(*[0] * len(ray))  # ±1, so that every factor keeps the constant term 1
        numerator /= shared
        factors.append(_coefficients(binomial[ray] / shared))
    return _coefficients(numerator), [factor for factor in factors if len(factor) > 1]


def _divide(layers: _Layers, step: int, rise: int, degree: int) -> None:
    """Divide in place by 1 − m, where m is packed as ``step`` and has the degree ``rise``."""
    for level in range(min(layers), degree - rise + 1):
        if level in layers:
            higher = layers[level + rise]
            for packed, value in layers[level].items():
                higher[packed + step] = higher.get(packed + step, 0) + value


def _coefficients(polynomial: Any) -> Polynomial:
    return {tuple(map(int, exponents)): int(value) for exponents, value in polynomial.terms()}
