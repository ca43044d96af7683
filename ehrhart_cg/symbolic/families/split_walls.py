"""The walls across which the polynomial of a family of type A can change.

A wall of Steinberg's sum is a hyperplane λ_I + μ_J = ν_S, for sets of k among the n parts. By
Paradan's formula the jump across it is made from the chamber polynomials of two smaller triples:
(λ_I, μ_J, ν_S), and that of the other parts. So there is no jump unless both obey Horn's
inequalities, and then we say that the triple *splits*. The triples that split are the walls of
geometric invariant theory. They cut the tensor cone into convex chambers that form a fan
(Dolgachev and Hu; Ressayre), far fewer than the chambers of the whole hyperplanes.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from itertools import accumulate, chain, combinations, pairwise, product
from math import factorial
from typing import NamedTuple

from ehrhart_cg.cones.saturated import tensor_cone_inequalities
from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.lie.root_systems import root_system
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.cell_walk import Cell, perturbed, vector_sum
from ehrhart_cg.polyhedra.geometry.double_description import extreme_rays, primitive

_Parts = tuple[Vector, ...]  # some parts of a weight, each as a form on the slice


class _Cut(NamedTuple):
    """The parts of one weight, in two blocks."""

    chosen: _Parts
    others: _Parts


_Split = tuple[_Cut, ...]  # a cut of each of λ, μ and ν


class Jump(NamedTuple):
    """Where this is the same, so is the polynomial in front of the wall less the one behind it.

    The jump has at most ``degree_along`` as its degree in the directions along the wall.
    """

    wall: Vector
    degree_along: int
    blocks: Hashable  # the chambers of the smaller triples


class SplitWalls:
    """The walls in a cell of the slice whose point (1, z) has the parameters (1, z)·``points``."""

    def __init__(self, points: Sequence[Vector], whole: Cell) -> None:
        self._whole = whole
        # For each hyperplane, the cuts that give it, as lists for λ, μ and ν that combine freely.
        self._cuts: dict[Vector, list[Sequence[list[_Cut]]]] = defaultdict(list)
        weights = _parts(points)
        for size in range(1, len(weights[0]) // 2 + 1):
            self._add_hyperplanes(*(_cuts_by_sum(parts, size) for parts in weights))
        parts = weights[0]
        halves = parts[: len(parts) // 2], parts[len(parts) // 2 :]
        self.least_degree_along = sum(map(_hive_dimension, halves))  # of any jump
        # More than any value at a unit vector of a form that vanishes on a ray and two hyperplanes.
        largest = max(map(abs, chain(*self._cuts, *whole.facets)))
        self._scale = 4 * factorial(len(points)) * largest ** (len(points) + 1)

    def generic(self, point: Vector) -> Vector:
        """A point next to an inner one. No line from it to a ray meets two hyperplanes at once."""
        return perturbed(point, unit_vectors(len(point)), self._scale)

    def chamber(self, point: Vector) -> list[Vector]:
        """The walls of a chamber that holds an inner point.

        A chamber is convex, so the first wall on the way to any point outside is one of its facets.
        The whole cell is cut by such walls until every ray is reached.
        """
        start = self.generic(point)
        facing = [wall if dot(wall, start) > 0 else _opposite(wall) for wall in self._cuts]
        walls: list[Vector] = []
        reached = set()
        while True:
            clock.check()
            found: list[Vector] = []
            for ray, _ in extreme_rays([*walls, *self._whole.facets]):
                if ray in reached or any(dot(wall, ray) < 0 for wall in found):
                    continue
                wall = self._first_wall(facing, start, ray)
                if wall is None:
                    reached.add(ray)
                else:
                    found.append(wall)
            if not found:
                return walls
            walls += found

    def jumps(self, facets: Sequence[tuple[Vector, Vector]]) -> list[Jump]:
        """The jump across each of some distinct facets, given as a row and a point inside."""
        facets_on = Counter(_oriented(row) for row, _ in facets)
        jumps = []
        for row, point in facets:
            wall = _oriented(row)
            splits = list(self._splits(wall, point))
            # Along the wall, a jump grows no faster than the smaller triples' polynomials together.
            degree = max(sum(map(_hive_dimension, lam_cut)) for lam_cut, _, _ in splits)
            is_alone = facets_on[wall] == 1  # then there is no other jump to tell it from
            blocks = () if is_alone else tuple((split, _sides(split, point)) for split in splits)
            jumps.append(Jump(wall, degree, blocks))
        return jumps

    def _add_hyperplanes(self, *weights: dict[Vector, list[_Cut]]) -> None:
        lam, mu, nu = weights
        rays = self._whole.rays
        for (a, lam_cuts), (b, mu_cuts) in product(lam.items(), mu.items()):
            clock.check()
            for c, nu_cuts in nu.items():
                form = [x + y - z for x, y, z in zip(a, b, c, strict=True)]
                values = [dot(form, ray) for ray in rays]
                if min(values) < 0 < max(values):
                    self._cuts[_oriented(primitive(form))].append((lam_cuts, mu_cuts, nu_cuts))

    def _first_wall(self, facing: Sequence[Vector], start: Vector, end: Vector) -> Vector | None:
        """The first hyperplane on a segment at which the triple splits. They face its start."""
        failing = (row for row in facing if dot(row, end) < 0)
        crossed = [(dot(row, start), -dot(row, end), row) for row in failing]
        # Unequal fractions differ by at least 1 over this, so their order survives the rounding.
        precision = max((behind for _, behind, _ in crossed), default=1) ** 2
        crossed.sort(key=lambda crossing: crossing[0] * precision // crossing[1])
        for before, behind, row in crossed:
            point = tuple([behind * x + before * y for x, y in zip(start, end, strict=True)])
            if any(self._splits(_oriented(row), point)):
                return row
        return None

    def _splits(self, wall: Vector, point: Vector) -> Iterator[_Split]:
        """Yield the ways in which the triple at a point of a hyperplane splits along it."""

        @cache
        def labels(parts: _Parts) -> Vector:
            values = [dot(part, point) for part in parts]
            return tuple([larger - smaller for larger, smaller in pairwise(values)])

        for lists in self._cuts[wall]:
            for lam, mu, nu in product(*lists):
                if not _obeys_horn(labels(lam.chosen) + labels(mu.chosen) + labels(nu.chosen)):
                    continue
                if _obeys_horn(labels(lam.others) + labels(mu.others) + labels(nu.others)):
                    yield lam, mu, nu


def _parts(points: Sequence[Vector]) -> list[_Parts]:
    """The parts of λ, μ and ν as forms on the slice. Those of λ and μ end in 0."""
    rank = len(points[0]) // 3
    triples = []
    for point in points:
        lam = [*accumulate(reversed(point[:rank]), initial=0)][::-1]
        mu = [*accumulate(reversed(point[rank : 2 * rank]), initial=0)][::-1]
        k = (0, *point[2 * rank :], 0)
        nu = [lam[i] + mu[i] + k[i] - k[i + 1] for i in range(rank + 1)]
        triples.append((lam, mu, nu))
    return [tuple(zip(*weight, strict=True)) for weight in zip(*triples, strict=True)]


def _cuts_by_sum(parts: _Parts, size: int) -> dict[Vector, list[_Cut]]:
    """The distinct ways to choose so many of the parts, by the sum of those chosen."""
    cuts = defaultdict(list)
    for chosen in dict.fromkeys(combinations(parts, size)):
        others = list(parts)
        for part in chosen:
            others.remove(part)
        cuts[vector_sum(chosen)].append(_Cut(chosen, tuple(others)))
    return cuts


def _obeys_horn(labels: Vector) -> bool:
    """Whether the labels of a dominant triple are in the tensor cone."""
    for row in _horn_inequalities(len(labels) // 3):  # noqa: SIM110, a generator is slower
        if dot(row, labels) < 0:
            return False
    return True


@cache
def _horn_inequalities(rank: int) -> Sequence[Vector]:
    return tensor_cone_inequalities(root_system("A", rank)) if rank else ()


def _hive_dimension(parts: _Parts) -> int:
    return (len(parts) - 1) * (len(parts) - 2) // 2


def _sides(split: _Split, point: Vector) -> bytes:
    """A point's side of each wall of the two smaller triples: behind (0), on it, in front (2)."""
    sides = []
    for block in zip(*split, strict=True):
        values = [[dot(part, point) for part in parts] for parts in block]
        for size in range(1, len(values[0]) // 2 + 1):
            clock.check()
            lam, mu, nu = ([*map(sum, combinations(weight, size))] for weight in values)
            sides += [(a + b > c) + (a + b >= c) for a, b, c in product(lam, mu, nu)]
    return bytes(sides)


def _opposite(row: Vector) -> Vector:
    return tuple([-entry for entry in row])


def _oriented(row: Vector) -> Vector:
    """Of a row and its opposite, the one whose first nonzero entry is positive."""
    return max(row, _opposite(row))
