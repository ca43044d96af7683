"""``Formula``: the multiplicities of one group as a function of the weights."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from math import prod
from typing import TYPE_CHECKING, Any

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError, InputTypeError, LimitError
from ehrhart_cg.formulas.catalogue import brion_formula, cone_formula, evaluating_formula
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.formulas.table_formula import TableFormula
from ehrhart_cg.integers import as_entries, brief
from ehrhart_cg.lie.groups import Group, GroupLike, read_group
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.lie.weights import WeightLike, read_triple
from ehrhart_cg.multiplicities.fallback import with_fallback
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.univariate import ONE, ZERO, QuasiPolynomial

if TYPE_CHECKING:
    from ehrhart_cg.quasipoly.piecewise import PiecewiseQuasiPolynomial
    from ehrhart_cg.symbolic.chambers import Chamber
    from ehrhart_cg.symbolic.generating_functions import GeneratingFunction

_BATCH = 8192  # triples that go to the kernel at once


class Formula:
    """The multiplicity C(λ, μ, ν) of V_ν in V_λ ⊗ V_μ, as a sum of precomputed terms.

    ``formula`` makes one. It may be shared between threads, and is pickled by name.

    >>> F = formula("C3")
    >>> F((25, 42, 22), (36, 38, 50), (31, 33, 48))
    87348857
    >>> print(F.stretch((9, 0, 8), (8, 12, 9), (7, 7, 3)))
    1/30*n^5 + 3/8*n^4 + 19/12*n^3 + 25/8*n^2 + 173/60*n + 1
    """

    __slots__ = ("_cones", "_factors", "_group", "_recipe", "_table")

    def __init__(self, group: Group, factors: tuple[ConeFormula, ...], cone: str) -> None:
        self._group = group
        self._recipe = group.name, cone
        self._cones = tuple([factor.cone for factor in factors])
        self._factors = tuple([evaluating_formula(factor, cone) for factor in factors])
        for factor in self._factors:
            factor.load()
        only = self._factors[0] if group.is_simple else None
        self._table = only if isinstance(only, TableFormula) else None

    @property
    def group(self) -> str:
        return self._group.name

    @property
    def rank(self) -> int:
        return self._group.rank

    @property
    def cone(self) -> str:
        """``"hive"``, ``"bz"`` or ``"kostant"``; a product of types may give ``"hive+bz"``."""
        return "+".join(dict.fromkeys(self._cones))

    @property
    def symbols(self) -> tuple[Any, ...]:
        """The 3r SymPy symbols of the labels: those of λ, then of μ, then of ν."""
        from ehrhart_cg.symbolic.chambers import label_symbols

        return label_symbols(self.rank)

    def __repr__(self) -> str:
        return f"<Formula of {self.group} on the {self.cone} cone>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Formula) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __reduce__(self) -> tuple[object, ...]:
        return formula, self._recipe

    def __call__(
        self, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str = "dynkin"
    ) -> int:
        if self._table is not None and basis == "dynkin":
            value = self._table.quick_value(lam, mu, nu)
            if value is not None:
                return value
        triple = read_triple(self._group, lam, mu, nu, basis)
        if triple is None:
            return 0
        return prod(factor.coefficient(share) for factor, share in self._shares(triple))

    def many(self, triples: Iterable[Iterable[WeightLike]], basis: str = "dynkin") -> list[int]:
        """The multiplicity of each triple (λ, μ, ν), computed on all cores."""
        if not isinstance(triples, Iterable):
            raise InputTypeError(f"triples is {brief(triples)}, but it must be a sequence")
        values: list[int] = []
        remaining = iter(triples)
        with Progress("Evaluating", "triples") as report:
            while batch := list(islice(remaining, _BATCH)):
                values += self._batch(batch, basis, len(values))
                report(len(values))
        return values

    def stretch(
        self, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str = "dynkin"
    ) -> QuasiPolynomial:
        """The quasi-polynomial whose value at each n ≥ 1 is C(nλ, nμ, nν)."""
        if self._table is not None and basis == "dynkin":
            function = self._table.quick_function(lam, mu, nu)
            if function is not None:
                return function
        triple = read_triple(self._group, lam, mu, nu, basis)
        if triple is None:
            return ZERO
        return prod((factor.stretch(share) for factor, share in self._shares(triple)), start=ONE)

    def chamber(
        self, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str = "dynkin"
    ) -> "Chamber":
        """A chamber whose closure holds the triple, with the formula that is valid on it."""
        from ehrhart_cg.symbolic.chambers import chamber_at

        system = self._simple("a chamber")
        triple = read_triple(self._group, lam, mu, nu, basis)
        if triple is None:
            raise InputError("the sizes of lam and mu do not add up to that of nu: C is 0")
        return chamber_at(system, self.cone, triple)

    def chambers(self) -> "Iterator[Chamber]":
        """Yield each chamber once, lazily, by walking across facets."""
        from ehrhart_cg.symbolic.chamber_walk import walk_chambers

        return walk_chambers(self._simple("a walk over chambers"), self.cone)

    def specialise(
        self, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str = "dynkin"
    ) -> "PiecewiseQuasiPolynomial":
        """The multiplicities of a family whose labels are integer-affine in some symbols."""
        from ehrhart_cg.symbolic.families import specialise

        return specialise(self._simple("a family"), self.cone, lam, mu, nu, basis, self._group)

    def generating_function(self) -> "GeneratingFunction":
        """The rational function Σ C(λ, μ, ν) x^λ y^μ z^ν."""
        from ehrhart_cg.symbolic.generating_functions import generating_function

        system = self._simple("a generating function")
        if brion_formula(system) is None:
            raise LimitError(
                f"{system} is past the ranks that have a generating function, "
                "which are A4, B3, C3, D4 and G2"
            )
        return generating_function(system)

    @property
    def _identity(self) -> tuple[str, ...]:
        return self.group, *self._cones

    def _simple(self, purpose: str) -> RootSystem:
        return self._group.simple(purpose)

    def _shares(self, triple: Triple) -> Iterator[tuple[ConeFormula, Triple]]:
        shares = (share for _, share in self._group.split_triple(triple))
        return zip(self._factors, shares, strict=True)

    def _batch(self, batch: list[Any], basis: str, start: int) -> list[int]:
        values: list[int | None] = [None] * len(batch)
        if self._table is not None and self._table.counter is not None and basis == "dynkin":
            values = self._table.counter.many(batch, limits.threads())
        unusual: dict[int, Triple] = {}  # left by the counter, and not plainly 0
        for place, value in enumerate(values):
            if value is None and (triple := self._read(batch[place], basis, start + place)):
                unusual[place] = triple
        shares = [self._group.split_triple(triple) for triple in unusual.values()]
        columns = [
            factor.coefficients([each[i][1] for each in shares])
            for i, factor in enumerate(self._factors)
        ]
        for place, *factors in zip(unusual, *columns, strict=True):
            values[place] = prod(factors)
        return [value or 0 for value in values]

    def _read(self, item: object, basis: str, index: int) -> Triple | None:
        weights: tuple[Any, ...] = as_entries(item, f"triples[{index}]")
        if len(weights) != 3:
            raise InputError(f"triples[{index}] has {len(weights)} weights, but it must have 3")
        try:
            return read_triple(self._group, weights[0], weights[1], weights[2], basis)
        except (InputError, InputTypeError) as error:
            raise type(error)(f"triples[{index}]: {error}") from None


def formula(group: GroupLike, cone: str = "auto") -> Formula:
    """The formula of a group. Its table is built on first use and cached on disk.

    ``cone`` is ``"hive"`` (type A), ``"bz"`` (the other types) or ``"kostant"``. The default takes
    the hive or BZ cone up to A4, B3, C3, D4 and G2, and the Kostant cone beyond. Values are the
    same on every cone, so the default sums whichever table is quickest. Past the tables, what the
    formula cannot do within the limits is handed to the other methods.
    """
    semisimple = read_group(group)
    factors = [with_fallback(cone_formula(system, cone)) for system in semisimple.factors]
    return _formula(semisimple, tuple(factors), cone)


_formula = cache(Formula)
