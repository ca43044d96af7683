"""The polytopes of Berenstein and Zelevinsky, for types B, C, D and G2.

A point has one coordinate t for each letter of a reduced word of the longest Weyl element. The
coordinates of each node add up to that root coordinate of λ + μ − ν, so the first of each node is
eliminated, which keeps the lattice. In the classical types the word is cut into blocks, and a
block's coordinates carry indices that are symmetric about 0.
"""

from collections.abc import Iterator
from itertools import pairwise

from ehrhart_cg.cones.forms import ZERO, Form, nonnegative, variables
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope


class _Block(dict[int, Form]):
    """Coordinates by index. One that does not exist is 0."""

    def __missing__(self, index: int) -> Form:
        return ZERO


def bz_cone(system: RootSystem) -> ParametricPolytope:
    """The BZ polytopes of a root system, in the parameters (λ, μ, k)."""
    r = system.rank
    free, lam, mu, k = variables(system.polytope_dimension, r, r, r)
    if system.series == "G":
        word = [0, 1] * 3
        t = _coordinates(word, free, k)
        slacks = [*_g2_conditions(t, mu)]
    else:
        indices = _block_indices(system)
        word = [_node(system, index) for block in indices for index in block]
        t = _coordinates(word, free, k)
        remaining = iter(t)
        blocks = [_Block({index: next(remaining) for index in block}) for block in indices]
        conditions = _d_conditions if system.series == "D" else _bc_conditions
        slacks = [*conditions(system, blocks, mu)]
    slacks += _lambda_conditions(system, word, t, lam)
    return nonnegative(slacks, len(free), 3 * r)


def _block_indices(system: RootSystem) -> list[list[int]]:
    if system.series == "D":
        return [[i for i in range(-j, j + 1) if i] for j in range(1, system.rank)]
    return [[*range(-j, j + 1)] for j in range(system.rank)]


def _node(system: RootSystem, index: int) -> int:
    last = system.rank - 1
    return last if system.series == "D" and index == 1 else last - abs(index)


def _coordinates(word: list[int], free: list[Form], k: list[Form]) -> list[Form]:
    remaining = iter(free)
    t: list[Form] = []
    for node in word:
        first = word.index(node)
        if first == len(t):
            t.append(k[node])
        else:
            t.append(next(remaining))
            t[first] -= t[-1]
    return t


def _lambda_conditions(
    system: RootSystem, word: list[int], t: list[Form], lam: list[Form]
) -> Iterator[Form]:
    room = list(lam)  # λ less the later letters' multiples of their roots
    for node, coordinate in zip(reversed(word), reversed(t), strict=True):
        yield room[node] - coordinate
        for other, pairing in enumerate(system.cartan[node]):
            if pairing:
                room[other] -= pairing * coordinate


def _falling(chain: list[Form]) -> Iterator[Form]:
    return (larger - smaller for larger, smaller in pairwise([*chain, ZERO]))


def _bc_conditions(system: RootSystem, blocks: list[_Block], mu: list[Form]) -> Iterator[Form]:
    a = 1 if system.series == "B" else 2
    for block in blocks:
        yield from _falling([(2 if index else a) * t for index, t in block.items()])
    yield mu[-1] - blocks[0][0]
    for s, (x, y) in enumerate(pairwise(blocks), 1):
        bounds = [y[s], *(y[i] - x[i] for i in x if i)]
        for i in range(s):
            sum_x, sum_y = (x[-i] + x[i], y[-i] + y[i]) if i else (a * x[0], a * y[0])
            bounds += [sum_y - y[-i - 1] - x[i + 1], y[-i - 1] + x[i + 1] - sum_x]
        yield from (mu[-1 - s] - bound for bound in bounds)


def _d_conditions(system: RootSystem, blocks: list[_Block], mu: list[Form]) -> Iterator[Form]:
    for block in blocks:
        for skipped in (-1, 1):
            yield from _falling([t for index, t in block.items() if index != skipped])
    yield mu[-2] - blocks[0][-1]
    yield mu[-1] - blocks[0][1]
    for s, (x, y) in enumerate(pairwise(blocks), 2):
        bounds = [y[s], *(y[i] - x[-i if abs(i) == 1 else i] for i in x)]
        for i in range(1, s):
            middle = y[-i - 1] + x[i + 1]
            bounds += [y[-i] + y[i] - middle, middle - x[-i] - x[i]]
        yield from (mu[-1 - s] - bound for bound in bounds)


def _g2_conditions(t: list[Form], mu: list[Form]) -> Iterator[Form]:
    t1, t2, t3, t4, t5, t6 = t
    yield t1
    yield from _falling([6 * t2, 2 * t3, 3 * t4, 2 * t5, 6 * t6])
    yield mu[0] - t1
    yield from (mu[1] - bound for bound in (t2 - t1, t3 - 2 * t2, 2 * t4 - t3, t5 - t4, t6))
