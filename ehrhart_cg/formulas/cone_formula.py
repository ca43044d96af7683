"""What the formulas of one simple type on one cone have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg.formulas import bounds, storage
from ehrhart_cg.formulas.tables import VertexTable, table_name, vertex_table
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import RootSystem, Triple, dilate, excess
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

# Rough seconds on one core. They choose methods and refuse hopeless work, and decide no answer.
_BUILD_A_BASIS = 2e-5
_LOAD_A_BASIS = 2e-7
_MAKE_A_TERM = 1e-6  # for each unit of dimension
_HORNER_STEP = 2.5e-9
_KEPT_RINGS = 4


class ConeFormula(ABC):
    """Multiplicities as sums of the terms of one table, which is loaded on first use."""

    def __init__(self, system: RootSystem, cone: str, bases: int) -> None:
        self.system = system
        self.cone = cone
        self._bases = bases  # roughly, for estimates

    @cached_property
    def table(self) -> VertexTable:
        return vertex_table(self.system, self.cone)

    @property
    def is_loaded(self) -> bool:
        return "table" in vars(self)

    @abstractmethod
    def coefficient(self, triple: Triple) -> int:
        """The multiplicity of V_ν in V_λ ⊗ V_μ."""

    @abstractmethod
    def coefficients(self, triples: Sequence[Triple]) -> list[int]:
        """The multiplicities of many triples, on all cores."""

    @abstractmethod
    def lattice_stretch(self, triple: Triple) -> QuasiPolynomial:
        """The stretching function of a triple on the root lattice."""

    @abstractmethod
    def cost(self, triple: Triple, stretching: bool = False) -> float:
        """The estimated seconds for a triple on the root lattice, once the table is loaded."""

    def stretch(self, triple: Triple) -> QuasiPolynomial:
        """The stretching function of any triple."""
        return stretch_off_lattice(self.system, triple, self.lattice_stretch)

    def setup_cost(self) -> float:
        """The estimated seconds to load or build the table; 0 once it is loaded."""
        if self.is_loaded:
            return 0
        stored = storage.is_stored(table_name(self.system, self.cone))
        return 1e-3 + self._bases * (_LOAD_A_BASIS if stored else _BUILD_A_BASIS)

    def _bits(self, k: Vector, stretching: bool) -> int:
        return (bounds.stretch_bits if stretching else bounds.count_bits)(self.system, k)

    def _seconds(self, terms: float, bits: int, stretching: bool) -> float:
        d = self.system.polytope_dimension
        rings = bits // RING_BITS + 1
        steps = 8 + (d * d * min(self.system.period, 4) / 2 if stretching else d)
        made = max(rings - _KEPT_RINGS, 0) * min(terms, self._bases)
        return rings * terms * steps * _HORNER_STEP + made * (4 + d) * _MAKE_A_TERM

    def _check(self, seconds: float) -> None:
        if seconds > 1:
            limits.SECONDS.check(seconds, f"the formula of {self.system} would take about")

    def _sum(
        self,
        work: Callable[[int, int, int, Progress], list[int]],
        terms: float,
        bits: int,
        stretching: bool,
    ) -> list[int]:
        """Run one of the kernel's sums, of about so many terms, for results below 2^bits."""
        seconds = self._seconds(terms, bits, stretching)
        self._check(seconds)
        threads = limits.threads() if seconds > 5e-4 else 1
        with Progress("Summing terms") as report:
            return work(self.system.period if stretching else 0, bits, threads, report)

    def _quasipolynomial(self, numerators: list[int]) -> QuasiPolynomial:
        denominator = bounds.stretch_denominator(self.system)
        coefficients = [Fraction(numerator, denominator) for numerator in numerators]
        length = self.system.polytope_dimension + 1
        return QuasiPolynomial(
            [coefficients[start : start + length] for start in range(0, len(coefficients), length)]
        )


def stretch_off_lattice(
    system: RootSystem, triple: Triple, lattice_stretch: Callable[[Triple], QuasiPolynomial]
) -> QuasiPolynomial:
    """The stretching function of a triple, from that of its first multiple on the root lattice."""
    order = system.lattice_order(excess(triple))
    return lattice_stretch(triple if order == 1 else dilate(triple, order)).spread(order)
