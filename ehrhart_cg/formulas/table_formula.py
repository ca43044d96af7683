"""What the formulas that sum the terms of a table have in common."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg._kernel.tables import Counter
from ehrhart_cg.cones.kostant import kostant_dimension
from ehrhart_cg.formulas import bounds, storage
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.formulas.tables import VertexTable, table_name, vertex_table
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.planning import rates
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial, over_denominator

_KEPT_RINGS = 4  # the kernel keeps the terms of so many rings, and makes the others afresh
_CLASSES_OF_A_TERM = 4  # few terms have more, however long the period is
_SECONDS_FOR_THREADS = 5e-4  # a shorter sum does not pay for starting them

KernelSum = Callable[[int, int, int, Progress], list[int]]  # of period, bits, threads, progress


class TableSize(NamedTuple):
    """The bases in a table, and how many are active at once in the mean."""

    bases: int
    active: int


class TableFormula(ConeFormula):
    """Multiplicities as sums of the terms of one table, which is loaded on first use.

    The Kostant cone has more ``copies`` of each root for a product of more than two factors.
    """

    def __init__(self, system: RootSystem, cone: str, size: TableSize, copies: int = 1) -> None:
        super().__init__(system, cone)
        self.size = size
        self.copies = copies
        self._dimension = kostant_dimension(system, copies)

    @cached_property
    def table(self) -> VertexTable:
        return vertex_table(self.system, self.cone, self.copies)

    def load(self) -> None:
        _ = self.table, self.counter

    @property
    def is_loaded(self) -> bool:
        """Whether the table is loaded. Its counter may still have to be."""
        return "table" in vars(self)

    @cached_property
    def set_up_seconds(self) -> float:
        """The estimated seconds to load or build the table."""
        stored = storage.is_stored(table_name(self.system, self.cone, self.copies))
        each_basis = rates.LOAD_A_BASIS if stored else rates.BUILD_A_BASIS
        cone_entries = (self._dimension + 3 * self.system.rank) ** 2
        return rates.CALL + cone_entries * rates.NODE + self.size.bases * each_basis

    @cached_property
    def counter(self) -> Counter | None:
        """The compiled way from unchecked labels to an answer, if every sum is short."""
        return self._make_counter()

    def quick_value(self, lam: object, mu: object, nu: object) -> int | None:
        """The counter's multiplicity. It declines unusual input, and long labels."""
        return None if self.counter is None else self.counter.one(lam, mu, nu)

    def quick_function(self, lam: object, mu: object, nu: object) -> QuasiPolynomial | None:
        """The counter's stretching function. It also declines a triple off the root lattice."""
        if self.counter is None:
            return None
        numerators = self.counter.dilations(lam, mu, nu, self.system.period)
        return None if numerators is None else self._quasipolynomial(numerators)

    def coefficient(self, triple: Triple) -> int:
        value = self.quick_value(*triple)
        return self._long_value(triple) if value is None else value

    def coefficients(self, triples: Sequence[Triple]) -> list[int]:
        if self.counter is None:
            return self._long_values(triples)
        values = self.counter.many(list(triples), limits.threads())
        declined = [triple for triple, value in zip(triples, values, strict=True) if value is None]
        others = iter(self._long_values(declined) if declined else ())
        return [next(others) if value is None else value for value in values]

    def lattice_stretch(self, triple: Triple) -> QuasiPolynomial:
        function = self.quick_function(*triple)
        return self._long_function(triple) if function is None else function

    @abstractmethod
    def _make_counter(self) -> Counter | None: ...

    @abstractmethod
    def _long_value(self, triple: Triple) -> int:
        """The multiplicity, by a sum that has an estimate, threads and a progress line."""

    def _long_values(self, triples: Sequence[Triple]) -> list[int]:
        return [self._long_value(triple) for triple in triples]

    @abstractmethod
    def _long_function(self, triple: Triple) -> QuasiPolynomial:
        """The stretching function on the root lattice, by such a sum."""

    def _bits(self, k: Vector, stretching: bool) -> int:
        bound = bounds.stretch_bits if stretching else bounds.count_bits
        return bound(self.system, k, self.copies)

    def _seconds(self, terms: int, bits: int, stretching: bool) -> float:
        """The estimated seconds on one core to add so many terms, for results below 2^bits."""
        d = self._dimension
        rings = bits // RING_BITS + 1
        substitutions = min(self.system.period, _CLASSES_OF_A_TERM)
        horner_steps = substitutions * d * d / 2 if stretching else d
        adding = rings * terms * (rates.READ_A_TERM + horner_steps * rates.HORNER_STEP)
        made_afresh = max(rings - _KEPT_RINGS, 0) * min(terms, self.size.bases)
        return adding + made_afresh * (d + 1) * rates.MAKE_A_TERM

    def _check(self, seconds: float) -> None:
        if seconds > 1:  # no limit is lower
            limits.SECONDS.check(seconds, f"the formula of {self.system} would take about")

    def _threads(self, seconds: float) -> int:
        return limits.threads() if seconds > _SECONDS_FOR_THREADS else 1

    def _sum(self, kernel_sum: KernelSum, bits: int, stretching: bool, threads: int) -> list[int]:
        period = self.system.period if stretching else 0
        with Progress("Summing terms") as report:
            return kernel_sum(period, bits, threads, report)

    @cached_property
    def _denominator(self) -> int:
        return bounds.stretch_denominator(self.system, self.copies)

    def _quasipolynomial(self, numerators: list[int]) -> QuasiPolynomial:
        if not any(numerators):
            return ZERO
        length = self._dimension + 1
        rows = [numerators[start : start + length] for start in range(0, len(numerators), length)]
        return over_denominator(rows, self._denominator)
