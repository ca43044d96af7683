"""The map that merges one more variable into a cluster."""

from math import factorial

from flint import fmpq

from ehrhart_cg.formulas.residues.signed.bases import Partition, cluster_basis
from ehrhart_cg.formulas.residues.signed.jets import ONE, Jet, Jets, binomial, combination

Moment = tuple[int, int]  # V[entry] · (2E)^power; the kernel has twice the exponents, as integers
Entries = dict[tuple[int, int, Moment], fmpq]  # by row, power of the new exponent, and moment


def merge_entries(k: int) -> Entries:
    """The vector of a cluster of k + 1, from the moments of the cluster of k that it has taken in.

    Let δ be the old mean less the new variable. The new denominator is Q = Π (δ + o_s), and the
    exponential has the factor exp(ξδ), where ξ = E − k E' / (k + 1). So a term c · e_κ / δ^(j + 1)
    of e'_κ' / Q adds c · V[κ] · ξ^j / j! to V'[κ']. All is homogeneous, so δ may be set to 1.
    """
    jets = Jets(k, precision=1)
    new_elementary = [_new_elementary(jets, n) for n in range(k + 2)]
    quotients: dict[Partition, Jet] = {(): _inverse_denominator(jets)}
    columns = {kappa: column for column, kappa in enumerate(cluster_basis(k))}
    slope = fmpq(-k, k + 1)
    entries: Entries = {}
    for row, larger in enumerate(cluster_basis(k + 1)):
        if larger:
            quotients[larger] = jets.product(quotients[larger[:-1]], new_elementary[larger[-1]])
        for kappa, series in quotients[larger].items():
            j = k - 1 + sum(kappa) - sum(larger)
            for new in range(j + 1):
                share = slope**new / (factorial(new) * factorial(j - new) * 2**j)
                entries[row, new, (columns[kappa], j - new)] = series[0] * share
    return entries


def _new_elementary(jets: Jets, n: int) -> Jet:
    """e'_n of the new offsets: −k / (k + 1), and the old ones plus 1 / (k + 1)."""
    k, shift = jets.k, fmpq(1, jets.k + 1)

    def of_shifted(m: int) -> Jet:
        lower = range(min(m, k) + 1)
        return combination(
            (binomial(k - i, m - i) * shift ** (m - i), jets.elementary(i)) for i in lower
        )

    return combination([(1, of_shifted(n)), (-k * shift, of_shifted(n - 1))])


def _inverse_denominator(jets: Jets) -> Jet:
    """1 / Π (1 + o_s), as a geometric series."""
    ratio = combination((-1, jets.elementary(n)) for n in range(1, jets.k + 1))
    powers = [ONE]
    while powers[-1]:
        powers.append(jets.product(powers[-1], ratio))
    return combination((1, power) for power in powers)
