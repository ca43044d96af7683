"""Full-dimensional pointed cones, and the walk across their facets through a fan."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.polyhedra.double_description import (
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


def unit_vectors(size: int) -> list[Vector]:
    return [tuple(int(i == j) for j in range(size)) for i in range(size)]


def vector_sum(vectors: Iterable[Vector]) -> Vector:
    return tuple(map(sum, zip(*vectors, strict=True)))


def perturbed(point: Vector, steps: Iterable[Vector], scale: int) -> Vector:
    """A multiple of the point after some steps, each shorter than the last by the scale."""
    for step in steps:
        point = tuple([scale * x + y for x, y in zip(point, step, strict=True)])
    return point


def cell_of(rows: Sequence[Vector]) -> Cell:
    """The cell on which the rows are nonnegative. It is found sooner if its facets come first."""
    rays = extreme_rays(rows)
    facets = facet_rows(incidences(rays, len(rows)), (1 << len(rays)) - 1)
    return Cell(
        tuple([rows[i] for i in facets]),
        tuple([ray.vector for ray in rays]),
        tuple([vector_sum(ray.vector for ray in rays if ray.tight >> i & 1) for i in facets]),
    )


def nearest_first(rows: Iterable[Vector], point: Vector) -> list[Vector]:
    """The distinct rows, by their distance from a point."""
    return sorted(set(rows), key=lambda row: (dot(row, point) * _STEP // sum(map(abs, row)), row))


def walk_cells(
    boundary: Collection[Vector], inside: Vector, walls: Callable[[Vector], Collection[Vector]]
) -> Iterator[Cell]:
    """Yield once each cell of a fan that fills the cone with the given facets and interior point.

    ``walls(point)`` gives nonzero primitive rows that, with the boundary, cut out a cone of the
    fan that holds the point. If none vanishes at the point, that cone is a cell.
    """
    outer = frozenset(boundary)

    def cell_beside(base: Vector, steps: Sequence[Vector]) -> Cell:
        scale = _STEP
        while True:
            point = perturbed(base, steps, scale)
            if all(dot(row, point) > 0 for row in outer):
                rows = walls(point)
                if all(dot(row, base) >= 0 and dot(row, point) > 0 for row in rows):
                    return cell_of(nearest_first([*rows, *outer], point))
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
