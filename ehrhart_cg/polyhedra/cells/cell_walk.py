"""Full-dimensional pointed cones, and the walk across their facets through a fan."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, combination, dot, negative, unit_vectors
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry.double_description import (
    Ray,
    extreme_rays,
    facet_rows,
    incidences,
)

_FIRST_SCALE = 2**16  # of a perturbation; it is squared for as long as it proves too small
_DISTANCE_UNITS = 2**16  # distances are rounded, since they only decide what is tried first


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
        """Whether a point is in the closed cell."""
        return all(dot(row, point) >= 0 for row in self.facets)

    def obeys(self, row: Vector) -> bool:
        """Whether a row is nonnegative on the whole cell."""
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
    centres = (vector_sum(ray.vector for ray in rays if ray.tight >> i & 1) for i in facets)
    return Cell(
        facets=tuple([rows[i] for i in facets]),
        rays=tuple([ray.vector for ray in rays]),
        centres=tuple(centres),
    )


def nearest_first(rows: Iterable[Vector], point: Vector) -> list[Vector]:
    """The distinct rows, by their distance from a point."""

    def distance(row: Vector) -> int:
        return dot(row, point) * _DISTANCE_UNITS // sum(map(abs, row))

    return sorted(sorted(set(rows)), key=distance)


def cell_among(rows: Sequence[Vector], frame: Sequence[Vector]) -> Cell:
    """The cell of many rows, of which the first matter most, and of some that bound a cone."""
    chosen = [*rows[: 2 * len(frame)], *frame]
    largest_entry = max(map(abs, chain(*rows)))
    while True:
        clock.check()
        rays = extreme_rays(chosen)
        rows = _cutting_rows(rows, [ray.vector for ray in rays], largest_entry)
        if not rows:
            return cell_with(chosen, rays)
        chosen += rows[: len(chosen)]


def _cutting_rows(
    rows: Sequence[Vector], rays: Sequence[Vector], largest_entry: int
) -> list[Vector]:
    """The rows that are negative on some ray.

    The rays are packed side by side into long integers, so one product tests them all. Each value
    has a field of bits to itself. Half the field's range is added, which sets its top bit just if
    the value is not negative.
    """
    largest_value = len(rays[0]) * largest_entry * max(map(abs, chain(*rays)))
    width = largest_value.bit_length() + 1
    fields = [1 << (width * i) for i in range(len(rays))]
    packed = combination(fields, rays)
    top_bits = sum(fields) << (width - 1)
    return [row for row in rows if (dot(row, packed) + top_bits) & top_bits != top_bits]


def independent_positions(rows: Sequence[Vector]) -> list[int]:
    """The positions of the rows that are independent of those before them."""
    echelon, _, rank = fmpz_mat(list(rows)).transpose().rref()
    return [next(j for j, entry in enumerate(row) if entry) for row in echelon.tolist()[:rank]]


def walk_cells(
    boundary: Sequence[Vector], inside: Vector, walls: Callable[[Vector], Collection[Vector]]
) -> Iterator[Cell]:
    """Yield once each cell of a fan that fills the cone with the given facets and interior point.

    ``walls(point)`` gives nonzero primitive rows that, with the boundary, cut out a cone of the
    fan that holds the point. If none vanishes at the point, that cone is a cell.
    """
    outer = frozenset(boundary)
    frame = [boundary[i] for i in independent_positions(boundary)]

    def cell_beside(base: Vector, steps: Sequence[Vector]) -> Cell:
        """The cell that is entered from a point by ever shorter steps."""
        scale = _FIRST_SCALE
        while True:
            point = perturbed(base, steps, scale)
            if all(dot(row, point) > 0 for row in outer):
                rows = nearest_first(walls(point), point)
                is_on_a_wall = rows and dot(rows[0], point) <= 0
                if not is_on_a_wall:
                    cell = cell_among([*rows, *boundary], frame)
                    if cell.holds(base):
                        return cell
            scale *= scale  # the steps were too long

    cell = cell_beside(inside, unit_vectors(len(inside)))
    # Each facet with a known cell on one side only, by its centre, and the way across it.
    frontier: dict[Vector, Vector] = {}
    while True:
        yield cell
        for row, centre in zip(cell.facets, cell.centres, strict=True):
            if centre in frontier:
                del frontier[centre]
            elif row not in outer:
                frontier[centre] = negative(row)
        if not frontier:
            return
        centre = next(reversed(frontier))
        cell = cell_beside(centre, [frontier[centre]])
