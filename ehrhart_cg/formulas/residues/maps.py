"""The linear maps of the recursion: their sizes, and those that have been made and are kept."""

from functools import cache
from itertools import pairwise

from ehrhart_cg._kernel.residues import Maps, make_maps
from ehrhart_cg.formulas.residues.memory import ENTRY_BYTES
from ehrhart_cg.planning import clock

# Long labels need thousands of rings. The kernel makes the later ones' maps as it goes.
_MOST_KEPT_RINGS = 64
_MOST_KEPT_ENTRIES = 2**24

_made: dict[tuple[int, int], Maps] = {}


@cache
def vector_lengths(n: int) -> tuple[int, ...]:
    """For k from 0 to n, the length of the vector of a cluster of k out of n variables.

    It is the number of partitions with at most n − k parts and of size at most (k − 1)(k − 2)/2,
    rounded up to an even number for the kernel.

    >>> vector_lengths(8)
    (0, 2, 2, 2, 8, 24, 36, 16, 2)
    """
    lengths = [0]
    for k in range(1, n + 1):
        of_size = [1] + [0] * ((k - 1) * (k - 2) // 2)
        for part in range(1, n - k + 1):
            for size in range(part, len(of_size)):
                of_size[size] += of_size[size - part]
        count = sum(of_size)
        lengths.append(count + count % 2)
    return tuple(lengths)


@cache
def map_entries(n: int) -> int:
    """The entries of all the maps of one ring."""
    return sum(rows * columns for rows, columns in pairwise(vector_lengths(n)))


def map_bytes(n: int) -> int:
    """The memory for the maps of one ring, with the matrix that the largest is made from."""
    return 2 * map_entries(n) * ENTRY_BYTES


def rings_to_keep(n: int, rings: int) -> int:
    """How many of the first so many rings have their maps kept."""
    return min(rings, _MOST_KEPT_RINGS, _MOST_KEPT_ENTRIES // map_entries(n))


def missing_rings(n: int, rings: int) -> list[int]:
    """The rings whose maps are to be kept, but have not been made."""
    return [ring for ring in range(rings_to_keep(n, rings)) if (n, ring) not in _made]


def kept_maps(n: int, rings: int) -> list[Maps]:
    """The maps of the first rings, which are made if this is their first use."""
    for ring in missing_rings(n, rings):
        with clock.paused():
            _made[n, ring] = make_maps(n, ring)
    return [_made[n, ring] for ring in range(rings_to_keep(n, rings))]
