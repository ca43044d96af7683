"""The formulas of Steinberg and Kostant: the Kostant cone's terms, summed over the Weyl group.

With K the partition function, k the root coordinates of λ + μ − ν, and D_w x those of x − w x,

    C(λ, μ, ν) = Σ sign(w w') K(k − D_w (λ + ρ) − D_w' (μ + ρ)).

Without w' and μ, the sum is the multiplicity of the weight λ − k in V_λ.
"""

from collections.abc import Sequence
from functools import cached_property, partial
from itertools import chain

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg._kernel.tables import MatrixTree, Pairs
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.orbits import descents
from ehrhart_cg.lie.root_systems import Triple, Weight, excess
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

# Rough seconds on one core.
_LIST_AN_ELEMENT = 2e-5
_VISIT_A_BASIS = 1e-8
_OVERHEAD = 6e-5
_QUICK = 1e-2

_SHARE = 8  # triples that a thread takes at once

_Sum = tuple[Vector, Sequence[Weight]]  # k, and the one or two weights whose orbits are walked


class SteinbergFormula(ConeFormula):
    """The multiplicities of a type whose Kostant cone has a table."""

    def coefficient(self, triple: Triple) -> int:
        shortest = self._shortest_sum(triple)
        return self._sum_over(*shortest, stretching=False)[0] if shortest else 0

    def coefficients(self, triples: Sequence[Triple]) -> list[int]:
        from concurrent.futures import ThreadPoolExecutor

        _ = self.table, self._tree
        values: list[int] = []
        shares = [triples[start : start + _SHARE] for start in range(0, len(triples), _SHARE)]
        pool = ThreadPoolExecutor(limits.threads())
        try:
            with Progress("Evaluating", "triples") as report:
                for value in chain.from_iterable(pool.map(self._quick_coefficients, shares)):
                    # A long sum has threads of its own, and Ctrl-C reaches only this one.
                    values.append(
                        self.coefficient(triples[len(values)]) if value is None else value
                    )
                    report(len(values), len(triples))
        finally:
            pool.shutdown(cancel_futures=True)
        return values

    def lattice_stretch(self, triple: Triple) -> QuasiPolynomial:
        # Each argument of K stays in one chamber for large n, and a quasi-polynomial is fixed by
        # its values at large n.
        shortest = self._shortest_sum(triple)
        if shortest is None:
            return ZERO
        return self._quasipolynomial(self._sum_over(*shortest, stretching=True))

    def weight_multiplicity(self, lam: Weight, k: Vector) -> int:
        """The multiplicity in V_λ of the weight at depth k ≥ 0."""
        return self._sum_over(k, [lam], stretching=False)[0]

    def cost(self, triple: Triple, stretching: bool = False) -> float:
        shortest = self._shortest_sum(triple)
        return self.sum_cost(*shortest, stretching) if shortest else _OVERHEAD

    def sum_cost(self, k: Vector, weights: Sequence[Weight], stretching: bool = False) -> float:
        """The estimated seconds of the sum at depth k over the orbits of one or two weights."""
        # Only the leading bits matter here, and long labels would make the walk slow.
        shift = max(max(k).bit_length() - 30, 0)
        leading = [tuple([min(label, max(k)) >> shift for label in each]) for each in weights]
        pairs = self._pairs(tuple([entry >> shift for entry in k]), leading, stretching)
        seconds = self._seconds(self._terms(pairs), self._bits(k, stretching), stretching)
        return _OVERHEAD + self._bases * _VISIT_A_BASIS + seconds

    def setup_cost(self) -> float:
        listing = 0 if "_tree" in vars(self) else self.system.weyl_order * _LIST_AN_ELEMENT
        return super().setup_cost() + listing

    @cached_property
    def _tree(self) -> MatrixTree:
        signs, drops, ends = zip(*descents(self.system), strict=True)
        entries = [entry for drop in drops for row in drop for entry in row]
        return MatrixTree(self.system.rank, entries, signs, ends)

    def _quick_coefficients(self, triples: Sequence[Triple]) -> list[int | None]:
        """The multiplicities, with None for those that would take long."""
        return [self.coefficient(each) if self.cost(each) < _QUICK else None for each in triples]

    def _shortest_sum(self, triple: Triple) -> _Sum | None:
        """The equivalent triple of least depth, which has the fewest terms; None if C is 0."""
        sums = []
        for each in self.system.equivalent_triples(triple):
            k = self.system.root_coordinates(excess(each))
            if k is None or min(k) < 0:
                return None
            sums.append((k, each[:2]))
        return min(sums, key=lambda option: sum(option[0]))

    def _pairs(self, k: Vector, weights: Sequence[Weight], stretching: bool) -> Pairs:
        if stretching:
            return self._tree.pairs(k, weights, 1)
        return self._tree.pairs(k, [[label + 1 for label in each] for each in weights], 0)

    def _terms(self, pairs: Pairs) -> float:
        return len(pairs) * float(self._bases ** (2 / 3))

    def _sum_over(self, k: Vector, weights: Sequence[Weight], stretching: bool) -> list[int]:
        if max(k).bit_length() > 64:  # then even listing the pairs is slow
            self._check(self.sum_cost(k, weights, stretching))
        pairs = self._pairs(k, weights, stretching)
        work = partial(self.table.evaluator.over, pairs)
        bits = self._bits(k, stretching)
        if bits >= RING_BITS and not stretching and len(pairs) > 4 * self.system.weyl_order:
            # C is at most the multiplicity at depth k in either factor, which is a shorter sum.
            bits = self.weight_multiplicity(min(weights, key=sum), k).bit_length()
        return self._sum(work, self._terms(pairs), bits, stretching)
