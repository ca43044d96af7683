"""Chambers: cones of triples on which the multiplicity is one quasi-polynomial in the labels."""

from collections.abc import Iterable
from functools import cached_property
from math import comb
from typing import Any

from ehrhart_cg import limits
from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.errors import InputError
from ehrhart_cg.formulas.catalogue import cone_formula
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.groups import Group
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.lie.weights import WeightLike, read_triple
from ehrhart_cg.polyhedra.cells.expansions import Expansion
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.polyhedra.geometry.redundancy import interior_point, irredundant
from ehrhart_cg.quasipoly.conditions import Notation, latex_notation, text_notation
from ehrhart_cg.quasipoly.display import LongFormula
from ehrhart_cg.quasipoly.multivariate import MultiQuasiPolynomial
from ehrhart_cg.symbolic.fans import Fan, chamber_fan

MONOMIALS = limits.Limit("EHRHART_CG_MAX_MONOMIALS", 1_000_000, "monomials")

_JSON_VERSION = 1
_QUICK_MONOMIALS = 10_000  # a formula with no more is expanded without being asked for


def label_names(rank: int) -> tuple[str, ...]:
    """The names of the 3r labels: those of λ, then of μ, then of ν."""
    return tuple(f"{weight}{i + 1}" for weight in ("lambda", "mu", "nu") for i in range(rank))


def label_symbols(rank: int) -> tuple[Any, ...]:
    """The SymPy symbols of the 3r labels."""
    import sympy

    return tuple(map(sympy.Symbol, label_names(rank)))


class Chamber(LongFormula):
    """A cone of triples, and the quasi-polynomial in the 3r labels that is C on its closure.

    A triple outside the tensor cone gets a *zero region* instead: the dominant triples that fail
    the inequality ``violated``. The inequalities and the formula are found on first use.

    >>> import ehrhart_cg as cg
    >>> chamber = cg.formula("A2").chamber((2, 9), (9, 9), (9, 10))
    >>> print(chamber.formula)
    lambda1 + 1  if lambda1 - lambda2 + mu1 - mu2 - nu1 + nu2 = 0 mod 3, else 0
    """

    def __init__(
        self,
        system: RootSystem,
        cone: str,
        parameters: Vector,
        facets: Iterable[Vector] | None = None,
    ) -> None:
        """The chamber of some parameters. A caller who knows its facets in them may pass them."""
        self._system = system
        self._cone = cone
        self._parameters = parameters
        self._facets = None if facets is None else tuple(facets)

    @property
    def group(self) -> str:
        return self._system.name

    @property
    def cone(self) -> str:
        return self._cone

    @property
    def symbols(self) -> tuple[Any, ...]:
        """The SymPy symbols of the labels, the same as those of the ``Formula``."""
        return label_symbols(self._system.rank)

    @cached_property
    def violated(self) -> Vector | None:
        """In a zero region, a row of 3r integers that is negative there and ≥ 0 wherever C ≠ 0."""
        worst = min(self._fan.boundary, key=lambda row: (dot(row, self._parameters), row))
        return self._fan.in_labels(worst) if dot(worst, self._parameters) < 0 else None

    @cached_property
    def inequalities(self) -> tuple[Vector, ...]:
        """The facets, as primitive rows of 3r integers whose product with the labels is ≥ 0."""
        rows = self._walls if self._facets is None else map(self._fan.in_labels, self._facets)
        facets = irredundant(rows) if self._facets is None else rows
        return tuple(sorted(facets, key=lambda row: (sum(map(bool, row)), [-x for x in row])))

    @cached_property
    def formula(self) -> MultiQuasiPolynomial:
        """The quasi-polynomial in the labels. One with too many monomials is a ``LimitError``."""
        fan, names = self._fan, label_names(self._system.rank)
        if self.violated:
            return MultiQuasiPolynomial(names)
        MONOMIALS.check(
            self._monomials,
            f"a chamber of {self.group} can be evaluated, but written out its formula has up to",
        )
        points = [(y[0], *fan.parameters(y[1:])) for y in fan.root_lattice.basis]
        return Expansion(fan.terms, fan.root_lattice, points, names)(fan.bases(self._parameters))

    def interior_point(self) -> Triple:
        """A small triple on the root lattice that satisfies every inequality strictly."""
        labels = interior_point(self.inequalities)
        return triple_at(self._system, primitive(self._fan.scaled_parameters(labels)))

    def contains(
        self, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str = "dynkin"
    ) -> bool:
        """Whether the closed chamber holds a triple. A zero region is open at ``violated``."""
        triple = read_triple(Group([self._system]), lam, mu, nu, basis)
        return triple is not None and self._failed(triple) is None

    def __call__(
        self, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str = "dynkin"
    ) -> int:
        """The multiplicity at a triple of the chamber."""
        triple = read_triple(Group([self._system]), lam, mu, nu, basis)
        if triple is None:
            return 0
        if failed := self._failed(triple):
            row = (-1 if self.violated else 0, *failed)
            condition = text_notation(label_names(self._system.rank)).inequality(row)
            raise InputError(f"the triple is outside this chamber, on which {condition}")
        if self._is_at_hand:
            return int(self.formula(*sum(triple, ())))
        return cone_formula(self._system, self._cone).coefficient(triple)

    def to_sympy(self) -> Any:
        """The formula in ``symbols``, with the condition of the root lattice."""
        return self.formula.to_sympy(self.symbols)

    def to_json(self) -> dict[str, Any]:
        """Plain data for ``json.dumps``. A formula too large to write out is ``None``."""
        return {
            "version": _JSON_VERSION,
            "group": self.group,
            "cone": self._cone,
            "symbols": list(label_names(self._system.rank)),
            "inequalities": [list(row) for row in self.inequalities],
            "violated": self.violated and list(self.violated),
            "formula": self.formula.to_json() if self._is_expandable else None,
        }

    def __repr__(self) -> str:
        kind = "Zero region" if self.violated else "Chamber"
        return f"<{kind} of {self.group} on the {self._cone} cone>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Chamber) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __reduce__(self) -> tuple[object, ...]:
        return Chamber, (self._system, self._cone, self._parameters, self._facets)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"a chamber is immutable, so {name} cannot be set")
        super().__setattr__(name, value)

    @property
    def _fan(self) -> Fan:
        return chamber_fan(self._system, self._cone)

    @cached_property
    def _walls(self) -> frozenset[Vector]:
        """Rows in the labels that cut out the closure, most of them redundant."""
        if self.violated:
            return frozenset([tuple(-entry for entry in self.violated)])
        rows = (*self._fan.walls(self._parameters), *self._fan.boundary)
        return frozenset(map(self._fan.in_labels, rows))

    @property
    def _identity(self) -> tuple[str, str, frozenset[Vector]]:
        return self.group, self._cone, self._walls

    def _failed(self, triple: Triple) -> Vector | None:
        labels, least = sum(triple, ()), 1 if self.violated else 0
        known = self._facets or "inequalities" in vars(self)
        rows = self.inequalities if known and not self.violated else self._walls
        return next((row for row in rows if dot(row, labels) < least), None)

    @property
    def _monomials(self) -> int:
        degree = 0 if self.violated else self._system.polytope_dimension
        return comb(3 * self._system.rank + degree, degree)

    @property
    def _is_expandable(self) -> bool:
        return self._monomials <= MONOMIALS.value

    @property
    def _is_at_hand(self) -> bool:
        quick = self._is_expandable and self._monomials <= _QUICK_MONOMIALS
        return quick or "formula" in vars(self)

    def _lines(self, notation: Notation, full: bool) -> tuple[str, str, list[str]]:
        """The formula, the words that lead to its conditions, and those conditions."""
        if self.violated:
            failing = notation.inequality((0, *self.violated))
            return "0", "outside the tensor cone, wherever this inequality fails:", [failing]
        if full or self._is_at_hand:
            body = self.formula.written_sum(notation, full=full)
        else:
            state = "not yet expanded" if self._is_expandable else "too large to expand"
            words = (
                f"a formula of degree {self._system.polytope_dimension} with up to "
                f"{self._monomials:,} monomials, {state}; it can be evaluated"
            )
            body = notation.fill("words", words)
        conditions = [notation.inequality((0, *row)) for row in self.inequalities]
        conditions += map(notation.congruence, self._fan.root_lattice.congruences)
        return body, "where", conditions

    def _text(self, full: bool) -> str:
        body, lead, conditions = self._lines(text_notation(label_names(self._system.rank)), full)
        return "\n".join([f"C = {body}", lead, *(f"    {line}" for line in conditions)])

    def _latex(self, full: bool) -> str:
        body, lead, conditions = self._lines(latex_notation(label_names(self._system.rank)), full)
        lines = [rf"C_{{\lambda \mu}}^{{\nu}} = {body}", rf"\text{{{lead}}}", *conditions]
        return r"\begin{array}{l} " + r" \\ ".join(lines) + r" \end{array}"


def chamber_at(system: RootSystem, cone: str, triple: Triple) -> Chamber:
    """A chamber whose closure holds a dominant triple, on or off the root lattice."""
    return Chamber(system, cone, chamber_fan(system, cone).scaled_parameters(sum(triple, ())))
