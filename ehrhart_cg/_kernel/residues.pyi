"""The recursion over subsets, for three sequences a, b and c of n integers.

Sequences are passed as *digits*. Row t holds the t-th digit of each entry of a, b and c in turn.
The first row has the leading digits, which are signed and below 2^56 in size. The others are
unsigned and have 32 bits. A subset is passed as its bits.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

_Digits: TypeAlias = Sequence[Sequence[int]]

LONGEST_SEQUENCE: int

class Maps:
    """The cluster steps of n variables, modulo the primes of one ring."""

    def products(self, k: int, /) -> int:
        """The multiplications of four pairs of words that a state of level k takes."""

class Circuit:
    """The live states of one choice of sides, with the sums that lead from level to level."""

    @property
    def is_complete(self) -> bool:
        """False if the search gave up. Then the counts are lower bounds, and there is no value."""

    def counts(self) -> list[tuple[int, int, int]]:
        """For k from 0 to n: the states, the vectors added, and the most partial sums of one S."""

    def walls(self) -> set[tuple[int, int, int]]:
        """Each (S, I, J) whose sign the search used, if it was asked to note them."""

    def values(
        self,
        points: Sequence[_Digits],
        rings: Sequence[int],
        kept: Sequence[Maps],
        threads: int,
        side_by_side: bool,
        progress: Callable[[int, int], None],
        /,
    ) -> list[int]:
        """The value at each of one or more points, from its residues in so many rings.

        ``kept`` holds the maps of the first rings, and the others are made as needed. With
        ``side_by_side`` each thread has vectors of its own, and takes one point and ring at a time.
        """

def make_maps(n: int, ring: int, /) -> Maps: ...
def live_states(
    digits: _Digits,
    has_a: bool,
    start: int,
    lengths: Sequence[int],
    most_bytes: int,
    most_cells: int,
    wants_walls: bool,
    /,
) -> Circuit:
    """Search from the variable ``start``, taking the poles inside where a_I + b_J > c_S.

    The sequences a and b do not rise, their sums add up to that of c, and a_I + b_J is c_S for no
    proper subsets. Without a, its digits are 0 and there is no sum over I. ``lengths[k]`` is the
    length of a vector of level k, rounded up to an even number. The search gives up when it, or an
    evaluation, would need more than ``most_bytes``, or when it comes to more than ``most_cells``
    triples (S, I, J) of one size.
    """

# The recursion over signed subsets. Each sequence has 2r entries, one for each place in the order
# +0, ..., +(r − 1), −(r − 1), ..., −0.

# Its rows, its entries and their denominator. An entry is a row, a power of the exponent, a column
# and a numerator. Entries come row by row, by falling powers. An integer is its digits in base
# 2^32, and the first of them has the sign.
_Map: TypeAlias = tuple[int, Sequence[tuple[int, int, int, Sequence[int]]], Sequence[int]]
_Moments: TypeAlias = Sequence[tuple[int, int]]  # entries of a vector, and powers of the exponent

# The characters of the two ground points, the odd indices of c, a and b, and whether to subtract.
_Summand: TypeAlias = tuple[int, int, int, int, int, bool]

class SignedMaps:
    """The rational maps of one rank. The kernel reduces them modulo each ring that it needs."""

class SignedStates:
    """The live states of one choice of sides."""

    @property
    def is_complete(self) -> bool:
        """False if the search gave up. Then there is no value."""

    def counts(self) -> list[tuple[int, int, int, int, int, int]]:
        """For each size k from 0 on, six counts.

        They are the cells, the states, the cells of size k − 1 that the merges take, the most cells
        that one S of size k − 1 has, the cells that reach the ground, and the unsigned cells.
        """

    def walls(self) -> set[tuple[int, int, int]]:
        """Each (S, I, J) whose sign the search used, if it was asked to note them."""

    def values(
        self,
        maps: SignedMaps,
        points: Sequence[tuple[_Digits, Sequence[_Summand], int]],
        doublings: int,
        threads: int,
        side_by_side: bool,
        progress: Callable[[int, int], None],
        /,
    ) -> list[int]:
        """At each point, 2^doublings times the total of its summands, from so many rings.

        With ``side_by_side`` each thread has vectors of its own, and takes one point and ring at a
        time.
        """

def signed_maps(
    clusters: Sequence[tuple[_Moments, _Map, _Moments, Sequence[_Map]]],
    ground_lengths: Sequence[Sequence[int]],
    pairings: Sequence[_Map],
    /,
) -> SignedMaps:
    """The parts are those of ``ClusterMaps`` and ``SignedMaps`` in signed_maps.hpp."""

def signed_states(
    digits: _Digits, has_a: bool, most_cells: Sequence[int], wants_walls: bool, /
) -> SignedStates:
    """Search for the live states, taking the poles inside where a_I + b_J > c_S.

    The sequences a and b do not rise, and a_I + b_J is c_S for no signed sets. Without a, its
    digits are 0 and I stays empty. Clusters have fewer than ``len(most_cells)`` members. The search
    gives up when it comes to more than ``most_cells[k]`` cells of size k.
    """
