"""The integrand of a multiplicity in type B, C or D, as three sequences of exponents.

In orthogonal coordinates, a multiplicity is the constant term, on |x_1| > ... > |x_r| > 1, of

    Σ sign(w) sign(w') x^(w a + w' b − c) / Δ,

where Δ is Weyl's denominator. For a triple, a = λ + ρ, b = μ + ρ and c = ν + ρ. For a weight of
V_μ, c is the weight, and there is no a and no sum over w. All sequences here are doubled, which
makes them integers.
"""

from functools import cache, lru_cache
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from ehrhart_cg.formulas.residues.integrands import Digits, digits
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import RootSystem, Weight

# A character is a sign that changes with each minus place of some of the sets S, I and J, and ^
# multiplies two of them. An entry of a is negated by w if it has a minus place or its variable has
# one, but not both.
_OF_S, _OF_I, _OF_J = 1, 2, 4
_NEGATED_IN_A = _OF_S | _OF_I
_NEGATED_IN_B = _OF_S | _OF_J

# Twice the highest exponent of d(x), which is x^½ − x^−½, x − 1/x or 1.
_EXPONENT_OF_D = {"B": 1, "C": 2, "D": 0}


class Summand(NamedTuple):
    """The characters at x = 1 and x = −1, the indices that give a sign at −1, and its own sign."""

    at_one: int
    at_minus_one: int
    odd_in_c: int
    odd_in_a: int
    odd_in_b: int
    is_negative: bool


class Integrand(NamedTuple):
    """The labels of one or two highest weights, and the depth k of the weight sought below them.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> Integrand(root_system("B", 2), ((0, 1), (0, 1)), (0, 1)).exponents()
    ([4, 2], [4, 2], [5, 1])
    """

    system: RootSystem
    factors: tuple[Weight, ...]
    k: Vector

    @property
    def has_a(self) -> bool:
        return len(self.factors) == 2

    def dilated(self, factor: int) -> "Integrand":
        weights = [tuple([factor * label for label in weight]) for weight in self.factors]
        return Integrand(self.system, tuple(weights), tuple([factor * entry for entry in self.k]))

    def exponents(self) -> tuple[list[int], list[int], list[int]]:
        """Twice the sequences a, b and c, with zeros for a missing a."""
        system = self.system
        rho = _rho(system)
        a = _shifted(system, self.factors[0]) if self.has_a else [0] * system.rank
        b = _shifted(system, self.factors[-1])
        depth = _combination_of_roots(system.series, self.k)
        return a, b, [a[s] + b[s] - rho[s] - depth[s] for s in range(system.rank)]

    def last_signs(self) -> tuple[int, int]:
        """The signs of the last entries of a and b, which may be negative in type D.

        The search needs falling sequences, so it is given the last entries times these signs.
        """
        if self.system.series != "D":
            return 1, 1
        signs = [1 if weight[-1] >= weight[-2] else -1 for weight in self.factors]
        return signs[0] if self.has_a else 1, signs[-1]

    def sides(self) -> Digits:
        """Sequences for which a_I + b_J − c_S is positive where the poles inside are taken.

        A term of the sum is Kostant's function at v = w a + w' b − c − ρ. A cluster of k variables
        has the exponent E = v_S + ρ_S, and 1/Δ decays at 0 and at infinity with the exponent
        h = ρ_1 + ... + ρ_k. So the poles inside will do if E > −h, and those outside if E < h. As S
        starts with a plus, −h < ρ_S ≤ h. The sign of v_S thus decides, and a tie may go inside.
        That is as if v were moved by (ε, ε², ...), so the sides of each term are a chamber's.
        """
        a, b, c = _signed_exponents(self, self.last_signs())
        scale = self.system.rank + 1  # more than the members of S
        moved = [scale * (entry + shift) for entry, shift in zip(c, _rho(self.system), strict=True)]
        return digits(
            _at_places([scale * entry for entry in a]),
            _at_places([scale * entry for entry in b]),
            [entry - 1 for entry in _at_places(moved)],
        )

    def far_out(self) -> "Integrand":
        """A dilation that has the sides of all larger ones.

        The multiples of ρ add at most 4 Σ ρ_s to v_S, in either direction.
        """
        return self.dilated(4 * sum(_rho(self.system)) + 1)

    def at_places(self, last_signs: tuple[int, int]) -> Digits:
        """Twice the exponents of all places, for a search that took these signs."""
        a, b, c = _signed_exponents(self, last_signs)
        return digits(_at_places(a), _at_places(b), _at_places(c))

    def summands(self, last_signs: tuple[int, int]) -> list[Summand]:
        """The sums that add up to 2^``halvings`` times the multiplicity.

        In types B and C, the sign of w changes with each entry that it negates, and d is odd. In
        type D, w negates an even number: that is the mean of the sums with and without those signs.

        At x = −exp(u), a variable's factor x^f / d(x) has the sign (−1)^(f − e), where e is the
        highest exponent of d. Negating a half-integer in a or b changes that sign. In type B,
        d becomes even in u.
        """
        series = self.system.series
        a, b, c = _signed_exponents(self, last_signs)
        is_spin_a, is_spin_b = a[0] % 2, b[0] % 2
        change = (is_spin_a * _NEGATED_IN_A) ^ (is_spin_b * _NEGATED_IN_B)
        if series == "B":
            change ^= _OF_S
        rest = is_spin_a + is_spin_b - _EXPONENT_OF_D[series]
        odd = _odd_halves([rest - entry for entry in c]), _odd_halves(a), _odd_halves(b)
        of_a = self.has_a * _NEGATED_IN_A
        if series != "D":
            character = of_a ^ _NEGATED_IN_B ^ _OF_S
            return [Summand(character, character ^ change, *odd, False)]
        summands = []
        for counts_a, counts_b in product(range(1 + self.has_a), range(2)):
            character = (counts_a * of_a) ^ (counts_b * _NEGATED_IN_B)
            sign = last_signs[0] ** counts_a * last_signs[1] ** counts_b
            summands.append(Summand(character, character ^ change, *odd, sign < 0))
        return summands

    @property
    def halvings(self) -> int:
        return len(self.factors) if self.system.series == "D" else 0


@lru_cache(maxsize=4)  # the sides, the places and the summands each need them
def _signed_exponents(integrand: Integrand, last_signs: tuple[int, int]) -> tuple[list[int], ...]:
    a, b, c = integrand.exponents()
    a[-1] *= last_signs[0]
    b[-1] *= last_signs[1]
    return a, b, c


def _shifted(system: RootSystem, labels: Weight) -> list[int]:
    """Twice λ + ρ in orthogonal coordinates."""
    shifted = [label + 1 for label in labels]
    if system.series == "D":
        last = shifted[-1] - shifted[-2]
    else:
        last = shifted[-1] * _EXPONENT_OF_D[system.series]
    return [*accumulate([2 * label for label in reversed(shifted[:-1])], initial=last)][::-1]


@cache
def _rho(system: RootSystem) -> list[int]:
    return _shifted(system, (0,) * system.rank)


def _combination_of_roots(series: str, k: Vector) -> list[int]:
    """Twice Σ k_i α_i in orthogonal coordinates."""
    total = [2 * (this - before) for before, this in pairwise((0, *k))]
    if series == "C":
        total[-1] += 2 * k[-1]
    if series == "D":
        total[-2] += 2 * k[-1]
    return total


def _at_places(sequence: list[int]) -> list[int]:
    return sequence + [-entry for entry in reversed(sequence)]


def _odd_halves(doubled: list[int]) -> int:
    """The indices at which half the entry, rounded down, is odd."""
    return sum([(entry >> 1 & 1) << index for index, entry in enumerate(doubled)])
