"""A way from one cell of a family to all the others, across few distinct jumps."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from ehrhart_cg.integers import Vector
from ehrhart_cg.polyhedra.cells.cell_walk import Cell
from ehrhart_cg.symbolic.families.jumps import Jump
from ehrhart_cg.symbolic.families.split_walls import SplitWalls


class Crossing(NamedTuple):
    """A step between neighbouring cells, by their numbers. It adds ``sign`` times the jump."""

    start: int
    end: int
    sign: int
    jump: Jump


def route_through(
    cells: Sequence[Cell], walls: SplitWalls, cost: Callable[[Jump], int]
) -> list[Crossing]:
    """Crossings that reach every cell from the first, in the manner of Prim's algorithm.

    A jump is known once it has been crossed, and it costs nothing between two cells that have been
    reached. An unknown jump into a new cell is taken only when no other step is left.
    """
    crossings = _crossings(cells, walls)
    route: list[Crossing] = []
    reached = {0}
    known: set[Jump] = set()
    untried = list(crossings[0])
    # Crossings that have been put off: by their unknown jump, and as a heap by its cost.
    waiting: dict[Jump, list[Crossing]] = defaultdict(list)
    by_cost: list[tuple[int, Crossing]] = []

    def take(crossing: Crossing) -> None:
        route.append(crossing)
        known.add(crossing.jump)
        untried.extend(waiting.pop(crossing.jump, ()))
        if crossing.end not in reached:
            reached.add(crossing.end)
            untried.extend(crossings[crossing.end])

    while len(reached) < len(cells):
        is_forced = not untried
        crossing = heappop(by_cost)[1] if is_forced else untried.pop()
        if crossing.end in reached:
            if crossing.jump not in known:
                take(crossing)
        elif is_forced or crossing.jump in known:
            take(crossing)
        else:
            waiting[crossing.jump].append(crossing)
            heappush(by_cost, (cost(crossing.jump), crossing))
    return route


def paid_jumps(route: Sequence[Crossing]) -> Iterator[Jump]:
    """Yield the jumps that have to be computed: those by which a route first enters a cell."""
    reached, known = {0}, set()
    for crossing in route:
        if crossing.end not in reached and crossing.jump not in known:
            yield crossing.jump
        reached.add(crossing.end)
        known.add(crossing.jump)


def _crossings(cells: Sequence[Cell], walls: SplitWalls) -> list[list[Crossing]]:
    """The crossings that start from each cell."""
    first_beside: dict[Vector, int] = {}
    neighbours, facets = [], []  # each facet's row faces the second of its two cells
    for number, cell in enumerate(cells):
        for row, centre in zip(cell.facets, cell.centres, strict=True):
            if centre in first_beside:
                neighbours.append((first_beside[centre], number))
                facets.append((row, centre))
            else:
                first_beside[centre] = number
    crossings: list[list[Crossing]] = [[] for _ in cells]
    jumps = walls.jumps(facets)
    for (first, second), (row, _), jump in zip(neighbours, facets, jumps, strict=True):
        sign = 1 if row == jump.wall else -1
        crossings[first].append(Crossing(first, second, sign, jump))
        crossings[second].append(Crossing(second, first, -sign, jump))
    return crossings
