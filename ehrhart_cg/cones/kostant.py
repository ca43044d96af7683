"""The Kostant cone, whose lattice points are the ways to write v as a sum of positive roots."""

from ehrhart_cg.cones.forms import nonnegative, variables
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope


def kostant_cone(system: RootSystem) -> ParametricPolytope:
    """The polytopes of Kostant's partition function, in the root coordinates of v.

    A point holds the multiples of the roots that are not simple. Simple roots make up the rest.
    """
    roots = system.positive_roots[system.rank :]
    multiples, rest = variables(len(roots), system.rank)
    for root, multiple in zip(roots, multiples, strict=True):
        rest = [form - entry * multiple for form, entry in zip(rest, root, strict=True)]
    return nonnegative([*multiples, *rest], len(roots), system.rank)
