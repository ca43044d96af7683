"""The ways to the formulas of a family, and the choice between them.

Each way counts its work on one chamber in the middle of the family. The number of chambers is
much the same for all of them, so the least of those counts decides.
"""

from collections.abc import Callable, Iterator
from functools import partial
from math import comb, inf
from operator import attrgetter
from typing import NamedTuple

from ehrhart_cg._kernel import counter
from ehrhart_cg.errors import LimitError
from ehrhart_cg.integers import combination
from ehrhart_cg.planning import clock, rates
from ehrhart_cg.polyhedra.cells.active_bases import BASES
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope
from ehrhart_cg.symbolic.families.interpolation import Interpolation
from ehrhart_cg.symbolic.families.pieces import Subdivision
from ehrhart_cg.symbolic.families.slices import Slice
from ehrhart_cg.symbolic.families.vertex_sums import by_polytopes, by_table
from ehrhart_cg.symbolic.fans import Fan, KostantFan

# Neighbouring chambers share most of their terms, but no value. So a grid weighs this much more.
_GRIDS = 6

_FEW_CHOICES = 20_000  # polytopes with no more choices of a basis need no comparison
_SAMPLE = 24  # the paths from which the bases of a polytope are counted
_ENOUGH = 1e12  # bases, past which they are not counted
_TURNOVER = 3  # all chambers together have at least about so many times the bases of one
_LEAST_GRID_RANK = {"A": 5, "B": 4, "C": 4, "D": 4}
_MOST_GRID_SYMBOLS = 3


class _Way(NamedTuple):
    """The seconds for one chamber, and the work on all of them."""

    seconds: float
    run: Callable[[], Subdivision]


def subdivide(fan: Fan, cut: Slice, names: tuple[str, ...]) -> Subdivision:
    """The cells of a slice and their formulas, by the quickest way that is within the limits."""
    best, refusals = None, []
    for count in _counts(fan, cut):
        try:
            with clock.limited(f"the choice of a method for a family of {fan.system}"):
                way = count(fan, cut, names, inf if best is None else best.seconds)
        except LimitError as refusal:
            refusals.append(refusal)
            continue
        if way is not None and (best is None or way.seconds < best.seconds):
            best = way
    if best is None:
        raise min(refusals, key=attrgetter("excess"))
    return best.run()


# A count is told the seconds to beat, and gives None if it sees early that it cannot.
_Count = Callable[[Fan, Slice, tuple[str, ...], float], _Way | None]


def _counts(fan: Fan, cut: Slice) -> Iterator[_Count]:
    """Yield the ways that serve a slice, those first that are quick to count."""
    if cut.polytopes is not None:
        yield _count_polytopes
        if _choices(cut.polytopes) <= _FEW_CHOICES:
            return
    is_high = fan.system.rank >= _LEAST_GRID_RANK.get(fan.system.series, inf)
    has_grid = is_high and cut.support.lattice.dimension <= _MOST_GRID_SYMBOLS
    if has_grid:
        yield _count_grid
    # The recursion takes Steinberg's sum so much sooner than these tables that they go uncounted.
    is_outdone = has_grid and (fan.system.series == "A" or isinstance(fan, KostantFan))
    if fan.has_table and not is_outdone:
        yield _count_table


def _count_polytopes(fan: Fan, cut: Slice, names: tuple[str, ...], to_beat: float) -> _Way:
    assert cut.polytopes is not None
    bases = 1.0
    if _choices(cut.polytopes) > _FEW_CHOICES:
        rows = [row for row in cut.polytopes.at(cut.middle) if any(row[1:])]
        bases, *_ = counter.census(rows, _SAMPLE, _ENOUGH, False)
        BASES.check(_TURNOVER * bases, f"the polytopes of this family of {fan.system} have about")
    run = partial(by_polytopes, fan.system, cut.polytopes, cut.support, names)
    return _Way(bases * rates.EXPAND_AN_OWN_BASIS, run)


def _count_grid(fan: Fan, cut: Slice, names: tuple[str, ...], to_beat: float) -> _Way | None:
    assert cut.polytopes is not None
    interpolation = Interpolation(fan.system, cut, cut.polytopes.dimension, names)
    seconds = interpolation.first_seconds(to_beat / _GRIDS)
    return None if seconds is None else _Way(_GRIDS * seconds, interpolation.subdivision)


def _count_table(fan: Fan, cut: Slice, names: tuple[str, ...], to_beat: float) -> _Way | None:
    fan.check_walk(1)
    listing, each = 0.0, rates.EXPAND_A_TABLE_BASIS
    if isinstance(fan, KostantFan):
        listing = fan.system.weyl_order**2 * rates.TRY_A_WEYL_PAIR
        each = rates.EXPAND_A_STEINBERG_TERM
    if listing > to_beat:
        return None
    terms = sum(map(len, fan.bases(combination(cut.middle, cut.points)).values()))
    return _Way(listing + terms * each, partial(by_table, fan, cut, names))


def _choices(polytopes: ParametricPolytope) -> int:
    """The number of sets of rows that might be a basis."""
    d, rows = polytopes
    return comb(sum(any(row[:d]) for row in rows), d)
