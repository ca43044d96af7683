"""A closed chamber as a set of labels: what it holds, its facets, and a point inside it."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from ehrhart_cg import limits
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.root_systems import Triple
from ehrhart_cg.polyhedra.cells.proposed_facets import facets_among, inner_point
from ehrhart_cg.polyhedra.geometry.redundancy import interior_point, irredundant
from ehrhart_cg.symbolic.coweight_walls import Sides

WALLS = limits.Limit("EHRHART_CG_MAX_WALLS", 500_000, "walls")

_FEW_WALLS = 2_500  # with no more, exact pivoting alone is quicker than importing HiGHS


class Closure(ABC):
    """A cone of dominant labels with full dimension."""

    @property
    @abstractmethod
    def identity(self) -> Hashable:
        """What two closures of one fan share just if they are equal."""

    @abstractmethod
    def failed(self, triple: Triple) -> Vector | None:
        """A row that is nonnegative on the cone and negative at a dominant triple, if any is."""

    @abstractmethod
    def facets(self) -> Sequence[Vector]:
        """The facets, as primitive rows."""

    @abstractmethod
    def interior_point(self) -> Vector:
        """Small labels strictly inside."""


class ListedClosure(Closure):
    """The dominant labels on which some primitive rows are nonnegative. Most may be redundant."""

    def __init__(self, rows: Iterable[Vector]) -> None:
        self._rows = frozenset(rows)

    @property
    def identity(self) -> Hashable:
        return self._rows

    def failed(self, triple: Triple) -> Vector | None:
        labels = sum(triple, ())
        return next((row for row in self._rows if dot(row, labels) < 0), None)

    def facets(self) -> Sequence[Vector]:
        return self._facets

    def interior_point(self) -> Vector:
        return interior_point(self._facets)

    @cached_property
    def _facets(self) -> Sequence[Vector]:
        return irredundant(self._rows)


class CoweightClosure(Closure):
    """The dominant labels on given sides of the hyperplanes of every orbit of coweights.

    Only the facets need a list of hyperplanes.
    """

    def __init__(self, sides: Sequence[Sides]) -> None:
        self._sides = sides

    @property
    def identity(self) -> Hashable:
        return tuple(each.positive for each in self._sides)

    def failed(self, triple: Triple) -> Vector | None:
        return next(self._below(triple, 0), None)

    def facets(self) -> Sequence[Vector]:
        walls: set[Vector] = set()
        for each in self._sides:
            walls.update(each.least_positive())
            WALLS.check(len(walls), "the facets of this chamber are among at least")
        if len(walls) <= _FEW_WALLS:
            return irredundant(walls)
        return facets_among(walls, self.interior_point())

    def interior_point(self) -> Vector:
        return self._inside

    @cached_property
    def _inside(self) -> Vector:
        rank = len(self._sides)

        def not_positive(labels: Vector) -> list[Vector]:
            triple = labels[:rank], labels[rank : 2 * rank], labels[2 * rank :]
            return list(self._below(triple, 1))

        return inner_point(3 * rank, not_positive)

    def _below(self, triple: Triple, bound: int) -> Iterator[Vector]:
        return chain.from_iterable(each.below(triple, bound) for each in self._sides)
