"""Chambers: cones of triples on which the multiplicity is one quasi-polynomial in the labels."""

from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from math import comb
from typing import Any

from ehrhart_cg import limits
from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.errors import InputError, LimitError
from ehrhart_cg.formulas.catalogue import cone_formula
from ehrhart_cg.integers import Vector, decimal, negative
from ehrhart_cg.lie.groups import Group
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.lie.weights import WeightLike, read_triple
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.expansions import Expansion
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.quasipoly.conditions import Notation, latex_notation, text_notation, value_at
from ehrhart_cg.quasipoly.display import LongFormula
from ehrhart_cg.quasipoly.multivariate import MultiQuasiPolynomial
from ehrhart_cg.symbolic.closures import Closure, ListedClosure
from ehrhart_cg.symbolic.fans import Fan, KostantFan, chamber_fan

MONOMIALS = limits.Limit("EHRHART_CG_MAX_MONOMIALS", 1_000_000, "monomials")

_JSON_VERSION = 1
_SHOWN_DIGITS = 20
_QUICK_MONOMIALS = 10_000  # a formula with no more is expanded without being asked for
_PATIENCE = 5  # the seconds for which a display waits for the facets, before it does without
_QUICK_PAIRS = 20_000  # with more pairs of coweights, it does not wait at all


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
    the inequality ``violated``. The inequalities and the formula are found on first use, and a
    display leaves out whichever would take long.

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
        with self._limited("the test of the tensor cone"):
            row = self._fan.violated(self._parameters)
        return None if row is None else self._fan.in_labels(row)

    @cached_property
    def inequalities(self) -> tuple[Vector, ...]:
        """The facets, as primitive rows of 3r integers whose product with the labels is ≥ 0."""
        if self._facets is not None:
            return tuple(sorted(map(self._fan.in_labels, self._facets), key=_simplest_first))
        with self._limited("the search for the facets of a chamber"):
            return tuple(sorted(self._closure.facets(), key=_simplest_first))

    @cached_property
    def formula(self) -> MultiQuasiPolynomial:
        """The quasi-polynomial in the labels. One with too many monomials is a ``LimitError``."""
        fan, names = self._fan, label_names(self._system.rank)
        if self.violated:
            return MultiQuasiPolynomial(names)
        if not fan.has_table:
            raise LimitError(
                f"{self.group} is past the ranks whose chambers can be written out; "
                "specialise gives the formula of a family in a few symbols"
            )
        MONOMIALS.check(
            self._monomials,
            f"a chamber of {self.group} can be evaluated, but written out its formula has up to",
        )
        points = [(y[0], *fan.parameters(y[1:])) for y in fan.root_lattice.basis]
        expand = Expansion(fan.terms, fan.root_lattice, points, names)
        with self._limited("the expansion of a chamber"):
            return expand(fan.bases(self._parameters))

    def interior_point(self) -> Triple:
        """A small triple on the root lattice that satisfies every inequality strictly."""
        with self._limited("the search for a point inside a chamber"):
            labels = self._closure.interior_point()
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
            condition = text_notation(label_names(self._system.rank)).inequality(failed)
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
            "violated": None if self.violated is None else list(self.violated),
            "formula": self.formula.to_json() if self._is_expandable else None,
        }

    def __repr__(self) -> str:
        if self._is_placed_soon:
            kind = "Zero region" if self.violated else "Chamber"
        else:
            kind = "Chamber or zero region"
        return f"<{kind} of {self.group} on the {self._cone} cone>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Chamber) or (self.group, self.cone) != (other.group, other.cone):
            return False
        if self._parameters == other._parameters:
            return True
        return self.violated == other.violated and self._identity == other._identity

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
    def _closure(self) -> Closure:
        if self.violated:
            return ListedClosure([negative(self.violated)])
        return self._fan.closure(self._parameters)

    @property
    def _identity(self) -> Hashable:
        with self._limited("the search for the walls of a chamber"):
            return self._closure.identity

    def _limited(self, work: str) -> clock.Budget:
        return clock.limited(f"{work} of {self.group}")

    def _failed(self, triple: Triple) -> Vector | None:
        """A condition of the chamber that a triple fails, as an affine row in the labels."""
        labels = sum(triple, ())
        if self._fan.scaled_parameters(labels) == self._parameters:
            return None
        if self.violated:
            conditions = [(-1, *negative(self.violated))]
        elif self._has_facets:
            conditions = [(0, *row) for row in self.inequalities]
        else:
            with self._limited("the search for the walls of a chamber"):
                wall = self._closure.failed(triple)
            return None if wall is None else (0, *wall)
        return next((row for row in conditions if value_at(row, labels) < 0), None)

    @property
    def _has_facets(self) -> bool:
        return self._facets is not None or "inequalities" in vars(self)

    @cached_property
    def _is_placed_soon(self) -> bool:
        """Whether a display can tell a chamber from a zero region."""
        return _ends_soon(lambda: self.violated)

    @cached_property
    def _has_facets_soon(self) -> bool:
        fan = self._fan
        if isinstance(fan, KostantFan) and fan.coweight_pairs > _QUICK_PAIRS:
            return False
        return _ends_soon(lambda: self.inequalities)

    @property
    def _monomials(self) -> int:
        degree = 0 if self.violated else self._system.polytope_dimension
        return comb(3 * self._system.rank + degree, degree)

    @property
    def _is_expandable(self) -> bool:
        has_terms = self._fan.has_table or self.violated is not None
        return has_terms and self._monomials <= MONOMIALS.value

    @property
    def _is_at_hand(self) -> bool:
        """Whether the formula has been expanded, or soon can be."""
        quick = self._is_expandable and self._monomials <= _QUICK_MONOMIALS
        return quick or "formula" in vars(self)

    def _lines(self, notation: Notation, full: bool) -> tuple[str, str, list[str]]:
        """The formula, the words that lead to its conditions, and those conditions."""
        if not (full or self._is_placed_soon):
            unknown = "0 or one formula; the triple is not yet tested against the tensor cone"
            return notation.fill("words", unknown), "where", self._description(notation)
        if self.violated:
            failing = notation.inequality((0, *self.violated))
            return "0", "outside the tensor cone, wherever this inequality fails:", [failing]
        if full or self._is_at_hand:
            body = self.formula.written_sum(notation, full=full)
        else:
            state = "not yet expanded" if self._is_expandable else "too large to expand"
            words = (
                f"a formula of degree {self._system.polytope_dimension} with up to "
                f"{_rough(self._monomials)} monomials, {state}"
            )
            if self._fan.has_table:
                words += "; it can be evaluated"
            body = notation.fill("words", words)
        if full or self._has_facets or self._has_facets_soon:
            conditions = [notation.inequality((0, *row)) for row in self.inequalities]
        else:
            conditions = self._description(notation)
        conditions += map(notation.congruence, self._fan.root_lattice.congruences)
        return body, "where", conditions

    def _description(self, notation: Notation) -> list[str]:
        """What stands for the facets while they have not been asked for."""
        triple = self._fan.triple(self._parameters)
        weights = " ".join(",".join(map(decimal, weight)) for weight in triple)
        lines = (
            f"the triple is in the same chamber as {weights}",
            "(the facets are not yet found; ask for .inequalities, or for JSON)",
        )
        return [notation.fill("words", line) for line in lines]

    def _text(self, full: bool) -> str:
        body, lead, conditions = self._lines(text_notation(label_names(self._system.rank)), full)
        return "\n".join([f"C = {body}", lead, *(f"    {line}" for line in conditions)])

    def _latex(self, full: bool) -> str:
        body, lead, conditions = self._lines(latex_notation(label_names(self._system.rank)), full)
        lines = [rf"C_{{\lambda \mu}}^{{\nu}} = {body}", rf"\text{{{lead}}}", *conditions]
        return r"\begin{array}{l} " + r" \\ ".join(lines) + r" \end{array}"


def _ends_soon(work: Callable[[], object]) -> bool:
    """Try some work for as long as a display may take. Whether it ended, and within the limits."""

    def give_up(fraction: float | None) -> float:
        raise LimitError("a display cannot wait")

    try:
        with clock.Budget(_PATIENCE, give_up):
            work()
    except LimitError:
        return False
    return True


def _rough(number: int) -> str:
    """A number in full, or the next power of ten if it is long."""
    digits = len(decimal(number))
    return f"{number:,}" if digits <= _SHOWN_DIGITS else f"1e{digits}"


def _simplest_first(row: Vector) -> tuple[int, list[int]]:
    """Rows are listed by their number of labels, and then with the early labels first."""
    return sum(entry != 0 for entry in row), [-entry for entry in row]


def chamber_at(system: RootSystem, cone: str, triple: Triple) -> Chamber:
    """A chamber whose closure holds a dominant triple, on or off the root lattice."""
    return Chamber(system, cone, chamber_fan(system, cone).scaled_parameters(sum(triple, ())))
