"""The formulas of Steinberg and Kostant: the Kostant cone's terms, summed over the Weyl group.

With K the partition function, k the root coordinates of λ + μ − ν, and D_w x those of x − w x,

    C(λ, μ, ν) = Σ sign(w w') K(k − D_w (λ + ρ) − D_w' (μ + ρ)).

Without w' and μ, the sum is the multiplicity of the weight λ − k in V_λ. For a product of m
factors there are m elements of the Weyl group, and K takes m − 1 copies of each root: the product
of the characters has m of Weyl's denominators, and reading off the term of V_ν cancels one.
"""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg._kernel.tables import Counter, MatrixTree, Pairs
from ehrhart_cg.cones.tensor import equivalent_matrices
from ehrhart_cg.formulas.chamber_tables import chamber_table
from ehrhart_cg.formulas.many_values import SHORT_SECONDS, Postponed, many_values
from ehrhart_cg.formulas.table_formula import TableFormula
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.orbits import joint_descents
from ehrhart_cg.lie.root_systems import Triple, Weight
from ehrhart_cg.planning import clock, rates
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

_SMALL_WEYL_ORDER = 192  # up to D4, a sum on short labels takes some milliseconds at the most
_LONG_BITS = 64  # with longer labels even listing the pairs is slow
_LEADING_BITS = 30  # of such labels, from which their pairs are counted
_PAIRS_FOR_A_BOUND = 4  # times the order of the Weyl group; more are worth a tighter bound


class WeylSum(NamedTuple):
    """The sum at depth k over the orbits of some weights, or over their dilations."""

    k: Vector
    weights: Sequence[Weight]
    stretching: bool


class ListedSum(NamedTuple):
    """A sum with its work counted. Long labels have their ``pairs`` listed only when it runs."""

    of: WeylSum
    pairs: Pairs | None
    threads: int
    seconds: float


class SteinbergFormula(TableFormula):
    """The multiplicities of a type whose Kostant cone has a table."""

    def shortest_sum(self, triple: Triple, stretching: bool) -> WeylSum | None:
        """That of the equivalent triple of least depth, with the fewest terms; None if C is 0."""
        form = self.system.shallowest_form(triple)
        if form is None:
            return None
        (lam, mu, _), k = form
        return WeylSum(k, (lam, mu), stretching)

    def listed(self, weyl_sum: WeylSum) -> ListedSum:
        """List the pairs of Weyl group elements whose term may be nonzero, and count the work."""
        is_long = max(weyl_sum.k).bit_length() > _LONG_BITS
        pairs = self._pairs(_leading_bits(weyl_sum) if is_long else weyl_sum)
        bits = self._bits(weyl_sum.k, weyl_sum.stretching)
        adding = self._seconds(len(pairs) * self.size.active, bits, weyl_sum.stretching)
        threads = self._threads(adding)
        seconds = self.least_seconds() + adding / threads
        return ListedSum(weyl_sum, None if is_long else pairs, threads, seconds)

    def value(self, listed: ListedSum) -> int:
        """The value of a sum that is not stretched."""
        return self._total(listed)[0]

    def function(self, listed: ListedSum) -> QuasiPolynomial:
        """The quasi-polynomial of a stretched sum."""
        # Each argument of K stays in one chamber for large n, and a quasi-polynomial is fixed by
        # its values at large n.
        return self._quasipolynomial(self._total(listed))

    def listing_seconds(self) -> float:
        """The estimated seconds of ``listed``."""
        return rates.CALL + self._tree_size * self.system.rank**2 * rates.LIST_A_PAIR

    def least_seconds(self) -> float:
        """The estimated seconds of the shortest sum, which still goes through the table."""
        return rates.CALL + self.size.bases * rates.VISIT_A_BASIS

    @cached_property
    def set_up_seconds(self) -> float:
        return super().set_up_seconds + self._tree_size * rates.LIST_A_WEYL_ELEMENT

    @property
    def _half(self) -> int:
        """The kernel lists pairs, so each of its two vectors joins so many factors."""
        return self.copies // 2 + 1

    @property
    def _tree_size(self) -> int:
        return int(self.system.weyl_order**self._half)

    @cached_property
    def _tree(self) -> MatrixTree:
        with clock.paused():
            signs, drops, ends = zip(*joint_descents(self.system, self._half), strict=True)
            width = self._half * self.system.rank
            zero_rows = ((0,) * width,) * (width - self.system.rank)  # its matrices are square
            entries = [entry for drop in drops for row in drop + zero_rows for entry in row]
            return MatrixTree(width, entries, signs, ends)

    def _make_counter(self) -> Counter | None:
        if self.copies > 1 or self.system.weyl_order > _SMALL_WEYL_ORDER:
            return None
        matrices, denominator = equivalent_matrices(self.system)
        chambers = chamber_table(self.system, self.table)
        return Counter(self.table.evaluator, matrices, denominator, self._tree, chambers)

    def _long_value(self, triple: Triple) -> int:
        shortest = self.shortest_sum(triple, stretching=False)
        return self.value(self.listed(shortest)) if shortest else 0

    def _long_values(self, triples: Sequence[Triple]) -> list[int]:
        _ = self.table, self._tree
        return many_values(self._value_if_short, triples)

    def _long_function(self, triple: Triple) -> QuasiPolynomial:
        shortest = self.shortest_sum(triple, stretching=True)
        return self.function(self.listed(shortest)) if shortest else ZERO

    def _value_if_short(self, triple: Triple) -> int | Postponed:
        shortest = self.shortest_sum(triple, stretching=False)
        if shortest is None:
            return 0
        listed = self.listed(shortest)
        if listed.seconds > SHORT_SECONDS:
            return partial(self.value, listed)
        return self.value(listed._replace(threads=1))

    def _pairs(self, weyl_sum: WeylSum) -> Pairs:
        k, weights, stretching = weyl_sum
        if self.copies > 1:
            # A missing factor is taken to be k, of whose orbit only the first point fits.
            padded = [*weights, k]
            weights = [sum(padded[i : i + self._half], ()) for i in (0, self._half)]
        if stretching:
            return self._tree.pairs(k, weights, 1)
        plus_rho = [[label + 1 for label in weight] for weight in weights]
        return self._tree.pairs(k, plus_rho, 0)

    def _total(self, listed: ListedSum) -> list[int]:
        self._check(listed.seconds)
        k, weights, stretching = listed.of
        pairs = self._pairs(listed.of) if listed.pairs is None else listed.pairs
        bits = self._bits(k, stretching)
        many_pairs = len(pairs) > _PAIRS_FOR_A_BOUND * self.system.weyl_order
        if bits >= RING_BITS and many_pairs and self.copies == 1 and not stretching:
            # C is at most the multiplicity at depth k in either factor, which is a shorter sum.
            one_orbit = WeylSum(k, [min(weights, key=sum)], stretching=False)
            bits = self.value(self.listed(one_orbit)).bit_length()
        kernel_sum = partial(self.table.evaluator.over, pairs)
        return self._sum(kernel_sum, bits, stretching, listed.threads)


def _leading_bits(weyl_sum: WeylSum) -> WeylSum:
    """A sum with short labels and about as many terms."""
    k, weights, stretching = weyl_sum
    deepest = max(k)
    shift = deepest.bit_length() - _LEADING_BITS
    short_k = tuple([entry >> shift for entry in k])
    short = [tuple([min(label, deepest) >> shift for label in weight]) for weight in weights]
    return WeylSum(short_k, short, stretching)
