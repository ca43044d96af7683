"""The formulas of a family as sums of vertex terms, from a table or from its own polytopes."""

from collections.abc import Sequence
from functools import cache, partial

from ehrhart_cg.integers import Vector, combination, dot, unit_vectors
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.polyhedra.cells.active_bases import PolytopeFan
from ehrhart_cg.polyhedra.cells.cell_walk import Cell
from ehrhart_cg.polyhedra.cells.expansions import Expansion, TermFamily
from ehrhart_cg.polyhedra.cells.segments import SegmentCounts, has_whole_ends
from ehrhart_cg.polyhedra.cells.unions import Region
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope
from ehrhart_cg.symbolic.families.pieces import FormulaOfCell, Subdivision
from ehrhart_cg.symbolic.families.slices import Slice
from ehrhart_cg.symbolic.families.walk import walked
from ehrhart_cg.symbolic.fans import Fan, TableFan


def by_table(fan: Fan, cut: Slice, names: tuple[str, ...]) -> Subdivision:
    """The chambers of the whole type that a family meets."""

    @cache
    def on_slice(wall: Vector) -> Vector:
        return primitive([dot(wall, point) for point in cut.points])

    def walls(point: Vector) -> set[Vector]:
        restricted = set(map(on_slice, fan.walls(combination(point, cut.points))))
        return restricted - {(0,) * len(point)}

    cells = walked(fan.system, cut.support.cell, walls, fan.check_walk)
    polytopes = fan.table.polytope if isinstance(fan, TableFan) else None
    return _expanded(cells, fan, polytopes, cut.support.lattice, cut.points, names)


def by_polytopes(
    system: RootSystem, polytopes: ParametricPolytope, support: Region, names: tuple[str, ...]
) -> Subdivision:
    """The chambers of a family's reduced polytopes."""
    fan = PolytopeFan(polytopes, system.period)
    cells = walked(system, support.cell, fan.walls)
    points = unit_vectors(support.lattice.dimension + 1)
    return _expanded(cells, fan, polytopes, support.lattice, points, names)


def _expanded(
    cells: list[Cell],
    fan: Fan | PolytopeFan,
    polytopes: ParametricPolytope | None,
    whole: AffineLattice,
    points: Sequence[Vector],
    names: tuple[str, ...],
) -> Subdivision:
    """Cells with their formulas, where the point (1, z) has the fan's parameters (1, z)·points.

    ``polytopes`` are given if the multiplicity is their count, and not a signed sum of counts.
    """

    def images_of(lattice: AffineLattice) -> Sequence[Vector]:
        if lattice is whole:
            return points
        return [combination(whole.coordinates(y), points) for y in lattice.basis]

    def counts_on(segments: ParametricPolytope, lattice: AffineLattice) -> FormulaOfCell:
        counts = SegmentCounts(segments, lattice, images_of(lattice), names)
        return lambda cell: counts.between(*fan.bases(combination(cell.centre, points)).values())

    def sums_on(terms: TermFamily, lattice: AffineLattice) -> FormulaOfCell:
        pairs = zip(lattice.basis, images_of(lattice), strict=True)
        expand = Expansion(terms, lattice, [(y[0], *image) for y, image in pairs], names)
        return lambda cell: expand(fan.bases(combination(cell.centre, points)))

    if polytopes is not None and has_whole_ends(polytopes):
        return Subdivision(cells, partial(counts_on, polytopes))
    return Subdivision(cells, partial(sums_on, fan.terms))
