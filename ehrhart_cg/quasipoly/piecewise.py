"""Functions that are one quasi-polynomial on each of some polyhedra."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError, InputTypeError
from ehrhart_cg.integers import Vector, as_integer, brief
from ehrhart_cg.quasipoly.conditions import (
    Notation,
    json_row,
    latex_notation,
    sympy_form,
    text_notation,
    value_at,
)
from ehrhart_cg.quasipoly.display import LongFormula
from ehrhart_cg.quasipoly.multivariate import MultiQuasiPolynomial

_JSON_VERSION = 1
_SHOWN_TERMS = 400  # pieces are displayed until they add up to this many terms and rows


class Piece(NamedTuple):
    """A formula, and the closed polyhedron on whose integer points it holds.

    A row (b, a_1, ..., a_n) stands for b + a·y, which is ≥ 0 for an inequality and 0 for an
    equation. The formula holds the congruences, and is 0 where they fail.
    """

    inequalities: tuple[Vector, ...]
    equations: tuple[Vector, ...]
    formula: MultiQuasiPolynomial

    def contains(self, *values: int) -> bool:
        """Whether the polyhedron holds a point."""
        return all(value_at(row, values) >= 0 for row in self.inequalities) and not any(
            value_at(row, values) for row in self.equations
        )

    def conditions(self, notation: Notation) -> str:
        """All conditions but that a symbol be nonnegative."""
        telling = (row for row in self.inequalities if row[0] or min(row) < 0)
        return notation.conjunction.join(
            [
                *map(notation.equation, self.equations),
                *map(notation.inequality, telling),
                *map(notation.congruence, self.formula.congruences),
            ]
        )


@dataclass(frozen=True, repr=False)
class PiecewiseQuasiPolynomial(LongFormula):
    """A function of nonnegative integers: the formula of a piece that holds them, or else 0.

    ``names`` lists the symbols in the order of the rows. Pieces agree where they overlap.
    """

    names: tuple[str, ...]
    pieces: tuple[Piece, ...]
    given_symbols: tuple[Any, ...] = field(default=(), compare=False)  # the user's, from SymPy

    @property
    def symbols(self) -> tuple[Any, ...]:
        """The SymPy symbols of ``names``: the user's own, or plain ones if given as text."""
        import sympy

        given = {symbol.name: symbol for symbol in self.given_symbols}
        return tuple(given.get(name, sympy.Symbol(name)) for name in self.names)

    def __call__(self, /, *values: int, **named: int) -> int:
        """The value, with the symbols given by name or in the order of ``names``."""
        point = self._point(values, named)
        # A piece whose congruences fail here says nothing: another may hold the point.
        values_here = (piece.formula(*point) for piece in self.pieces if piece.contains(*point))
        return int(next(filter(None, values_here), 0))

    def _point(self, values: Sequence[int], named: dict[str, int]) -> Vector:
        given = dict(zip(self.names, values, strict=False)) | named
        if len(values) + len(named) != len(self.names) or given.keys() != set(self.names):
            shown = ", ".join([*map(brief, values), *(f"{name}=..." for name in named)])
            raise InputTypeError(
                f"the family takes one value for each of ({', '.join(self.names)}), not ({shown})"
            )
        point = tuple(as_integer(given[name], name) for name in self.names)
        for name, value in zip(self.names, point, strict=True):
            limits.check_digits(value, name)
            if value < 0:
                raise InputError(f"{name} is {brief(value)}, but it must not be negative")
        return point

    def to_sympy(self) -> Any:
        """A SymPy ``Piecewise`` in ``symbols``."""
        import sympy

        symbols = self.symbols
        cases = [
            (
                piece.formula.sympy_sum(symbols),
                sympy.And(
                    *(sympy_form(row, symbols) >= 0 for row in piece.inequalities),
                    *(sympy.Eq(sympy_form(row, symbols), 0) for row in piece.equations),
                    *(congruence.to_sympy(symbols) for congruence in piece.formula.congruences),
                ),
            )
            for piece in self.pieces
        ]
        return sympy.Piecewise(*cases, (0, True))

    def to_json(self) -> dict[str, Any]:
        """Plain data for ``json.dumps``."""
        pieces = [
            {
                "inequalities": [*map(json_row, piece.inequalities)],
                "equations": [*map(json_row, piece.equations)],
                "formula": piece.formula.to_json(),
            }
            for piece in self.pieces
        ]
        return {"version": _JSON_VERSION, "symbols": list(self.names), "pieces": pieces}

    def __repr__(self) -> str:
        count = len(self.pieces)
        return (
            f"<PiecewiseQuasiPolynomial in ({', '.join(self.names)}) "
            f"with {count:,} piece{'s' * (count != 1)}>"
        )

    def _cases(self, notation: Notation, full: bool) -> list[tuple[str, str]]:
        """The formula and the conditions of the pieces that are shown, and then of the rest."""
        cases: list[tuple[str, str]] = []
        room = _SHOWN_TERMS
        for piece in self.pieces:
            if room <= 0 and not full:
                rest = f"{len(self.pieces) - len(cases):,} more of {len(self.pieces):,} pieces"
                return [*cases, (notation.fill("ellipsis"), notation.fill("words", f"in {rest}"))]
            room -= piece.formula.size + len(piece.inequalities)
            conditions = piece.conditions(notation)
            body = piece.formula.written_sum(notation, full=full)
            if not conditions:
                return [(body, "")]
            cases.append((body, notation.fill("if", conditions)))
        return [*cases, ("0", notation.fill("words", "otherwise"))]

    def _text(self, full: bool) -> str:
        cases = self._cases(text_notation(self.names), full)
        if len(cases) == 1:
            return cases[0][0]
        return "\n".join(f"{conditions}:\n    {body}" for body, conditions in cases)

    def _latex(self, full: bool) -> str:
        cases = self._cases(latex_notation(self.names), full)
        if len(cases) == 1:
            return cases[0][0]
        return r"\begin{cases} " + r" \\ ".join(map(" & ".join, cases)) + r" \end{cases}"
