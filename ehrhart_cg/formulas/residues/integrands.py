"""The integrand of a multiplicity in type A, as three sequences of exponents.

With δ = (n − 1, ..., 0), a multiplicity is the constant term, on |x_1| > ... > |x_n|, of

    Σ sign(σ) sign(τ) Π x_s^(a_σ(s) + b_τ(s) − c_s) / Π_{s<t} (x_s − x_t).

For a triple of partitions, a = λ + δ, b = μ + δ and c = ν + δ. For a weight of V_μ, c is the
weight, and there is no a and no sum over σ.
"""

from itertools import accumulate
from typing import NamedTuple

from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import Weight

Digits = list[list[int]]

_LEADING_BITS = 55  # as the kernel takes them
_DIGIT_BITS = 32


class Integrand(NamedTuple):
    """The labels of one or two highest weights, and the depth k of the weight sought below them.

    >>> Integrand(((1, 1), (1, 1)), (1, 1)).exponents()
    ([4, 2, 0], [4, 2, 0], [5, 3, 1])
    """

    factors: tuple[Weight, ...]
    k: Vector

    @property
    def variables(self) -> int:
        return len(self.k) + 1

    @property
    def has_a(self) -> bool:
        return len(self.factors) == 2

    def dilated(self, factor: int) -> "Integrand":
        weights = [tuple([factor * label for label in weight]) for weight in self.factors]
        return Integrand(tuple(weights), tuple([factor * entry for entry in self.k]))

    def exponents(self) -> tuple[list[int], list[int], list[int]]:
        """The sequences a, b and c, with zeros for a missing a."""
        n = self.variables
        a = _shifted_partition(self.factors[0]) if self.has_a else [0] * n
        b = _shifted_partition(self.factors[-1])
        k = (0, *self.k, 0)
        c = [a[s] + b[s] - (n - 1 - s) - (k[s + 1] - k[s]) for s in range(n)]
        return a, b, c

    def sides(self) -> tuple[list[int], list[int], list[int]]:
        """Sequences for which a_I + b_J − c_S is positive where the poles inside are taken.

        A term of the sum is Kostant's function at v = σa + τb − c − δ. A cluster of k variables,
        with m left, has the exponent E = v_S + δ_S − 1 − k(k − 1)/2, which lies between v_S − 1
        and v_S + km − 1. It attains these only if S is a final or an initial segment. The poles
        inside will do if E ≥ 0, and those outside if E ≤ km − 2. So the sign of v_S decides, and
        a tie goes inside if S has the first variable: v is moved by (n − 1, −1, ..., −1) / n.
        """
        n = self.variables
        a, b, c = self.exponents()
        moved = [n * (c[s] + n - 1 - s) + 1 for s in range(n)]
        moved[0] -= n
        return [n * entry for entry in a], [n * entry for entry in b], moved

    def far_out(self) -> "Integrand":
        """A dilation that has the sides of all larger ones.

        The multiples of δ add at most 2km ≤ n²/2 to v_S, in either direction.
        """
        return self.dilated(self.variables**2)


def digits(a: list[int], b: list[int], c: list[int]) -> Digits:
    """The sequences as the kernel reads them."""
    entries = a + b + c
    excess_bits = max(max(entries), -min(entries)).bit_length() - _LEADING_BITS
    if excess_bits <= 0:
        return [entries]
    # Every place is a multiple of the digit's bits, so the leading digit may be short.
    places = range(0, excess_bits, _DIGIT_BITS)
    leading = [entry >> (len(places) * _DIGIT_BITS) for entry in entries]
    mask = (1 << _DIGIT_BITS) - 1
    return [leading] + [[entry >> place & mask for entry in entries] for place in reversed(places)]


def _shifted_partition(labels: Weight) -> list[int]:
    """λ + δ, for the partition λ that has these labels and ends in 0."""
    return [*accumulate([label + 1 for label in reversed(labels)], initial=0)][::-1]
