"""Full-dimensional pointed cones, and the walk across their facets through a fan."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain, compress
from typing import NamedTuple

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.polyhedra.geometry.double_description import (
    Ray,
    extreme_rays,
    facet_rows,
    incidences,
)

_STEP = 2**16


class Cell(NamedTuple):
    """A cone by its facets' rows and its rays. ``centres`` holds the sum of each facet's rays."""

    facets: tuple[Vector, ...]
    rays: tuple[Vector, ...]
    centres: tuple[Vector, ...]

    @property
    def centre(self) -> Vector:
        """An interior point."""
        return vector_sum(self.rays)

    def holds(self, point: Vector) -> bool:
        return all(dot(row, point) >= 0 for row in self.facets)

    def obeys(self, row: Vector) -> bool:
        return all(dot(row, ray) >= 0 for ray in self.rays)


def vector_sum(vectors: Iterable[Vector]) -> Vector:
    return tuple(map(sum, zip(*vectors, strict=True)))


def perturbed(point: Vector, steps: Iterable[Vector], scale: int) -> Vector:
    """A multiple of the point after some steps, each shorter than the last by the scale."""
    for step in steps:
        point = tuple([scale * x + y for x, y in zip(point, step, strict=True)])
    return point


def cell_of(rows: Sequence[Vector]) -> Cell:
    """The cell on which the rows are nonnegative. It is found sooner if its facets come first."""
    return cell_with(rows, extreme_rays(rows))


def cell_with(rows: Sequence[Vector], rays: Sequence[Ray]) -> Cell:
    """The cell of some rows whose rays are known."""
    facets = facet_rows(incidences(rays, len(rows)), (1 << len(rays)) - 1)
    return Cell(
        tuple([rows[i] for i in facets]),
        tuple([ray.vector for ray in rays]),
        tuple([vector_sum(ray.vector for ray in rays if ray.tight >> i & 1) for i in facets]),
    )


def nearest_first(rows: Iterable[Vector], point: Vector) -> list[Vector]:
    """The distinct rows, by their distance from a point."""
    return sorted(set(rows), key=lambda row: (dot(row, point) * _STEP // sum(map(abs, row)), row))


def _cell_among(rows: Sequence[Vector], frame: Sequence[Vector]) -> Cell:
    """The cell of many rows, of which the first matter most, and of some independent ones."""
    size = len(frame)
    chosen = [*rows[: 2 * size], *frame]
    row_bits = (size * max(map(abs, chain(*rows)))).bit_length()
    while True:
        rays = extreme_rays(chosen)
        # The rays are packed side by side into long integers, so one product tests them all.
        width = row_bits + max(abs(x).bit_length() for ray in rays for x in ray.vector) + 1
        places = [1 << width * i for i in range(len(rays))]
        packed = [dot(column, places) for column in zip(*(r.vector for r in rays), strict=True)]
        signs = sum(places) << width - 1
        rows = [row for row in rows if (dot(row, packed) + signs) & signs != signs]
        if not rows:
            return cell_with(chosen, rays)
        chosen += rows[: len(chosen)]


def walk_cells(
    boundary: Sequence[Vector], inside: Vector, walls: Callable[[Vector], Collection[Vector]]
) -> Iterator[Cell]:
    """Yield once each cell of a fan that fills the cone with the given facets and interior point.

    ``walls(point)`` gives nonzero primitive rows that, with the boundary, cut out a cone of the
    fan that holds the point. If none vanishes at the point, that cone is a cell.
    """
    outer = frozenset(boundary)
    echelon, _, rank = fmpz_mat(list(boundary)).transpose().rref()
    frame = [next(compress(boundary, row)) for row in echelon.tolist()[:rank]]

    def cell_beside(base: Vector, steps: Sequence[Vector]) -> Cell:
        scale = _STEP
        while True:
            point = perturbed(base, steps, scale)
            if all(dot(row, point) > 0 for row in outer):
                rows = nearest_first(walls(point), point)
                if not rows or dot(rows[0], point) > 0:
                    cell = _cell_among([*rows, *boundary], frame)
                    if cell.holds(base):
                        return cell
            scale *= scale  # the steps were too long

    cell = cell_beside(inside, unit_vectors(len(inside)))
    # Each facet with a known cell on one side only, by its centre, and the way across it.
    frontier: dict[Vector, Vector] = {}
    while True:
        yield cell
        for row, centre in zip(cell.facets, cell.centres, strict=True):
            if row not in outer and frontier.pop(centre, None) is None:
                frontier[centre] = tuple([-entry for entry in row])
        if not frontier:
            return
        centre = next(reversed(frontier))
        cell = cell_beside(centre, [frontier[centre]])
