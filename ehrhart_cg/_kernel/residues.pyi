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
