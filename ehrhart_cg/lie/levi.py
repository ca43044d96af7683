"""Reduction of a triple to a Levi subalgebra.

If a simple root does not occur in λ + μ − ν, its node can be deleted without changing the
multiplicity, at any dilation. What is left of the diagram is a product of smaller types.
"""

from functools import lru_cache

from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import RootSystem, Triple, excess, root_system

Factor = tuple[RootSystem, Triple]


def levi_factors(system: RootSystem, triple: Triple) -> list[Factor] | None:
    """Triples whose stretching functions multiply to that of a triple on the root lattice.

    None means that it is 0, because one of the weights is too high for the other two.

    >>> levi_factors(root_system("B", 3), ((1, 1, 1), (1, 1, 1), (3, 1, 2)))
    [(B2, ((1, 1), (1, 1), (1, 2)))]
    """
    depths = []
    for each in system.equivalent_triples(triple):
        k = system.root_coordinates(excess(each))
        if k is None or min(k) < 0:
            return None
        depths.append((k.count(0), k, each))
    zeros, k, each = max(depths)
    if not zeros:
        return [(system, triple)]
    factors = []
    for smaller, nodes in components(system, tuple([i for i, entry in enumerate(k) if entry])):
        lam, mu, nu = (tuple([weight[i] for i in nodes]) for weight in each)
        reduced = levi_factors(smaller, (lam, mu, nu))
        if reduced is None:
            return None
        factors += reduced
    return factors


@lru_cache(maxsize=4096)
def components(system: RootSystem, nodes: Vector) -> list[tuple[RootSystem, Vector]]:
    """The connected parts of a subdiagram: the type of each, and its nodes in Bourbaki's order."""
    neighbours = {i: [j for j in nodes if j != i and system.cartan[i][j]] for i in nodes}
    parts = []
    remaining = list(nodes)
    while remaining:
        part = [remaining[0]]
        for node in part:
            part += [other for other in neighbours[node] if other not in part]
        remaining = [node for node in remaining if node not in part]
        parts.append(_identify(system, sorted(part), neighbours))
    return parts


def _identify(
    system: RootSystem, part: list[int], neighbours: dict[int, list[int]]
) -> tuple[RootSystem, Vector]:
    def arm(previous: int | None, node: int) -> list[int]:
        onward = [other for other in neighbours[node] if other != previous]
        return [node, *(arm(node, onward[0]) if onward else ())]

    fork = next((node for node in part if len(neighbours[node]) == 3), None)
    if fork is None:
        chain = arm(None, next(node for node in part if len(neighbours[node]) < 2))
        orders = [(series, order) for series in "ABC" for order in (chain, chain[::-1])]
        orders.append((system.series, chain))
    else:
        short, middle, long = sorted((arm(fork, node) for node in neighbours[fork]), key=len)
        tail = [middle[-1], *short, middle[0], fork, *long]
        orders = [("D", [*long[::-1], fork, *short, *middle]), ("E", tail)]
    return next(
        (smaller, tuple(order))
        for series, order in orders
        if (smaller := root_system(series, len(part))).cartan
        == tuple(tuple(system.cartan[i][j] for j in order) for i in order)
    )
