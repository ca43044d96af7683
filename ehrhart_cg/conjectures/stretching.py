"""The stretching conjecture: no constituent of n ↦ C(nλ, nμ, nν) has a negative coefficient."""

from fractions import Fraction
from typing import Any, NamedTuple

from ehrhart_cg.integers import decimal
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial


class Violation(NamedTuple):
    """A negative coefficient: that of n^degree, for n congruent to ``residue``."""

    residue: int
    degree: int
    coefficient: Fraction

    def to_json(self) -> dict[str, Any]:
        """Plain data for ``json.dumps``."""
        return {**self._asdict(), "coefficient": decimal(self.coefficient)}


def violations(quasipolynomial: QuasiPolynomial) -> tuple[Violation, ...]:
    """The negative coefficients of a quasi-polynomial, by residue and then by degree.

    >>> violations(QuasiPolynomial([[1, 1], [-1, 1]]))
    (Violation(residue=1, degree=0, coefficient=Fraction(-1, 1)),)
    """
    return tuple(
        Violation(residue, degree, coefficient)
        for residue, constituent in enumerate(quasipolynomial.constituents)
        for degree, coefficient in enumerate(constituent)
        if coefficient.numerator < 0
    )
