"""What is known of the jump of a family's function across a wall, before it is computed.

Across the hyperplane ⟨v, c⟩ = 0, the jump of Kostant's function is a convolution with the partition
function of the roots off the hyperplane, all turned to one side, less the same for the other side
(Paradan; Boysal and Vergne). If c is conjugate to the fundamental coweight ω, both vanish in the
strip |⟨v + ρ, c⟩| < ⟨ρ, ω⟩. In Steinberg's sum v + ρ is w(λ + ρ) + w'(μ + ρ) − (ν + ρ). So the jump
of a multiplicity vanishes on the lattice points of the *strip*

    |⟨λ + ρ, a⟩ + ⟨μ + ρ, b⟩ − ⟨ν + ρ, c⟩| < ⟨ρ, ω⟩.

On a class of all triples modulo the period it is a polynomial, which thus has a linear factor for
each hyperplane of the strip that the class meets, even if the family's own points miss it.
"""

from collections.abc import Hashable
from fractions import Fraction
from typing import NamedTuple

from ehrhart_cg.integers import Vector, dot


class Strip(NamedTuple):
    """The levels strictly between ``low`` and ``high``. A level is ``slope`` times the wall.

    The levels of one class of triples are those of one residue modulo ``spacing``.
    """

    slope: int
    low: int
    high: int
    spacing: int

    def hyperplanes(self, height: int) -> set[Fraction]:
        """The wall's values on those that a class meets, if it has a point with this value."""
        least = self.low + 1
        first = least + (self.slope * height - least) % self.spacing
        return {Fraction(level, self.slope) for level in range(first, self.high, self.spacing)}


class Jump(NamedTuple):
    """Where this is the same, so is the function in front of the wall less the one behind it.

    The jump has at most ``degree_along`` as its degree in the directions along the wall. It is a
    sum of terms that each vanish on one of the ``strips``.
    """

    wall: Vector
    degree_along: int
    strips: frozenset[Strip]
    blocks: Hashable  # the chambers of the smaller triples

    def zeros(self, z: Vector) -> set[Fraction]:
        """Values of the wall at which the jump's polynomial on the class of z vanishes."""
        height = dot(self.wall, (1, *z))
        return set.intersection(*(strip.hyperplanes(height) for strip in self.strips))
