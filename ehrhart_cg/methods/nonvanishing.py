"""Whether a multiplicity is nonzero, where linear programming can tell without a count."""

from ehrhart_cg.cones.tensor import has_tensor_cone
from ehrhart_cg.formulas.catalogue import brion_formula
from ehrhart_cg.methods import klimyk
from ehrhart_cg.methods.questions import Coefficient
from ehrhart_cg.methods.reduced_polytopes import reduction_seconds
from ehrhart_cg.methods.saturation import hive_is_nonempty
from ehrhart_cg.methods.skew_shapes import partitions_of
from ehrhart_cg.planning.steps import if_cheap
from ehrhart_cg.polyhedra.geometry.feasibility import is_feasible
from ehrhart_cg.polyhedra.geometry.reduction import Factor


def occurs_without_counting(question: Coefficient) -> bool | None:
    """Whether V_ν occurs in V_λ ⊗ V_μ, or None if a count is needed or is quicker.

    Only type A is saturated. Elsewhere a polytope may have points and yet no lattice point.
    """
    system = question.system
    if system.series == "A":
        partitions = partitions_of(question.triple)
        return partitions is not None and hive_is_nonempty(*partitions)
    if brion_formula(system) or not has_tensor_cone(system):
        return None
    count = if_cheap(klimyk.coefficient_plan(question), reduction_seconds(system))
    if count is not None:
        return count > 0
    reduction = question.polytope.reduction
    if reduction is None or reduction.step > 1:
        return False
    return True if all(map(_holds_a_unit_cube, reduction.factors)) else None


def _holds_a_unit_cube(factor: Factor) -> bool:
    """If so, rounding the cube's centre gives a lattice point."""
    shrunk = [(2 * b - sum(map(abs, a)), *(2 * entry for entry in a)) for b, *a in factor.rows]
    return is_feasible(shrunk)
