"""The Levi subgroups that are left when one node of a classical diagram is removed.

Let ω be the node's fundamental coweight. For each member a = w⁻¹ω of its orbit, a dominant weight λ
has one conjugate wλ that is dominant for the subgroup. That is fixed by its *level* ⟨λ, a⟩ and its
labels on the *blocks*, the parts into which the diagram falls. In type A this cuts the parts of a
partition in two. In types B, C and D it chooses some orthogonal coordinates, with signs.
"""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property, reduce
from itertools import product

from ehrhart_cg.cones.saturated import pairing_row, tensor_cone_inequalities
from ehrhart_cg.integers import Vector, dot, unit_vectors
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight, root_system
from ehrhart_cg.planning import clock
from ehrhart_cg.symbolic.coweight_walls import Orbit


class Block:
    """A root system, and the nodes of the whole diagram that it has, in its own order."""

    def __init__(self, series: str, nodes: Sequence[int]) -> None:
        self.system = root_system(series, len(nodes))
        self.nodes = nodes

    def is_in_tensor_cone(self, labels: Vector) -> bool:
        """Whether the labels of a dominant triple of the block obey Horn's inequalities."""
        for row in self._inequalities:  # noqa: SIM110, a generator is slower
            if dot(row, labels) < 0:
                return False
        return True

    def sides(self, triple: Triple) -> bytes:
        """A triple's side of each of the block's hyperplanes: behind (0), on it, in front (2)."""
        sides = []
        for orbit in self._orbits:
            clock.check()
            sums = map(sum, product(*orbit.values(triple)))
            sides += [(total > 0) + (total >= 0) for total in sums]
        return bytes(sides)

    @cached_property
    def _inequalities(self) -> Sequence[Vector]:
        return tensor_cone_inequalities(self.system)

    @cached_property
    def _orbits(self) -> list[Orbit]:
        return [Orbit(self.system, node) for node in _nodes_up_to_duality(self.system)]


class Levi:
    """The subgroup without one node.

    >>> [block.system for block in Levi(root_system("B", 5), 2).blocks]
    [A2, B2]
    """

    def __init__(self, system: RootSystem, node: int) -> None:
        self._system = system
        self._unit = unit_vectors(system.rank)[node]
        self._level_row = pairing_row(system, self._unit)
        self.root_level = self.level(system.cartan[node])  # that of the node's simple root
        self.rho_level = self.level((1,) * system.rank)
        self.blocks = [Block(series, nodes) for series, nodes in _pieces(system, node) if nodes]
        self.polytope_dimension = sum(block.system.polytope_dimension for block in self.blocks)
        self.is_self_dual = system.dual(self._unit) == self._unit  # then −a is in the orbit too

    def conjugates(self, weights: Sequence[Weight]) -> Iterator[list[Weight]]:
        """Yield the weights' images under the shortest w of each member of the orbit."""
        for word in self._words:
            yield [reduce(self._system.reflect, word, weight) for weight in weights]

    def level(self, weight: Weight) -> int:
        """A fixed positive multiple of a weight's value at ω."""
        return dot(self._level_row, weight)

    @cached_property
    def _words(self) -> list[Vector]:
        """The shortest ways back to the fundamental weight, which has the stabiliser of ω."""
        words: dict[Weight, Vector] = {self._unit: ()}
        orbit = [self._unit]
        for point in orbit:
            for node, label in enumerate(point):
                lower = self._system.reflect(point, node)
                if label > 0 and lower not in words:
                    words[lower] = (node, *words[point])
                    orbit.append(lower)
        return list(words.values())


@cache
def levi_subgroups(system: RootSystem) -> list[Levi]:
    """The subgroups of the nodes, but for one of each dual pair, whose orbits are opposite."""
    return [Levi(system, node) for node in _nodes_up_to_duality(system)]


def _nodes_up_to_duality(system: RootSystem) -> list[int]:
    units = enumerate(unit_vectors(system.rank))
    return [node for node, unit in units if unit >= system.dual(unit)]


def _pieces(system: RootSystem, node: int) -> list[tuple[str, Sequence[int]]]:
    """The series and the nodes of what lies on either side of a node."""
    r = system.rank
    if system.series == "D" and node >= r - 2:
        return [("A", [other for other in range(r) if other != node])]
    return [("A", range(node)), (system.series, range(node + 1, r))]
