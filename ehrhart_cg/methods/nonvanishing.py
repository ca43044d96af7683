"""Whether a multiplicity is nonzero, where linear programming can tell without a count."""

from ehrhart_cg.cones.tensor import has_tensor_cone
from ehrhart_cg.formulas.catalogue import brion_formula
from ehrhart_cg.lie.root_systems import RootSystem, Triple, excess
from ehrhart_cg.methods import enumeration, klimyk
from ehrhart_cg.methods.methods import Question
from ehrhart_cg.methods.saturation import hive_is_nonempty
from ehrhart_cg.polyhedra.geometry.feasibility import is_feasible
from ehrhart_cg.polyhedra.geometry.reduction import Factor

_QUICK_COUNT = 1e-2  # seconds


def occurs_without_counting(system: RootSystem, triple: Triple) -> bool | None:
    """Whether V_ν occurs in V_λ ⊗ V_μ, or None if a count is needed or is quicker.

    Only type A is saturated. Elsewhere a polytope may have points and yet no lattice point.
    """
    if system.lattice_order(excess(triple)) > 1:
        return False
    if system.series == "A":
        partitions = enumeration.partitions_of(triple)
        return partitions is not None and hive_is_nonempty(*partitions)
    if brion_formula(system) or not has_tensor_cone(system):
        return None
    if klimyk.cost(system, triple) < _QUICK_COUNT:
        return None
    reduction = Question(system, triple, stretching=False).polytope.reduction
    if reduction is None or reduction.step > 1:
        return False
    return all(map(_holds_a_unit_cube, reduction.factors)) or None


def _holds_a_unit_cube(factor: Factor) -> bool:
    """If so, rounding the cube's centre gives a lattice point."""
    shrunk = [(2 * b - sum(map(abs, a)), *(2 * entry for entry in a)) for b, *a in factor.rows]
    return is_feasible(shrunk)
