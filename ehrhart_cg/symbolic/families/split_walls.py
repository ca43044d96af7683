"""The walls across which the quasi-polynomial of a family can change.

A wall of Steinberg's sum is a hyperplane ⟨λ, a⟩ + ⟨μ, b⟩ = ⟨ν, c⟩, for a, b and c in the orbit of a
fundamental coweight. In type A it reads λ_I + μ_J = ν_S. The three members give a triple of a Levi
subgroup, that is a smaller triple for each of its blocks. By Paradan's formula the jump across the
wall is made from the chambers of those. So there is no jump unless each is in its tensor cone, and
then we say that the triple *splits*. The triples that split are the walls of geometric invariant
theory. They cut the tensor cone into convex chambers that form a fan (Dolgachev and Hu; Ressayre),
far fewer than the chambers of the whole hyperplanes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import chain, product
from math import factorial, gcd
from operator import add, gt, lt
from typing import NamedTuple

from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.integers import Vector, dot, negative, unit_vectors
from ehrhart_cg.lie.root_systems import RootSystem, Weight
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.cell_walk import Cell, perturbed
from ehrhart_cg.polyhedra.geometry.double_description import cuts_to_subcone, primitive
from ehrhart_cg.symbolic.families.jumps import Jump, Strip
from ehrhart_cg.symbolic.families.levi import Levi, levi_subgroups

_Labels = tuple[Vector, ...]  # the labels of a weight on one block, each as a form on the slice


class _Cut(NamedTuple):
    """A conjugate of one weight, block by block, and the range of the levels of ρ's conjugates.

    There is a range because several elements may give the family's weight the same conjugate.
    """

    blocks: tuple[_Labels, ...]
    least_shift: int
    greatest_shift: int


class _Split(NamedTuple):
    """A triple of a Levi subgroup, whose level is ``slope`` times its wall."""

    levi: Levi
    slope: int
    lam: _Cut
    mu: _Cut
    nu: _Cut


class _Choices(NamedTuple):
    """Cuts of λ, of μ and of ν that give one hyperplane, however they are combined."""

    levi: Levi
    slope: int
    cuts: tuple[list[_Cut], ...]


class SplitWalls:
    """The walls in a cell of the slice whose point (1, z) has the parameters (1, z)·``points``."""

    def __init__(self, system: RootSystem, points: Sequence[Vector], whole: Cell) -> None:
        self._system = system
        self._whole = whole
        self._cuts: dict[Vector, list[_Choices]] = defaultdict(list)  # for each hyperplane
        weights = list(zip(*(triple_at(system, point) for point in points), strict=True))
        for levi in levi_subgroups(system):
            self._add_hyperplanes(levi, *(_cuts_by_level(levi, weight) for weight in weights))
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
        facing = [wall if dot(wall, start) > 0 else negative(wall) for wall in self._cuts]
        return cuts_to_subcone(self._whole.facets, partial(self._first_wall, facing, start))

    def jumps(self, facets: Sequence[tuple[Vector, Vector]]) -> list[Jump]:
        """The jump across each of some distinct facets, given as a row and a point inside."""
        facets_on = Counter(_oriented(row) for row, _ in facets)
        jumps = []
        for row, point in facets:
            wall = _oriented(row)
            splits = list(self._splits(wall, point))
            # Along the wall, a jump grows no faster than the smaller triples' functions together.
            degree = max(split.levi.polytope_dimension for split in splits)
            is_alone = facets_on[wall] == 1  # then there is no other jump to tell it from
            blocks = () if is_alone else tuple((split, _sides(split, point)) for split in splits)
            jumps.append(Jump(wall, degree, frozenset(map(self._strip, splits)), blocks))
        return jumps

    def plainest_jumps(self) -> Iterator[Jump]:
        """Yield for each subgroup a jump with one split and a whole strip, as a measure of work."""
        wall = unit_vectors(len(self._whole.centre))[-1]
        for levi in levi_subgroups(self._system):
            spacing = self._system.period * levi.root_level
            strip = Strip(levi.root_level, -levi.rho_level, levi.rho_level, spacing)
            yield Jump(wall, levi.polytope_dimension, frozenset([strip]), ())

    def _strip(self, split: _Split) -> Strip:
        """Where a split's share of the jump vanishes, whichever elements give its cuts."""
        levi, slope, lam, mu, nu = split
        low = -levi.rho_level - (lam.least_shift + mu.least_shift - nu.greatest_shift)
        high = levi.rho_level - (lam.greatest_shift + mu.greatest_shift - nu.least_shift)
        return Strip(slope, low, high, self._system.period * levi.root_level)

    def _add_hyperplanes(self, levi: Levi, *weights: dict[Vector, list[_Cut]]) -> None:
        """Note the hyperplanes of one orbit that have rays of the whole cell on both sides."""
        lam, mu, nu = weights
        at_rays = {
            level: [dot(level, ray) for ray in self._whole.rays] for level in chain(*weights)
        }
        for a, b in product(lam, mu):
            clock.check()
            sums = list(map(add, at_rays[a], at_rays[b]))
            for c in nu:
                if not (any(map(lt, sums, at_rays[c])) and any(map(gt, sums, at_rays[c]))):
                    continue
                level = tuple([x + y - z for x, y, z in zip(a, b, c, strict=True)])
                row = primitive(level)
                wall = _oriented(row)
                if levi.is_self_dual and row != wall:
                    continue  # the opposite members give the same wall, and the dual triple
                slope = gcd(*level) if row == wall else -gcd(*level)
                self._cuts[wall].append(_Choices(levi, slope, (lam[a], mu[b], nu[c])))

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
        def at_point(labels: _Labels) -> Weight:
            return _at(labels, point)

        for levi, slope, cuts in self._cuts[wall]:
            for lam, mu, nu in product(*cuts):
                for block, x, y, z in zip(
                    levi.blocks, lam.blocks, mu.blocks, nu.blocks, strict=True
                ):
                    if not block.is_in_tensor_cone(at_point(x) + at_point(y) + at_point(z)):
                        break
                else:
                    yield _Split(levi, slope, lam, mu, nu)


def _cuts_by_level(levi: Levi, weight: Sequence[Weight]) -> dict[Vector, list[_Cut]]:
    """The distinct cuts of a weight, which is given at each unit vector of the slice."""
    rho = (1,) * len(weight[0])
    shifts = defaultdict(list)
    for *conjugate, moved_rho in levi.conjugates([*weight, rho]):
        level = tuple(map(levi.level, conjugate))
        forms = list(zip(*conjugate, strict=True))
        blocks = tuple(tuple(forms[node] for node in block.nodes) for block in levi.blocks)
        shifts[level, blocks].append(levi.level(moved_rho))
    cuts = defaultdict(list)
    for (level, blocks), levels_of_rho in shifts.items():
        cuts[level].append(_Cut(blocks, min(levels_of_rho), max(levels_of_rho)))
    return cuts


def _at(labels: _Labels, point: Vector) -> Weight:
    return tuple([dot(form, point) for form in labels])


def _sides(split: _Split, point: Vector) -> bytes:
    """A point's side of each hyperplane of the smaller triples."""
    levi, _, *cuts = split
    triples = zip(levi.blocks, *(cut.blocks for cut in cuts), strict=True)
    return b"".join(
        block.sides((_at(lam, point), _at(mu, point), _at(nu, point)))
        for block, lam, mu, nu in triples
    )


def _oriented(row: Vector) -> Vector:
    """Of a row and its opposite, the one whose first nonzero entry is positive."""
    return max(row, negative(row))
