"""What every formula of one simple type offers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from ehrhart_cg.lie.root_systems import RootSystem, Triple, dilate, excess
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial


class ConeFormula(ABC):
    """The multiplicities of one type, from the generating function of one cone."""

    def __init__(self, system: RootSystem, cone: str) -> None:
        self.system = system
        self.cone = cone

    def load(self) -> None:  # noqa: B027
        """Load or build what all evaluations need, before threads or processes share it."""

    @abstractmethod
    def coefficient(self, triple: Triple) -> int:
        """The multiplicity of V_ν in V_λ ⊗ V_μ."""

    def coefficients(self, triples: Sequence[Triple]) -> list[int]:
        """The multiplicities of many triples."""
        return [self.coefficient(triple) for triple in triples]

    @abstractmethod
    def lattice_stretch(self, triple: Triple) -> QuasiPolynomial:
        """The stretching function of a triple on the root lattice."""

    def stretch(self, triple: Triple) -> QuasiPolynomial:
        """The stretching function of any triple."""
        return stretch_off_lattice(self.system, triple, self.lattice_stretch)


def stretch_off_lattice(
    system: RootSystem, triple: Triple, lattice_stretch: Callable[[Triple], QuasiPolynomial]
) -> QuasiPolynomial:
    """The stretching function of a triple, from that of its first multiple on the root lattice."""
    order = system.lattice_order(excess(triple))
    return lattice_stretch(triple if order == 1 else dilate(triple, order)).spread(order)
