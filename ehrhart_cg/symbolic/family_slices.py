"""Where a family of triples is nonzero, and a fan whose chambers cut that part into cells.

Along a family with zero labels, the polytopes often lose most of their dimension and rows. The
few bases of the reduced polytopes then serve better than the table of the whole type.
"""

from collections.abc import Sequence
from math import comb
from typing import NamedTuple

from ehrhart_cg._kernel import counter
from ehrhart_cg.cones.tensor import has_tensor_cone, tensor_cone
from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.polyhedra.cells.listed_bases import SmallFan
from ehrhart_cg.polyhedra.cells.unions import Region, region_of
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice, solutions
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope
from ehrhart_cg.quasipoly.conditions import Congruence
from ehrhart_cg.symbolic.family_labels import Family
from ehrhart_cg.symbolic.fans import Fan

# Reduced polytopes are used up to so many choices of rows, and more where Steinberg's sum is long.
_FEW_CHOICES, _MOST_CHOICES = 20_000, 2_000_000


class Slice(NamedTuple):
    """A family is 0 outside ``support``, whose point z has the fan's parameters (1, z)·points."""

    support: Region
    fan: Fan | SmallFan
    points: Sequence[Vector]

    def parameters(self, point: Vector) -> Vector:
        return tuple([dot(point, column) for column in zip(*self.points, strict=True)])


def slice_of(fan: Fan, family: Family) -> Slice | None:
    """The slice of a family; None if it is seen to be 0 everywhere."""
    columns = list(zip(*family.labels, strict=True))
    congruences = [
        Congruence(tuple(dot(row[1:], column) for column in columns), modulus)
        for row, modulus in fan.root_lattice.congruences
    ]
    lattice = solutions(len(family.names), family.equations, congruences)
    if lattice is None:
        return None
    scaled = [fan.scaled_parameters(column) for column in columns]
    boundary = {tuple([dot(row, column) for column in scaled]) for row in fan.boundary}
    support = region_of(lattice, [*unit_vectors(len(columns)), *boundary])
    return support and _reduced(fan, family, support)


def _reduced(fan: Fan, family: Family, support: Region) -> Slice | None:
    lattice, cell = support
    points = [fan.parameters(tuple([dot(row, y) for row in family.labels])) for y in lattice.basis]
    if not (has_tensor_cone(fan.system) and fan.system.polytope_dimension):
        return Slice(support, fan, points)
    d, cone_rows = tensor_cone(fan.system)
    # These rows are affine in (z, x).
    rows = [(*row, *[0] * d) for row in cell.facets]
    rows += {(*[dot(row[d:], point) for point in points], *row[:d]) for row in cone_rows}
    _, _, equations, facets = counter.faces(rows)
    total = solutions(lattice.dimension + d, [rows[i] for i in equations])
    if total is None:
        return None
    size = len(points)
    shadows = [vector[:size] for vector in total.basis[:size]]
    if shadows != unit_vectors(size):
        # The polytopes' hulls hold lattice points on a sublattice only.
        finer = AffineLattice([lattice.point(z) for z in shadows])
        smaller = region_of(finer, map(lattice.outer, cell.facets))
        return smaller and _reduced(fan, family, smaller)
    inner = [unit_vectors(total.dimension + 1)[0], *(total.inner(rows[i]) for i in facets)]
    fibre = total.dimension - lattice.dimension
    choices = comb(sum(any(row[size:]) for row in inner), fibre)
    if choices > min(max(_FEW_CHOICES, fan.system.weyl_order**2), _MOST_CHOICES):
        return Slice(support, fan, points)
    polytope = ParametricPolytope(fibre, tuple(row[size:] + row[:size] for row in inner))
    return Slice(support, SmallFan(polytope, fan.system.period), shadows)
