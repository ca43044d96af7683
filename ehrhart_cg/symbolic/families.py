"""The multiplicity along a family of triples, as a piecewise quasi-polynomial.

The family is an affine slice of the tensor cone. The chambers cut it into cells, which are found
inside the affine hull of its nonzero part, so a family may lie in a wall or a face. Formulas are
written in the coordinates of that hull's lattice, where equal functions look the same.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.lie.weights import WeightLike
from ehrhart_cg.polyhedra.cells.cell_walk import Cell, walk_cells
from ehrhart_cg.polyhedra.cells.expansions import Expansion
from ehrhart_cg.polyhedra.cells.unions import adds_a_point, convex_parts, joined, region_within
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.multivariate import MultiQuasiPolynomial
from ehrhart_cg.quasipoly.piecewise import Piece, PiecewiseQuasiPolynomial
from ehrhart_cg.symbolic.family_labels import read_family
from ehrhart_cg.symbolic.family_slices import Slice, slice_of
from ehrhart_cg.symbolic.fans import Fan, chamber_fan

CHAMBERS = limits.Limit("EHRHART_CG_MAX_CHAMBERS", 20_000, "chambers")


def specialise(
    system: RootSystem,
    cone: str,
    lam: WeightLike,
    mu: WeightLike,
    nu: WeightLike,
    basis: str = "dynkin",
) -> PiecewiseQuasiPolynomial:
    """The multiplicity of three weights whose entries are affine in some nonnegative integers.

    It is 0 where a weight is not dominant.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> print(specialise(root_system("A", 2), "hive", ("a", "a"), ("a", "a"), ("b", "b")))
    if a >= b:
        b + 1
    if b >= a and 2*a >= b:
        2*a - b + 1
    otherwise:
        0
    """
    family = read_family(system, lam, mu, nu, basis)
    cut = slice_of(chamber_fan(system, cone), family)
    pieces = _Pieces(cut, family.names).listed() if cut else []
    return PiecewiseQuasiPolynomial(family.names, tuple(pieces), family.given_symbols)


class _Part(NamedTuple):
    """A cell on which one formula holds, and the parameters of a chamber that has that formula."""

    cell: Cell
    formula: MultiQuasiPolynomial
    parameters: Vector


class _Pieces:
    """The steps from the chambers that a family meets to a short list of pieces."""

    def __init__(self, cut: Slice, names: tuple[str, ...]) -> None:
        (self._lattice, self._whole), self._fan, self._points = cut
        self._parameters = cut.parameters
        self._names = names

    def listed(self) -> list[Piece]:
        parts = self._merged(self._parts(self._cells()))
        pieces = filter(None, map(self._piece, self._needed(parts)))
        return sorted(pieces, key=lambda p: (len(p.equations), p.formula.size, p.inequalities))

    def _expansion(self, lattice: AffineLattice) -> Expansion:
        points = [(y[0], *self._parameters(self._lattice.coordinates(y))) for y in lattice.basis]
        return Expansion(self._fan.terms, lattice, points, self._names)

    def _check(self, chambers: int) -> None:
        CHAMBERS.check(chambers, "the family meets at least")
        if isinstance(self._fan, Fan):
            self._fan.check_walk(chambers)

    def _cells(self) -> list[Cell]:
        @cache
        def on_slice(wall: Vector) -> Vector:
            return primitive([dot(wall, point) for point in self._points])

        def walls(point: Vector) -> list[Vector]:
            return [*filter(any, set(map(on_slice, self._fan.walls(self._parameters(point)))))]

        cells = []
        self._check(1)
        with Progress("Walking the family", "chambers") as report:
            for cell in walk_cells(self._whole.facets, self._whole.centre, walls):
                cells.append(cell)
                self._check(len(cells))
                report(len(cells))
        return cells

    def _parts(self, cells: list[Cell]) -> Iterator[list[_Part]]:
        """Yield for each formula the convex parts of the union of its cells."""
        expand = self._expansion(self._lattice)
        by_formula = defaultdict(list)
        with Progress("Expanding the family", "chambers") as report:
            for done, cell in enumerate(cells):
                report(done, len(cells))
                by_formula[expand(self._fan.bases(self._parameters(cell.centre)))].append(cell)
        for formula, members in by_formula.items():
            parameters = self._parameters(members[0].centre)
            yield [_Part(cell, formula, parameters) for cell in convex_parts(members)]

    def _merged(self, groups: Iterator[list[_Part]]) -> list[_Part]:
        """Join parts with one formula for as long as two have a convex union."""
        merged = []
        for pending in groups:
            done: list[_Part] = []
            while pending:
                part = pending.pop()
                for other in done:
                    if union := joined(part.cell, other.cell, self._whole):
                        done.remove(other)
                        pending.append(part._replace(cell=union))
                        break
                else:
                    done.append(part)
            merged += done
        return merged

    def _needed(self, parts: list[_Part]) -> list[_Part]:
        """Drop the parts that add no integer point, the bounded ones first."""
        kept = sorted(parts, key=lambda part: sum(not ray[0] for ray in part.cell.rays))
        for part in list(kept):
            others = [other for other in kept if other is not part]
            if not adds_a_point(part.cell, [other.cell for other in others]):
                kept = others
        return kept

    def _piece(self, part: _Part) -> Piece | None:
        """A part in the user's symbols. If its integer points are flat, its formula is shorter."""
        region = region_within(self._lattice, part.cell)
        if region is None:
            return None
        lattice, cell = region
        formula = part.formula
        if lattice is not self._lattice:
            formula = self._expansion(lattice)(self._fan.bases(part.parameters))
        rows = (primitive(lattice.outer(row)) for row in cell.facets if any(row[1:]))
        return Piece(tuple(sorted(rows)), lattice.equations, formula) if formula else None
