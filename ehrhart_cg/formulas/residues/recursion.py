"""The recursion for one choice of sides: its live states, its cost, and its values."""

from collections.abc import Sequence
from functools import cache
from math import comb

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg._kernel.residues import LONGEST_SEQUENCE, live_states
from ehrhart_cg.errors import LimitError
from ehrhart_cg.formulas.residues import maps
from ehrhart_cg.formulas.residues.integrands import Integrand, digits
from ehrhart_cg.planning.steps import Step, survey, work
from ehrhart_cg.progress import Progress

# Seconds on one core. They choose methods and refuse hopeless work, and decide no answer.
_CALL = 1e-4
_SEARCH_A_CELL = 1.2e-7  # one (S, I, J) of a generic integrand
_MULTIPLY = 8e-10  # an entry of a vector by one of a map, in one ring
_ADD = 2e-9  # an entry of a vector, in one ring
_TAKE_A_TERM = 2e-8  # beyond adding its entries
_MAKE_AN_ENTRY = 3e-8  # of a map
_START_THREADS = 1e-3  # quicker work is left to one thread

_TERM_BYTES = 12  # with its share of the sum that it is in
_MEGABYTE = 10**6


def search_step(n: int, has_a: bool) -> Step:
    """What it may take to find the live states of n variables. Hopeless ranks are refused."""
    if n > LONGEST_SEQUENCE:
        raise LimitError(
            f"the recursion over subsets ends at A{LONGEST_SEQUENCE - 1}, and this is A{n - 1}"
        )
    _check_memory(n, _map_bytes(n))
    # The search gives up at the limit on memory, and a live cell takes a vector.
    most_cells = _most_bytes() // (max(maps.vector_lengths(n)) * maps.ENTRY_BYTES)
    return survey(_CALL + min(_cells(n, has_a), most_cells) * _SEARCH_A_CELL)


class Recursion:
    """The live states for the sides of one integrand. Its values are one polynomial's."""

    def __init__(self, integrand: Integrand, with_walls: bool = False) -> None:
        n = self._n = integrand.variables
        lengths = maps.vector_lengths(n)
        # Starting from a middle variable leaves the fewest live states, or nearly.
        self._circuit = live_states(
            digits(*integrand.sides()), integrand.has_a, n // 2, lengths, _most_bytes(), with_walls
        )
        if not self._circuit.is_complete:
            raise limits.MEMORY.reached(f"the search for the live states of A{n - 1} was stopped")

        self.multiplications = 0  # in one ring, at most
        self.additions = 0
        self._terms = 0
        level_entries = [0]
        partial_entries = 0
        counts = self._circuit.counts()
        for k in range(1, n):
            states, terms, partial_sums = counts[k]
            self.multiplications += states * lengths[k] * lengths[k + 1]
            self.additions += terms * lengths[k + 1]
            self._terms += terms
            level_entries.append(states * lengths[k])
            partial_entries = max(partial_entries, partial_sums * lengths[k + 1])
        # The odd levels take turns in one place, and the even ones in another.
        self._level_bytes = (max(level_entries[::2]) + max(level_entries[1::2])) * maps.ENTRY_BYTES
        self._thread_bytes = partial_entries * maps.ENTRY_BYTES

    @property
    def is_zero(self) -> bool:
        """Whether no state is live."""
        return self._terms == 0

    def walls(self) -> set[tuple[int, int, int]]:
        """The subsets S, I and J, as bits, whose signs were used, if ``with_walls`` was given."""
        return self._circuit.walls()

    def step(self, bits: Sequence[int]) -> Step:
        """The cost of values below 2^bits, one for each entry. Too much memory is refused."""
        rings = [_rings(each) for each in bits]
        threads, _ = self._schedule(rings)
        making = maps.map_entries(self._n) * _MAKE_AN_ENTRY
        unkept = max(rings) - maps.rings_to_keep(self._n, max(rings))
        seconds = (sum(rings) * self._ring_seconds + unkept * making) / threads
        return work(_CALL + seconds, len(maps.missing_rings(self._n, max(rings))) * making)

    def values(self, integrands: Sequence[Integrand], bits: Sequence[int]) -> list[int]:
        """The polynomial's values at the integrands, each known to be below 2^bits in size."""
        if self.is_zero:
            return [0] * len(integrands)
        rings = [_rings(each) for each in bits]
        threads, side_by_side = self._schedule(rings)
        kept = maps.kept_maps(self._n, max(rings))
        points = [digits(*integrand.exponents()) for integrand in integrands]
        with Progress("Taking residues") as report:
            return self._circuit.values(points, rings, kept, threads, side_by_side, report)

    @property
    def _ring_seconds(self) -> float:
        return self.multiplications * _MULTIPLY + self.additions * _ADD + self._terms * _TAKE_A_TERM

    def _schedule(self, rings: list[int]) -> tuple[int, bool]:
        """The number of threads, and whether each takes evaluations of its own."""
        n, evaluations = self._n, sum(rings)
        threads = limits.threads() if evaluations * self._ring_seconds > _START_THREADS else 1
        kept = maps.rings_to_keep(n, max(rings))
        shared = self._terms * _TERM_BYTES + kept * maps.map_entries(n) * maps.ENTRY_BYTES
        own = self._level_bytes + (_map_bytes(n) if kept < max(rings) else 0)
        # Threads that work side by side never wait for each other, but need more memory.
        is_even = evaluations % threads == 0 or evaluations >= 4 * threads
        if is_even and shared + threads * (own + self._thread_bytes) <= _most_bytes() // 8:
            return threads, True
        _check_memory(n, shared + own + threads * self._thread_bytes)
        return threads, False


def _rings(bits: int) -> int:
    """Enough rings to fix an integer below 2^bits in size, with its sign."""
    return bits // RING_BITS + 1


@cache
def _cells(n: int, has_a: bool) -> int:
    """The number of (S, I, J) in which S has the start."""
    return sum(comb(n - 1, k - 1) * comb(n, k) ** (1 + has_a) for k in range(1, n))


def _map_bytes(n: int) -> int:
    """The memory for the maps of one ring, which is doubled while they are made."""
    return 2 * maps.map_entries(n) * maps.ENTRY_BYTES


def _most_bytes() -> int:
    return min(limits.MEMORY.value * _MEGABYTE, 2**62)


def _check_memory(n: int, size: int) -> None:
    limits.MEMORY.check(size // _MEGABYTE, f"the recursion over subsets of A{n - 1} would need")
