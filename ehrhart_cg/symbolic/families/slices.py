"""Where a family of triples is nonzero, and its polytopes there.

Along a family with zero labels, the polytopes often lose most of their dimension and rows. The
reduced polytopes tell where the family is nonzero at any rank, with no list of the tensor cone's
facets.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg._kernel import counter
from ehrhart_cg.cones.tensor import has_tensor_cone, tensor_cone
from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.polyhedra.cells.cell_walk import perturbed
from ehrhart_cg.polyhedra.cells.elimination import without_fixed_coordinates
from ehrhart_cg.polyhedra.cells.tableaux import nonempty_cone
from ehrhart_cg.polyhedra.cells.unions import Region, region_of
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice, solutions
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope
from ehrhart_cg.quasipoly.conditions import Congruence
from ehrhart_cg.symbolic.families.labels import Family
from ehrhart_cg.symbolic.fans import Fan

COORDINATES = limits.Limit("EHRHART_CG_MAX_FAMILY_DIMENSION", 60, "coordinates")

_MIDDLE_SCALE = 16


class Slice(NamedTuple):
    """A family is 0 outside ``support``, whose point (1, z) has the parameters (1, z)·``points``.

    ``polytopes`` are the hive or BZ polytopes, if the type has them, in the parameters (1, z).
    They have one row for each facet, and full dimension inside the support.
    """

    support: Region
    points: Sequence[Vector]
    polytopes: ParametricPolytope | None

    @property
    def middle(self) -> Vector:
        """A typical point inside the support: near its centre, through which many walls pass."""
        cell = self.support.cell
        return perturbed(cell.centre, cell.rays[: len(self.points)], _MIDDLE_SCALE)


def slice_of(fan: Fan, family: Family) -> Slice | None:
    """The slice of a family; None if it is seen to be 0 everywhere."""
    if has_tensor_cone(fan.system):
        tensor_cone(fan.system)  # a rank past its limit is refused before any other work
    columns = list(zip(*family.labels, strict=True))
    congruences = [
        Congruence(_on_vectors(row[1:], columns), modulus)
        for row, modulus in fan.root_lattice.congruences
    ]
    lattice = solutions(len(family.names), family.equations, congruences)
    if lattice is None:
        return None
    scaled = [fan.scaled_parameters(column) for column in columns]
    if fan.has_table:
        bounds = {_on_vectors(row, scaled) for row in fan.boundary}
    else:
        bounds = {*family.labels, *zip(*scaled, strict=True)}  # dominance, and k ≥ 0
    region = region_of(lattice, [*unit_vectors(len(columns)), *bounds])
    return _slice_within(fan, family, region)


def _slice_within(fan: Fan, family: Family, region: Region | None) -> Slice | None:
    """The slice of a family that is 0 outside a region."""
    if region is None:
        return None
    lattice, cell = region
    points = [fan.parameters(_on_vectors(y, family.labels)) for y in lattice.basis]
    if not has_tensor_cone(fan.system):
        return Slice(region, points, None)
    pairs = _pairs(fan, points, cell.facets)
    if pairs is None:
        return None
    hull, facets = pairs
    size = len(points)
    shadows = [vector[:size] for vector in hull.basis if any(vector[:size])]
    if shadows != unit_vectors(size):
        # The polytopes' hulls hold lattice points on a sublattice only.
        finer = AffineLattice([lattice.point(z) for z in shadows])
        return _slice_within(fan, family, region_of(finer, map(lattice.outer, cell.facets)))
    height = unit_vectors(hull.dimension + 1)[0]
    rows = tuple(row[size:] + row[:size] for row in (height, *map(hull.inner, facets)))
    polytopes = ParametricPolytope(hull.dimension - lattice.dimension, rows)
    if fan.has_table:
        return Slice(region, points, polytopes)
    support = region_of(lattice, map(lattice.outer, nonempty_cone(polytopes, cell.facets)))
    if support is None or support.lattice is not lattice:
        return _slice_within(fan, family, support)
    return Slice(support, points, polytopes)


def _pairs(
    fan: Fan, points: Sequence[Vector], bounds: Iterable[Vector]
) -> tuple[AffineLattice, list[Vector]] | None:
    """The hull and the facets of the pairs (z, x) with x in the polytope at z, if there are any."""
    d, cone_rows = tensor_cone(fan.system)
    rows = [(*[0] * d, *row) for row in bounds]
    rows += [(*row[:d], *_on_vectors(row[d:], points)) for row in cone_rows]
    d, kept = without_fixed_coordinates(ParametricPolytope(d, tuple(rows)))
    COORDINATES.check(d, f"after its zero labels, a polytope of this family of {fan.system} has")
    affine = [row[d:] + row[:d] for row in kept]
    is_empty, _, equations, facets = counter.faces(affine)
    hull = None if is_empty else solutions(len(affine[0]) - 1, [affine[i] for i in equations])
    return None if hull is None else (hull, [affine[i] for i in facets])


def _on_vectors(row: Vector, vectors: Iterable[Vector]) -> Vector:
    """The values of a form on some vectors."""
    return tuple([dot(row, vector) for vector in vectors])
