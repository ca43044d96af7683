"""Quasi-polynomials in several variables, as sums of Sylvester's waves."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm, prod
from typing import Any, NamedTuple

from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import Vector, as_integer, decimal
from ehrhart_cg.quasipoly.conditions import (
    Congruence,
    Notation,
    json_row,
    latex_notation,
    sympy_form,
    text_notation,
    value_at,
)
from ehrhart_cg.quasipoly.display import LongFormula

SHOWN_TERMS = 120  # a longer formula is displayed as a summary

_JSON_VERSION = 1
_TERMS_IN_SUMMARY = 3


class Polynomial(NamedTuple):
    """Pairs of exponents and a nonzero numerator, by falling degree, over one denominator."""

    numerators: tuple[tuple[Vector, int], ...]
    denominator: int

    def terms(self) -> Iterable[tuple[Vector, Fraction]]:
        """The exponents and the coefficient of each monomial."""
        return ((powers, Fraction(top, self.denominator)) for powers, top in self.numerators)

    def at(self, values: Vector) -> Fraction:
        total = sum(top * prod(map(pow, values, powers)) for powers, top in self.numerators)
        return Fraction(total, self.denominator)

    def to_sympy(self, symbols: Sequence[Any]) -> Any:
        import sympy

        return sympy.Add(
            *(
                sympy.Mul(
                    sympy.Rational(top, self.denominator),
                    *(
                        sympy.Pow(x, power)
                        for x, power in zip(symbols, powers, strict=True)
                        if power
                    ),
                )
                for powers, top in self.numerators
            )
        )

    def written(self, notation: Notation) -> str:
        names = notation.names
        return notation.sum((c, notation.monomial(names, powers)) for powers, c in self.terms())


class Wave(NamedTuple):
    """One polynomial for each residue of an *index*, the affine form ``row`` over ``divisor``.

    The number of polynomials is the wave's order. A wave has no part of a smaller period, so one
    of order 2 is (−1)^index times its first polynomial.
    """

    row: Vector
    divisor: int
    polynomials: tuple[Polynomial, ...]

    @property
    def order(self) -> int:
        return len(self.polynomials)

    def residue(self, values: Vector) -> int:
        return value_at(self.row, values) // self.divisor % self.order

    def to_sympy(self, symbols: Sequence[Any]) -> Any:
        import sympy

        if self.order <= 2:
            sign = (-1) ** (sympy_form(self.row, symbols) / self.divisor)
            return sign * self.polynomials[0].to_sympy(symbols)
        cases = []
        for residue, polynomial in enumerate(self.polynomials):
            row = (self.row[0] - residue * self.divisor, *self.row[1:])
            condition = Congruence(row, self.order * self.divisor).to_sympy(symbols)
            cases.append((polynomial.to_sympy(symbols), condition if residue else True))
        return sympy.Piecewise(*reversed(cases))

    def written(self, notation: Notation) -> str:
        if self.order == 1:
            return self.polynomials[0].written(notation)
        index = notation.form(self.row)
        if self.divisor > 1:
            index = notation.fill("quotient", index, self.divisor)
        if self.order == 2:
            return notation.fill("alternating", index, self.polynomials[0].written(notation))
        listed = ", ".join(polynomial.written(notation) for polynomial in self.polynomials)
        return notation.fill("periodic", listed, index, self.order)


@dataclass(frozen=True, repr=False)
class MultiQuasiPolynomial(LongFormula):
    """The sum of some waves where the congruences hold, and 0 elsewhere.

    No wave is zero and no two have the same characters, so the waves' indices define the least
    lattice on whose cosets the function is a polynomial.
    """

    names: tuple[str, ...]
    waves: tuple[Wave, ...] = ()
    congruences: tuple[Congruence, ...] = ()

    @property
    def degree(self) -> int:
        """The largest degree of a monomial; −1 for the zero function."""
        polynomials = (polynomial for wave in self.waves for polynomial in wave.polynomials)
        return max((sum(p.numerators[0][0]) for p in polynomials if p.numerators), default=-1)

    @property
    def period(self) -> int:
        """The least common multiple of the orders of the waves."""
        return lcm(*(wave.order for wave in self.waves))

    @property
    def size(self) -> int:
        """The number of terms when it is written in full."""
        written = (w.polynomials[:1] if w.order == 2 else w.polynomials for w in self.waves)
        return sum(len(polynomial.numerators) for each in written for polynomial in each)

    def __bool__(self) -> bool:
        return bool(self.waves)

    def __call__(self, *values: int) -> int | Fraction:
        """The value at one integer for each of ``names``, as an ``int`` if it is whole."""
        if len(values) != len(self.names):
            raise InputError(f"the formula takes {len(self.names)} values, not {len(values)}")
        point = tuple(map(as_integer, values, self.names))
        if not all(congruence.holds(point) for congruence in self.congruences):
            return 0
        value = sum(wave.polynomials[wave.residue(point)].at(point) for wave in self.waves)
        return value.numerator if value.denominator == 1 else value

    def to_sympy(self, symbols: Sequence[Any] | None = None) -> Any:
        """A SymPy expression, by default in the plain symbols of ``names``."""
        import sympy

        symbols = [*map(sympy.Symbol, self.names)] if symbols is None else symbols
        condition = sympy.And(*(congruence.to_sympy(symbols) for congruence in self.congruences))
        return sympy.Piecewise((self.sympy_sum(symbols), condition), (0, True))

    def sympy_sum(self, symbols: Sequence[Any]) -> Any:
        """The sum of the waves, without the congruences."""
        import sympy

        return sympy.Add(*(wave.to_sympy(symbols) for wave in self.waves))

    def to_json(self) -> dict[str, Any]:
        """Plain data for ``json.dumps``. A term is its exponents and its coefficient as text."""
        return {
            "version": _JSON_VERSION,
            "symbols": list(self.names),
            "congruences": [
                {"row": json_row(row), "modulus": decimal(modulus)}
                for row, modulus in self.congruences
            ],
            "waves": [
                {
                    "row": json_row(wave.row),
                    "divisor": decimal(wave.divisor),
                    "polynomials": [
                        [[list(powers), decimal(c)] for powers, c in polynomial.terms()]
                        for polynomial in wave.polynomials
                    ],
                }
                for wave in self.waves
            ],
        }

    def written_sum(self, notation: Notation, *, full: bool) -> str:
        """The sum of the waves. Unless it is asked for in full, a long one is cut short."""
        if full or self.size <= SHOWN_TERMS:
            return " + ".join(wave.written(notation) for wave in self.waves) or "0"
        first = self.waves[0]
        starts = (
            p._replace(numerators=p.numerators[:_TERMS_IN_SUMMARY]) for p in first.polynomials
        )
        start = first._replace(polynomials=tuple(starts)).written(notation)
        return notation.fill("summary", start, f"{self.size:,}", self.degree, self.period)

    def written(self, notation: Notation, *, full: bool) -> str:
        """The sum of the waves, with the congruences."""
        body = self.written_sum(notation, full=full)
        if not (self.waves and self.congruences):
            return body
        conditions = notation.conjunction.join(map(notation.congruence, self.congruences))
        return notation.fill("conditional", body, conditions)

    def _text(self, full: bool) -> str:
        return self.written(text_notation(self.names), full=full)

    def _latex(self, full: bool) -> str:
        return self.written(latex_notation(self.names), full=full)

    def __repr__(self) -> str:
        return (
            f"<MultiQuasiPolynomial of degree {self.degree} and period {self.period} "
            f"in {len(self.names)} symbols>"
        )
