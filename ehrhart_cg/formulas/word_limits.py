"""How deep a triple may be for Steinberg's sum to be exact in one or two machine words."""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

from ehrhart_cg._kernel.tables import DEPTH_LIMIT, SHORT_DEGREE_OF_COUNTS, SHORT_DEGREE_OF_DILATIONS
from ehrhart_cg.formulas import bounds
from ehrhart_cg.lie.root_systems import RootSystem

_ONE_WORD = 63  # bits beside the sign
_TWO_WORDS = 127


class DepthLimits(NamedTuple):
    """Each kind of sum is exact while all entries of the depth k are below its limit."""

    count_in_one_word: int
    count_in_two_words: int
    stretching: int


def depth_limits(system: RootSystem, norm: int) -> DepthLimits:
    """The limits for polynomials whose coefficients add up to at most a norm in absolute value.

    A sum is taken modulo a power of 2, so only its result must fit. In two words, so must the
    parts of low degree g, which the kernel keeps in one. With arguments up to M they are at most
    norm · M^g. The arguments are at most k, and for a stretching function they lose up to 4ρ more.
    """
    # Dividing a count's numerator, modulo a power of 2, loses a bit for each factor 2.
    denominator = bounds.stretch_denominator(system)
    twos = (denominator & -denominator).bit_length() - 1
    four_rho = 2 * max(map(sum, zip(*system.positive_roots, strict=True)))

    def count_bits(depth: int) -> int:
        return bounds.count_bits(system, (depth,) * system.rank) + twos

    def stretch_bits(depth: int) -> int:
        return bounds.stretch_bits(system, (depth,) * system.rank)

    def part_bits(argument: int, degree: int) -> int:
        return int(norm * argument ** min(degree, system.polytope_dimension)).bit_length()

    parts_of_a_count = _limit(lambda k: part_bits(k, SHORT_DEGREE_OF_COUNTS), _ONE_WORD)
    parts_of_a_function = _limit(
        lambda k: part_bits(k + four_rho, SHORT_DEGREE_OF_DILATIONS), _ONE_WORD
    )
    return DepthLimits(
        count_in_one_word=_limit(count_bits, _ONE_WORD),
        count_in_two_words=min(_limit(count_bits, _TWO_WORDS), parts_of_a_count),
        stretching=min(_limit(stretch_bits, _TWO_WORDS), parts_of_a_function),
    )


def _limit(bits_at: Callable[[int], int], most_bits: int) -> int:
    """The least depth that needs more bits, or else the kernel's own limit."""
    return bisect_left(range(DEPTH_LIMIT), most_bits + 1, key=bits_at)
