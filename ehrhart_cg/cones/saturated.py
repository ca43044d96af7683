"""The facets of the tensor cone of any type, from Schubert calculus.

The *tensor cone* holds the triples of which some multiple has a nonzero multiplicity. Apart from
dominance, its facets are ⟨λ, a⟩ + ⟨μ, b⟩ + ⟨ν*, c⟩ ≥ 0 for the a, b and c in the orbit of one
fundamental coweight whose Schubert classes meet in one point, in the deformed product of Belkale
and Kumar. Ressayre showed that none is redundant.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product
from math import lcm, prod

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.polyhedra.geometry.double_description import primitive

Coweight = tuple[int, ...]  # its values on the simple roots


@cache
def coweight_orbit(system: RootSystem, node: int) -> list[Coweight]:
    """The Weyl orbit of a fundamental coweight, descending from it step by step."""
    orbit = [tuple(int(i == node) for i in range(system.rank))]
    for point in orbit:
        lower = (_reflect(system, point, i) for i, label in enumerate(point) if label > 0)
        orbit += [image for image in lower if image not in orbit]
    return orbit


def pairing_row(system: RootSystem, coweight: Coweight) -> Vector:
    """The form ⟨·, coweight⟩ on Dynkin labels, times the inverse Cartan matrix's denominator."""
    return tuple([dot(coweight, column) for column in zip(*system.inverse_cartan[0], strict=True)])


@cache
def tensor_cone_inequalities(system: RootSystem) -> tuple[Vector, ...]:
    """The facets other than those of dominance, as rows in the 3r labels.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> tensor_cone_inequalities(root_system("A", 1))
    ((1, 1, -1), (1, -1, 1), (-1, 1, 1))
    """
    rows = []
    for node in range(system.rank):
        for points in _transversal_triples(system, coweight_orbit(system, node)):
            a, b, c = (pairing_row(system, point) for point in points)
            rows.append(primitive(a + b + system.dual(c)))
    return tuple(rows)


def _reflect(system: RootSystem, point: Coweight, node: int) -> Coweight:
    return tuple([x - point[node] * row[node] for x, row in zip(point, system.cartan, strict=True)])


def _transversal_triples(system: RootSystem, orbit: list[Coweight]) -> Iterator[list[Coweight]]:
    """Yield the triples whose deformed product is the class of a point."""
    roots = system.positive_roots
    values = [[dot(root, point) for root in roots] for point in orbit]
    # The deformed product keeps the triples whose depths add up, as their codimensions do.
    grades = [(sum(x < 0 for x in row), -sum(x for x in row if x < 0)) for row in values]
    graded = defaultdict(list)
    for index, grade in enumerate(grades):
        graded[grade].append(index)
    # An intersection number is a sum over the fixed points, by the formula of Atiyah and Bott.
    eulers = [
        prod(sum(root) if x < 0 else -sum(root) for root, x in zip(roots, row, strict=True) if x)
        for row in values
    ]
    common = lcm(*eulers)
    weights = [common // euler for euler in eulers]
    restrictions = [_restrictions(system, point) for point in orbit]
    classes = [[restricted[point] for restricted in restrictions] for point in orbit]
    for a, b in product(range(len(orbit)), repeat=2):
        codimension, depth = (grades[-1][i] - grades[a][i] - grades[b][i] for i in (0, 1))
        if partners := graded.get((codimension, depth)):
            pair = [*map(prod, zip(classes[a], classes[b], weights, strict=True))]
            for c in partners:
                if dot(pair, classes[c]) == common:
                    yield [orbit[a], orbit[b], orbit[c]]


def _restrictions(system: RootSystem, point: Coweight) -> Counter[Coweight]:
    """Each Schubert class at one fixed point, by Billey's formula, with roots as their heights."""
    word = []
    heights = (1,) * system.rank
    while min(point) < 0:
        node = point.index(min(point))
        word.append((node, heights[node]))
        point, heights = _reflect(system, point, node), _reflect(system, heights, node)
    subwords = Counter({point: 1})
    for node, height in reversed(word):
        for end, weight in list(subwords.items()):
            if end[node] > 0:
                subwords[_reflect(system, end, node)] += height * weight
    return subwords
