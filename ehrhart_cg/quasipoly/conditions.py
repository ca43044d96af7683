"""Affine inequalities, equations and congruences, and how they are written.

A row (b, a_1, ..., a_n) is the affine form b + a·y.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ehrhart_cg.integers import Vector, decimal, dot
from ehrhart_cg.quasipoly import printing

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)


class Congruence(NamedTuple):
    """The condition that the modulus divide the affine form of the row."""

    row: Vector
    modulus: int

    def holds(self, values: Vector) -> bool:
        return value_at(self.row, values) % self.modulus == 0

    def to_sympy(self, symbols: Sequence[Any]) -> Any:
        import sympy

        remainder = sympy.Mod(sympy_form(self.row, symbols), self.modulus, evaluate=False)
        return sympy.Eq(remainder, 0, evaluate=False)


def value_at(row: Vector, values: Vector) -> int:
    """The value of an affine form."""
    return row[0] + dot(row[1:], values)


def sympy_form(row: Vector, symbols: Sequence[Any]) -> Any:
    """An affine form as a SymPy expression."""
    import sympy

    return sympy.Add(row[0], *(a * symbol for a, symbol in zip(row[1:], symbols, strict=True)))


def json_row(row: Vector) -> list[str]:
    """A row for JSON. Its entries are text, because they may have any size."""
    return [decimal(entry) for entry in row]


class Notation(NamedTuple):
    """The way of writing formulas in some variables, as text or as LaTeX."""

    names: Sequence[str]
    sum: Callable[[Iterable[printing.Term]], str]
    monomial: Callable[[Sequence[str], Sequence[int]], str]
    conjunction: str
    templates: dict[str, str]

    def fill(self, template: str, *parts: str | int) -> str:
        return self.templates[template].format(
            *(part if isinstance(part, str) else decimal(part) for part in parts)
        )

    def form(self, row: Vector) -> str:
        return self.sum([*zip(row[1:], self.names, strict=True), (row[0], "")])

    def inequality(self, row: Vector) -> str:
        """The condition that a form be nonnegative, with no minus sign."""
        if max(row[1:], default=0) <= 0:
            return self.fill("at most", *self._sides(row)[::-1])
        return self.fill("at least", *self._sides(row))

    def equation(self, row: Vector) -> str:
        """The condition that a form vanish, with the last variable on the left."""
        last = next(entry for entry in reversed(row) if entry)
        sides = self._sides(row)
        return " = ".join(sides if last > 0 else sides[::-1])

    def congruence(self, congruence: Congruence) -> str:
        (constant, *linear), modulus = congruence
        return self.fill("congruence", self.form((0, *linear)), -constant % modulus, modulus)

    def _sides(self, row: Vector) -> list[str]:
        return [self.form(tuple(max(sign * entry, 0) for entry in row)) for sign in (1, -1)]


def text_notation(names: Sequence[str]) -> Notation:
    """Plain text.

    >>> text_notation("ab").inequality((-1, 2, -1))
    '2*a >= b + 1'
    """
    templates = {
        "at least": "{} >= {}",
        "at most": "{} <= {}",
        "congruence": "{} = {} mod {}",
        "quotient": "({})/{}",
        "alternating": "(-1)^({})*({})",
        "periodic": "[{}][({}) mod {}]",
        "conditional": "{}  if {}, else 0",
        "if": "if {}",
        "words": "{}",
        "ellipsis": "...",
        "summary": "{} + ... ({} terms, degree {}, period {})",
    }
    return Notation(names, printing.sum_text, printing.monomial_text, " and ", templates)


def latex_notation(names: Sequence[str]) -> Notation:
    r"""LaTeX for math mode.

    >>> print(latex_notation(["mu1", "size"]).inequality((0, 2, -1)))
    2 \mu_{1} \geq \mathit{size}
    """
    templates = {
        "at least": r"{} \geq {}",
        "at most": r"{} \leq {}",
        "congruence": r"{} \equiv {} \pmod{{{}}}",
        "quotient": "({})/{}",
        "alternating": r"(-1)^{{{}}} \left({}\right)",
        "periodic": r"\left[{}\right]_{{({}) \bmod {}}}",
        "conditional": r"\begin{{cases}} {} & {} \\ 0 & \text{{otherwise}} \end{{cases}}",
        "if": "{}",
        "words": r"\text{{{}}}",
        "ellipsis": r"\vdots",
        "summary": r"{} + \cdots \text{{ ({} terms, degree {}, period {})}}",
    }
    typeset = [_latex_name(name) for name in names]
    return Notation(typeset, printing.sum_latex, printing.monomial_latex, r",\ ", templates)


def _latex_name(name: str) -> str:
    indexed = re.fullmatch(r"([^\W\d_]+)_?([0-9]+)", name)
    stem, index = (indexed[1], f"_{{{indexed[2]}}}") if indexed else (name, "")
    if stem in _GREEK.split():
        return f"\\{stem}{index}"
    escaped = stem.replace("_", r"\_")
    return (escaped if len(stem) == 1 else rf"\mathit{{{escaped}}}") + index
