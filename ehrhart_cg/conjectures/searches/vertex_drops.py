"""What one vertex cone adds to the constant term's dependence on the parity class.

Take the cone {y : A y + Z z ≥ 0}, and the slopes β_j of a generic direction along its edges. A set
S of rows whose sum is even in A is a character of Z^d / A Z^d. Its share of the constant term is

    (−1)^(χ·z) / |det A| · [t^0] Π_{j in S} 1 / (1 + e^(t β_j)) Π_{j not in S} 1 / (1 − e^(t β_j)),

where χ is the sum of those rows of Z. The share *drops* by twice its value where χ·z is odd.
"""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from flint import fmpq, fmpq_poly, fmpz_mat

from ehrhart_cg.integers import Vector
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.vertex_terms import pole_series, vertex_term
from ehrhart_cg.polyhedra.counting.vertex_cones import generic_form
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope

Character = int  # the coordinates of z whose sum it reads, as bits

_KEPT = 50_000  # vertices and slopes; neighbouring chambers have most of them in common


@lru_cache(maxsize=_KEPT)
def vertex_drops(rows: tuple[Vector, ...]) -> list[tuple[Character, fmpq]]:
    """The drops of the cone with the rows (A, Z).

    >>> vertex_drops(((-2, 1),))  # 2y ≤ z has (z + 2)/2 or (z + 1)/2 points from y = 0 on
    [(1, 1/2)]
    """
    clock.check()
    d = len(rows)
    parities = [bits(entry % 2 for entry in row) for row in rows]
    even_sums = _even_sums(parities, d)
    if len(even_sums) == 1:
        return []
    matrix = fmpz_mat([row[:d] for row in rows])
    index = abs(int(matrix.det()))
    if index > len(even_sums):
        return list(_drops_from_waves(rows))
    direction = fmpz_mat(d, 1, _direction(d))
    # One solution gives all slopes, and is quicker than finding the edges.
    # Scaling all slopes alike changes no constant term.
    slopes = [int(2 * slope) for slope in matrix.transpose().solve(direction).entries()]
    return [
        (character, 2 * _share(slopes, chosen) / index)
        for chosen, character in even_sums
        if character
    ]


def bits(flags: Iterable[int]) -> int:
    """The number that has a bit for each entry which is not 0."""
    return sum([1 << i for i, flag in enumerate(flags) if flag])


def _even_sums(parities: list[int], d: int) -> list[tuple[int, Character]]:
    """Each set of rows whose first d entries have even sums, and the parities of the others."""
    pivots: dict[int, tuple[int, int]] = {}  # by its lowest odd entry: a set of rows, and its sum
    even_sums = [(0, 0)]
    for j, total in enumerate(parities):
        chosen = 1 << j
        while (lowest := total & -total) in pivots:
            chosen ^= pivots[lowest][0]
            total ^= pivots[lowest][1]
        if total % 2**d:
            pivots[lowest] = chosen, total
        else:
            even_sums += [(rows ^ chosen, odd ^ total >> d) for rows, odd in even_sums]
    return even_sums


def _share(slopes: list[int], chosen: int) -> fmpq:
    """The coefficient of t^0 in the product for a set of rows."""
    poles = len(slopes) - chosen.bit_count()
    product = fmpq_poly([1])
    for j, slope in enumerate(slopes):
        product = product.mul_low(_factor(slope, bool(chosen >> j & 1), poles + 1), poles + 1)
    return product[poles]


@lru_cache(maxsize=_KEPT)
def _factor(slope: int, is_chosen: bool, length: int) -> fmpq_poly:
    """The series 1 / (1 + e^(t β)) for a chosen row, and t / (1 − e^(t β)) for another."""
    if not is_chosen:
        return pole_series(slope, length)
    # t / (1 + e^(t β)) = 2t / (1 − e^(2t β)) − t / (1 − e^(t β))
    times_t = 2 * pole_series(2 * slope, length + 1) - pole_series(slope, length + 1)
    return times_t.right_shift(1)


def _drops_from_waves(rows: tuple[Vector, ...]) -> Iterator[tuple[Character, fmpq]]:
    """The same where some character has a higher order, which may still be 2 as a function of z."""
    d = len(rows)
    term = vertex_term(ParametricPolytope(d, rows), tuple(range(d)), _direction(d))
    for character, polynomials in term.waves:
        order = len(polynomials)
        if any(character) and all(2 * entry % order == 0 for entry in character):
            at_even, at_odd = polynomials[0], polynomials[order // 2]
            yield bits(character), at_even[0] - at_odd[0]


@cache
def _direction(dimension: int) -> Vector:
    return generic_form(dimension, attempt=0)[1:]
