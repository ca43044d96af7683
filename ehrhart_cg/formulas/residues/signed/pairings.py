"""The bilinear form that joins the variables at one ground point to those at the other."""

from functools import cache
from itertools import product
from math import comb

from flint import fmpq, fmpq_mat

from ehrhart_cg.formulas.residues.signed.bases import Ground, Partition, ground_basis, removals
from ehrhart_cg.formulas.residues.signed.jets import binomial

Form = dict[tuple[int, int], fmpq]

_GAP = 4  # between y = 2 and y = −2


def pairing_entries(grounds: tuple[Ground, Ground], at_first: int, at_second: int) -> Form:
    """1 / Π (4 + η_s + η'_t) in terms of h_κ(η) h_κ'(η'), for so many variables at each point.

    At the second point y = −2 − η', which also changes the sign of each y_s − y_t there.
    """
    first = ground_basis(grounds[0], at_first, at_second)
    second = ground_basis(grounds[1], at_second, at_first)
    if at_first >= at_second:
        form = _expansion(first, at_first, second, at_second)
    else:
        transposed = _expansion(second, at_second, first, at_first)
        form = {(row, column): value for (column, row), value in transposed.items()}
    return {place: (-1) ** comb(at_second, 2) * value for place, value in form.items()}


def _expansion(rows: list[Partition], many: int, columns: list[Partition], few: int) -> Form:
    """The product is Σ (−1)^|κ| h_κ(η) m_κ(w) Π w_t^many, where w_t = 1 / (4 + η'_t).

    The h_κ' with at most ``few`` parts are a basis of the symmetric polynomials in η'. So the
    coefficients on it follow from those of the monomials with the same exponents.
    """
    basis = [kappa for kappa in columns if len(kappa) <= few]
    if not basis or not rows:
        return {}
    of_complete = fmpq_mat([[_matrices(kappa, other) for other in basis] for kappa in basis])
    of_rows = fmpq_mat([[_coefficient(row, other, many, few) for other in basis] for row in rows])
    solution = of_rows * of_complete.inv()
    return {
        (row, columns.index(kappa)): (-1) ** sum(rows[row]) * solution[row, at]
        for row in range(len(rows))
        for at, kappa in enumerate(basis)
    }


@cache
def _coefficient(kappa: Partition, exponents: Partition, many: int, few: int) -> fmpq:
    """That of a monomial in m_κ(w) Π w_t^many."""
    if few == 0:
        return fmpq(1)
    first = exponents[0] if exponents else 0
    total = fmpq(0)
    for part, rest in removals(kappa, few):
        of_one = fmpq(binomial(-many - part, first), _GAP ** (many + part + first))
        total += of_one * _coefficient(rest, exponents[1:], many, few - 1)
    return total


@cache
def _matrices(row_sums: Partition, column_sums: tuple[int, ...]) -> int:
    """The matrices of natural numbers with these sums, which count a monomial in an h_κ."""
    if not row_sums:
        return int(not any(column_sums))
    remainders = product(*[range(each + 1) for each in column_sums])
    size = sum(column_sums) - row_sums[0]
    return sum(_matrices(row_sums[1:], rest) for rest in remainders if sum(rest) == size)
