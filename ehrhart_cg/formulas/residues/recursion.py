"""The recursion for one choice of sides: its live states, its cost, and its values."""

from collections.abc import Sequence
from itertools import pairwise
from math import comb, prod

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg._kernel.residues import LONGEST_SEQUENCE, live_states
from ehrhart_cg.errors import LimitError
from ehrhart_cg.formulas.residues import maps
from ehrhart_cg.formulas.residues.integrands import Integrand, digits
from ehrhart_cg.formulas.residues.memory import (
    ENTRY_BYTES,
    allowed_bytes,
    check_memory,
    fit_side_by_side,
)
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import Weight
from ehrhart_cg.planning import rates
from ehrhart_cg.planning.steps import Step, survey, work
from ehrhart_cg.progress import Progress

_WORTH_THREADS = 1e-3  # seconds; quicker work is left to one thread

_TERM_BYTES = 10  # with its share of the sum that it is in

# A search is given up once a level has so many cells that, if this share of them had one of the
# longest vectors, they would fill the memory. That refuses generic triples of high rank quickly.
_LEAST_SHARE_KEPT = 1 / 16
_USUAL_SHARE_KEPT = 1 / 3  # or more; the search waits for the work that this promises


def search_step(n: int, has_a: bool, near_top: Integrand | None = None) -> Step:
    """What it may take to find the live states of n variables. Hopeless ranks are refused.

    The estimate is for a generic integrand, unless one is given, which may lie near the top.
    """
    check_rank(n)
    most_cells = _most_cells(n, allowed_bytes())
    share_of_a = share_of_b = 1.0
    if near_top is not None:
        share_of_a = _share_in_reach(near_top.factors[0], near_top.k)
        share_of_b = _share_in_reach(near_top.factors[-1], near_top.k)
    seconds, entries = rates.CALL, 0.0
    lengths = maps.vector_lengths(n)
    for k in range(1, n):
        pairs = comb(n - 1, k - 1) * comb(n, k) * share_of_b  # S has the start
        cells = pairs * comb(n, k) * share_of_a if has_a else pairs
        seconds += min(pairs, most_cells) * rates.SEARCH_A_PAIR
        seconds += min(cells, most_cells) * rates.SEARCH_A_CELL
        entries += min(cells, most_cells) * k * lengths[k + 1]  # a cell has up to k terms
    adding = _USUAL_SHARE_KEPT * entries * rates.ADD_AN_ENTRY
    # A search that is most of the work will hardly be in vain.
    return survey(seconds, likely=adding, may_be_in_vain=adding >= seconds)


def check_rank(n: int) -> None:
    """Refuse a number of variables that no integrand can have."""
    if n > LONGEST_SEQUENCE:
        raise LimitError(
            f"the recursion over subsets ends at A{LONGEST_SEQUENCE - 1}, and this is A{n - 1}"
        )
    check_memory(f"A{n - 1}", maps.map_bytes(n), allowed_bytes())


class Recursion:
    """The live states for the sides of one integrand. Its values are those of one polynomial."""

    def __init__(self, integrand: Integrand, with_walls: bool = False) -> None:
        n = self.variables = integrand.variables
        self.most_bytes = allowed_bytes()
        lengths = maps.vector_lengths(n)
        self.circuit = live_states(
            digits(*integrand.sides()),
            integrand.has_a,
            n // 2,  # the start that leaves the fewest live states, or nearly
            lengths,
            self.most_bytes,
            _most_cells(n, self.most_bytes),
            with_walls,
        )
        if not self.circuit.is_complete:
            raise limits.MEMORY.reached(f"the search for the live states of A{n - 1} was stopped")

        multiplications = additions = all_terms = partial_entries = 0
        level_entries = [0, 0]  # the even levels take turns in one place, and the odd in another
        for k, (states, terms, partial_sums) in enumerate(self.circuit.counts()[:n]):
            multiplications += states * lengths[k] * lengths[k + 1]
            additions += terms * lengths[k + 1]
            all_terms += terms
            level_entries[k % 2] = max(level_entries[k % 2], states * lengths[k])
            partial_entries = max(partial_entries, partial_sums * lengths[k + 1])
        self.is_zero = all_terms == 0
        self.ring_seconds = (
            multiplications * rates.MULTIPLY_AN_ENTRY
            + additions * rates.ADD_AN_ENTRY
            + all_terms * rates.TAKE_A_TERM
        )
        self.circuit_bytes = all_terms * _TERM_BYTES
        self.level_bytes = sum(level_entries) * ENTRY_BYTES
        self.thread_bytes = partial_entries * ENTRY_BYTES


class Evaluation:
    """The work of finding some values of a recursion, each known to be below 2^bits in size.

    It is refused at once if it would need too much memory.
    """

    def __init__(self, recursion: Recursion, bits: Sequence[int]) -> None:
        n = recursion.variables
        self._recursion = recursion
        self._rings = [each // RING_BITS + 1 for each in bits]  # which leaves a bit for the sign
        self._kept = maps.rings_to_keep(n, max(self._rings))
        self._unkept = max(self._rings) - self._kept
        self._making = n * rates.CALL + maps.map_entries(n) * rates.MAKE_AN_ENTRY

        shared_out = sum(self._rings) * recursion.ring_seconds + self._unkept * self._making
        self._threads = limits.threads() if shared_out > _WORTH_THREADS else 1
        self._side_by_side = self._fits_side_by_side()
        passing = sum([rates.CALL + rings**2 * rates.JOIN_TWO_RINGS for rings in self._rings])
        self.seconds = rates.CALL + passing + shared_out / self._threads

    def step(self) -> Step:
        """The step of a plan that ``values`` takes."""
        missing = maps.missing_rings(self._recursion.variables, self._kept)
        return work(self.seconds, set_up=len(missing) * self._making)

    def values(self, integrands: Sequence[Integrand]) -> list[int]:
        """The polynomial's value at each integrand."""
        if self._recursion.is_zero:
            return [0] * len(integrands)
        kept = maps.kept_maps(self._recursion.variables, self._kept)
        points = [digits(*integrand.exponents()) for integrand in integrands]
        with Progress("Taking residues") as report:
            return self._recursion.circuit.values(
                points, self._rings, kept, self._threads, self._side_by_side, report
            )

    def _fits_side_by_side(self) -> bool:
        """Whether each thread takes whole rings. If not, the threads share every level."""
        recursion, threads = self._recursion, self._threads
        n = recursion.variables
        common = recursion.circuit_bytes + self._kept * maps.map_bytes(n)
        of_a_ring = recursion.level_bytes + (maps.map_bytes(n) if self._unkept else 0)
        least = common + of_a_ring + threads * recursion.thread_bytes
        check_memory(f"A{n - 1}", least, recursion.most_bytes)
        most = least + (threads - 1) * of_a_ring
        return fit_side_by_side(sum(self._rings), threads, most, recursion.most_bytes)


def _share_in_reach(labels: Weight, k: Vector) -> float:
    """About what share of the subsets of a factor's entries the search meets.

    No permutation in the sum crosses a node whose label is at least the depth. Such nodes cut the
    entries into blocks, and a subset has as many in each block as S has.
    """
    n = len(k) + 1
    cuts = [node + 1 for node, label in enumerate(labels) if label >= k[node]]
    blocks = [end - start for start, end in pairwise([0, *cuts, n])]
    return prod(comb(2 * size, size) for size in blocks) / comb(2 * n, n)


def _most_cells(n: int, most_bytes: int) -> int:
    vector_bytes = max(maps.vector_lengths(n)) * ENTRY_BYTES
    return int(most_bytes / (vector_bytes * _LEAST_SHARE_KEPT))
