"""The fans that cut the tensor cone into chambers, in the parameters p = (λ, μ, k).

On a chamber the multiplicity is one signed sum of vertex terms. Parameters on a wall belong to
the chamber that a fixed perturbation towards the inside of the tensor cone enters.
"""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache, partial, reduce
from itertools import accumulate, product
from operator import gt, le, or_

from ehrhart_cg import limits
from ehrhart_cg.cones.saturated import coweight_orbit, pairing_row, tensor_cone_inequalities
from ehrhart_cg.cones.tensor import parameter_matrix, triple_at
from ehrhart_cg.formulas.tables import Basis, VertexTable, vertex_table
from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.lie.orbits import descents
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.polyhedra.cells.cell_walk import perturbed
from ehrhart_cg.polyhedra.cells.expansions import Bases, Summand, TermFamily
from ehrhart_cg.polyhedra.cells.vertex_terms import vertex_term
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice
from ehrhart_cg.polyhedra.geometry.double_description import primitive

WEYL_ORDER = limits.Limit("EHRHART_CG_MAX_WEYL_ORDER", 1_000, "elements")
PAIRS = limits.Limit("EHRHART_CG_MAX_PAIRS", 100_000_000, "pairs of Weyl group elements")

_KEPT_BASES = 50_000


class Fan(ABC):
    """The chambers of one root system on one cone."""

    def __init__(self, system: RootSystem, cone: str) -> None:
        self.system = system
        self.cone = cone
        self.units = unit_vectors(3 * system.rank)
        self._to_parameters, self._denominator = parameter_matrix(system)
        self._unit_labels = [sum(triple_at(system, unit), ()) for unit in self.units]
        self._unit_parameters = [*map(self.scaled_parameters, self.units)]
        # (2ρ, 2ρ, 2ρ), whose k is the sum of the positive roots
        twice_rho = map(sum, zip(*system.positive_roots, strict=True))
        self.interior: Vector = (2,) * (2 * system.rank) + tuple(twice_rho)

    @property
    @abstractmethod
    def boundary(self) -> Sequence[Vector]:
        """Primitive rows that cut out the tensor cone."""

    @abstractmethod
    def walls(self, parameters: Vector) -> Sequence[Vector]:
        """Primitive rows that, with the boundary, cut out the closed chamber of the parameters."""

    @abstractmethod
    def bases(self, parameters: Vector) -> Bases:
        """The vertex terms that add up to the multiplicity on the chamber of the parameters."""

    @abstractmethod
    def check_walk(self, chambers: int) -> None:
        """Refuse to expand this many chambers, if that is past a limit."""

    @property
    def table(self) -> VertexTable:
        return vertex_table(self.system, self.cone)

    @cached_property
    def root_lattice(self) -> AffineLattice:
        """The lattice of the 3r labels whose parameters are integers."""
        origin = (1,) + (0,) * len(self.units)
        return AffineLattice([origin, *((0, *labels) for labels in self._unit_labels)])

    def in_labels(self, row: Vector) -> Vector:
        """An inequality in the parameters, as one in the labels."""
        return primitive([dot(row, unit) for unit in self._unit_parameters])

    def in_parameters(self, row: Vector) -> Vector:
        """An inequality in the labels, as one in the parameters."""
        return primitive([dot(row, labels) for labels in self._unit_labels])

    def scaled_parameters(self, labels: Vector) -> Vector:
        """A fixed positive multiple of the parameters of any 3r labels."""
        return tuple([dot(row, labels) for row in self._to_parameters])

    def parameters(self, labels: Vector) -> Vector:
        """The parameters of 3r labels on the root lattice."""
        return tuple([entry // self._denominator for entry in self.scaled_parameters(labels)])

    @cached_property
    def terms(self) -> TermFamily:
        # By Steinberg's formula the period of Kostant's function serves for every parameter.
        term = partial(vertex_term, self.table.polytope, direction=self.table.direction)
        return TermFamily(
            lru_cache(_KEPT_BASES)(term), self.table.polytope.dimension, self.system.period
        )


class TableFan(Fan):
    """On the hive or BZ cone, a chamber is the set of parameters that share their active bases."""

    @property
    def boundary(self) -> Sequence[Vector]:
        return self.table.boundary

    def walls(self, parameters: Vector) -> Sequence[Vector]:
        return self.table.chamber_walls(parameters)

    def bases(self, parameters: Vector) -> Bases:
        identity = Summand(1, tuple((0, *unit) for unit in self.units))
        return {identity: self.table.active_bases(parameters)}

    def check_walk(self, chambers: int) -> None:
        limits.TERMS.check(chambers * self._typical_terms, "the family's chambers have about")

    @cached_property
    def _typical_terms(self) -> int:
        return len(self.table.active_bases(self.interior))


class KostantFan(Fan):
    """On the Kostant cone, no argument wλ + w'μ − ν of Steinberg's sum changes sides of a wall.

    A wall of Kostant's function is orthogonal to a conjugate of a fundamental coweight, so the
    chambers are those of the hyperplanes ⟨λ, a⟩ + ⟨μ, b⟩ = ⟨ν, c⟩ with a, b and c in one orbit.
    The shifts by ρ do not matter deep inside a chamber, which fixes the formula on all of it.
    """

    def __init__(self, system: RootSystem, cone: str) -> None:
        super().__init__(system, cone)
        self._orbits = [coweight_orbit(system, node) for node in range(system.rank)]
        self._active: dict[tuple[bool, ...], frozenset[Basis]] = {}

    @cached_property
    def boundary(self) -> Sequence[Vector]:
        rows = (*self.units, *tensor_cone_inequalities(self.system))
        return [self.in_parameters(row) for row in rows]

    def check_walk(self, chambers: int) -> None:
        order = self.system.weyl_order
        WEYL_ORDER.check(order, f"a walk over chambers of {self.system} needs a Weyl group of")
        PAIRS.check(chambers * order**2, "on the Kostant cone the family needs at least")

    def walls(self, parameters: Vector) -> Sequence[Vector]:
        lam, mu, nu = triple_at(self.system, self._generic(parameters))
        dual = self.system.dual
        return [
            self.in_parameters(a + b + dual(c))
            for order in self._orders
            for a, b, c in order.least_positive(lam, mu, dual(nu))
        ]

    def bases(self, parameters: Vector) -> Bases:
        r = self.system.rank
        point = self._generic(parameters)
        k = point[2 * r :]
        elements = descents(self.system)
        first, second = (
            [
                (element, drop)
                for element in elements
                if all(map(le, drop := [dot(row, weight) for row in element.drop], k))
            ]
            for weight in (point[:r], point[r : 2 * r])
        )
        found = {}
        for w, drop in first:
            room = [x - y for x, y in zip(k, drop, strict=True)]
            for v, other in second:
                if all(map(gt, room, other)):
                    rows = tuple(
                        (-sum(a + b), *[-x for x in a + b], *unit[:r])
                        for a, b, unit in zip(w.drop, v.drop, self.units, strict=False)
                    )
                    argument = tuple([x - y for x, y in zip(room, other, strict=True)])
                    found[Summand(w.sign * v.sign, rows)] = self._remembered_bases(argument)
        return found

    def _remembered_bases(self, argument: Vector) -> frozenset[Basis]:
        sides = tuple([dot(a, argument) > 0 for orbit in self._orbits for a in orbit])
        if sides not in self._active:
            self._active[sides] = self.table.active_bases(argument)
        return self._active[sides]

    @cached_property
    def _orders(self) -> "list[_DominanceOrder]":
        rows = ([pairing_row(self.system, point) for point in orbit] for orbit in self._orbits)
        return [*map(_DominanceOrder, rows)]

    def _generic(self, parameters: Vector) -> Vector:
        """A point on no wall, in a chamber that touches the parameters."""
        return perturbed(parameters, [self.interior, *self.units], self._scale)

    @cached_property
    def _scale(self) -> int:
        """More than twice the value of any wall at any step of the perturbation."""
        largest = max(abs(x) for order in self._orders for row in order.rows for x in row)
        return 32 * self.system.rank * largest


class _DominanceOrder:
    """An orbit of coweights as forms on labels, ordered by their values on all dominant weights."""

    def __init__(self, rows: Sequence[Vector]) -> None:
        self.rows = rows
        below = [
            {j for j, low in enumerate(rows) if low != row and all(map(le, low, row))}
            for row in rows
        ]
        self._covered = [lower.difference(*(below[j] for j in lower)) for lower in below]

    def least_positive(self, x: Vector, y: Vector, z: Vector) -> list[tuple[Vector, ...]]:
        """The minimal triples (a, b, c) with a·x + b·y + c·z > 0; they imply the other ones."""
        rows, covered, indices = self.rows, self._covered, range(len(self.rows))
        xs, ys, zs = ([dot(row, weight) for row in rows] for weight in (x, y, z))
        rising = sorted(indices, key=xs.__getitem__)
        thresholds = sorted(xs)
        # Sets of a are bits. The sum is positive for a tail of the rising order.
        tails = [*accumulate((1 << a for a in reversed(rising)), or_, initial=0)][::-1]
        positive = [[tails[bisect_right(thresholds, -b - c)] for c in zs] for b in ys]
        least = {
            tail: sum(1 << a for a in indices if not any(tail >> j & 1 for j in covered[a]))
            for tail in tails
        }
        triples: list[tuple[Vector, ...]] = []
        for b, c in product(indices, repeat=2):
            implied = [positive[j][c] for j in covered[b]] + [positive[b][j] for j in covered[c]]
            if kept := positive[b][c] & least[positive[b][c]] & ~reduce(or_, implied, 0):
                triples += [(rows[a], rows[b], rows[c]) for a in indices if kept >> a & 1]
        return triples


@cache
def chamber_fan(system: RootSystem, cone: str) -> Fan:
    """The fan of the cone ``"hive"``, ``"bz"`` or ``"kostant"``."""
    return (KostantFan if cone == "kostant" else TableFan)(system, cone)
