"""The map that takes a cluster's residue at a ground point, where g variables lie already.

The vector of a grounded set T has the residues Ψ[κ] of h_κ(η_T) times its part of the integrand.
For a cluster S, each s has the factor 1 / Π_t (η_s − η_t) = Σ_n h_n(η_T) / η_s^(g + n), and
h_n(η_T, η_S) = Σ h_i(η_T) h_(n − i)(η_S). So the new vector is a matrix times the old one, and each
entry is the cluster's residue of a symmetric function of η_S.
"""

from functools import cache
from math import comb, factorial

from flint import fmpq, fmpq_poly

from ehrhart_cg.formulas.residues.signed.bases import (
    Ground,
    Partition,
    cluster_basis,
    ground_basis,
    removals,
    united,
)
from ehrhart_cg.formulas.residues.signed.jets import (
    ONE,
    Jet,
    Jets,
    combination,
    log_sinh,
    series_exp,
    total_logarithm,
)
from ehrhart_cg.formulas.residues.signed.merges import Entries


def transfer_entries(ground: Ground, k: int, rank: int) -> tuple[int, Entries]:
    """The number of entries in the matrices for all g, and each in terms of the moments."""
    cluster = _Cluster(ground, k, rank)
    columns = {kappa: column for column, kappa in enumerate(cluster_basis(k))}
    entries: Entries = {}
    row = 0
    for g in range(rank - k + 1):
        left = rank - g - k
        factor = fmpq((-1) ** (g * k), 2 ** comb(k, 2) * ground.constant**k)
        for new in ground_basis(ground, g + k, left):
            for old in ground_basis(ground, g, left + k):
                pole = comb(k, 2) + k * (ground.zeros + 2 * g) + 2 * (sum(old) - sum(new))
                entry = cluster.entry(new, old, left)
                terms = _terms_needed(ground, g + k, sum(new))
                jet = cluster.jets.product(cluster.regular_part(g), entry, terms)
                for kappa, series in jet.items():
                    # True offsets are z o, and exp(E z) / z^(j + 1) has the residue E^j / j!.
                    powers = range(pole + sum(kappa) - 1, -1, -2)
                    for j, term in zip(powers, series.coeffs(), strict=False):
                        entries[row, 0, (columns[kappa], j)] = factor * term / (factorial(j) << j)
                row += 1
    return row, entries


def _terms_needed(ground: Ground, g: int, degree: int) -> int:
    """The terms in z² that count in the residue of g variables times a function of that degree."""
    return max(ground.degree(g) - degree, 0) + 1


class _Cluster:
    """Functions of a cluster near a ground point. Each is divided by its leading power of z."""

    def __init__(self, ground: Ground, k: int, rank: int) -> None:
        self.ground = ground
        self.rank = rank
        self.jets = Jets(k, _terms_needed(ground, rank, 0))
        self.regular_part = cache(self._regular_part)
        self.entry = cache(self._entry)
        self.power_sum = cache(self._power_sum)
        self.complete = cache(self._complete)
        self.over_distinct = cache(self._over_distinct)

    def _regular_part(self, g: int) -> Jet:
        """Π (u_s − u_t) / (η_s − η_t) over Π d(u_s) η_s^g, up to a constant.

        Here η = u² S(u)², and η_s − η_t = (u_s² − u_t²) S(u_s + u_t) S(u_s − u_t).
        """
        jets, ground = self.jets, self.ground
        single, double = log_sinh(1, jets.precision), log_sinh(2, jets.precision)
        of_each = (ground.single + 2 * g) * single + ground.double * double
        means = [combination([(fmpq(1, 2**n), jet)]) for n, jet in enumerate(jets.pair_sums(1))]
        logarithms = [
            (-ground.zeros - 2 * g, total_logarithm(jets.power_sums)),
            (-1, jets.total(of_each, 0, jets.power_sums)),
            (-1, total_logarithm(means)),
            (-1, jets.total(double, 0, means)),
        ]
        for i, differences in enumerate(jets.pair_sums(-1)[::2]):
            term: Jet = {(): fmpq_poly([0] * i + [single[i]])}
            logarithms.append((-1, jets.product(term, differences)))
        return jets.exp(combination(logarithms))

    def _entry(self, new: Partition, old: Partition, left: int) -> Jet:
        """The sum of Π_j h_(new_j − π_j)(η) · Π_s η_s^−π_s over the arrangements π of ``old``.

        An arrangement has a part for each variable j that is left, and one for each s.
        """
        if left == 0:
            return self._monomial(old)
        first = new[0] if new else 0
        terms = []
        for part, rest in removals(old, left + self.jets.k):
            if part <= first:
                others = self.entry(new[1:], rest, left - 1)
                terms.append((1, self._product(self.complete(first - part), others, sum(new))))
        return combination(terms)

    def _product(self, left: Jet, right: Jet, degree: int) -> Jet:
        """A factor of an entry with |new| of that degree or more, when some variable is left."""
        return self.jets.product(left, right, _terms_needed(self.ground, self.rank - 1, degree))

    def _power_sum(self, n: int) -> Jet:
        """Σ η_s^n, for any integer n."""
        jets = self.jets
        series = series_exp(2 * n * log_sinh(1, jets.precision), jets.precision)
        return jets.total(series, 2 * n, jets.power_sums)

    def _complete(self, n: int) -> Jet:
        """h_n(η), by Newton's rule."""
        if n == 0:
            return ONE
        products = [self._product(self.power_sum(n - i), self.complete(i), n) for i in range(n)]
        return combination((fmpq(1, n), product) for product in products)

    def _monomial(self, kappa: Partition) -> Jet:
        """m_κ(1 / η)."""
        repeats = 1
        for part in set(kappa):
            repeats *= factorial(kappa.count(part))
        return combination([(fmpq(1, repeats), self.over_distinct(kappa))])

    def _over_distinct(self, kappa: Partition) -> Jet:
        """The sum of Π_i η_s(i)^−κ_i over all distinct s(1), s(2), and so on."""
        if not kappa:
            return ONE
        rest, last = kappa[:-1], kappa[-1]
        terms = [(1, self.jets.product(self.power_sum(-last), self.over_distinct(rest)))]
        for at, part in enumerate(rest):
            coinciding = united(rest[:at] + rest[at + 1 :], (part + last,))
            terms.append((-1, self.over_distinct(coinciding)))
        return combination(terms)
