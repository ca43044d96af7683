"""The integer solutions of equations and congruences, with coordinates of their own.

A row (b, a_1, ..., a_n) is the affine form b + a·y, and a point is written (1, y).
"""

from collections.abc import Sequence
from functools import cached_property
from math import gcd

from flint import fmpz_mat

from ehrhart_cg.integers import Vector, combination, dot, unit_vectors
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.polyhedra.geometry.normal_forms import hermite_form
from ehrhart_cg.quasipoly.conditions import Congruence


class AffineLattice:
    """The points (1, z)·``basis`` for integer z. The basis is in Hermite's normal form.

    The *free* variables are its pivots, and they fix z and the other variables.

    >>> lattice = solutions(2, equations=[(1, 2, -3)])
    >>> lattice.basis, lattice.congruences, lattice.equations
    (((1, 1, 1), (0, 3, 2)), (Congruence(row=(-1, 1, 0), modulus=3),), ((1, 2, -3),))
    """

    def __init__(self, independent: Sequence[Sequence[int]]) -> None:
        self.basis = tuple(hermite_form(independent))
        self.dimension = len(self.basis) - 1
        self.pivots = [next(j for j, entry in enumerate(row) if entry) for row in self.basis]
        square = fmpz_mat([[row[j] for j in self.pivots] for row in self.basis])
        numerators, denominator = square.inv().numer_denom()
        self._inverse = [tuple(map(int, row)) for row in numerators.tolist()]
        self.denominator = int(denominator)

    def point(self, z: Vector) -> Vector:
        """The point with the given coordinates."""
        return combination(z, self.basis)

    def coordinates(self, y: Vector) -> Vector:
        """The coordinates of a point."""
        free = [y[pivot] for pivot in self.pivots]
        columns = zip(*self._inverse, strict=True)
        return tuple([dot(free, column) // self.denominator for column in columns])

    def inner(self, row: Vector) -> Vector:
        """A form in y, as a form in z."""
        return tuple([dot(row, vector) for vector in self.basis])

    def free(self, row: Vector) -> Vector:
        """A form in z, as ``denominator`` times a form in the free variables."""
        return tuple([dot(row, vector) for vector in self._inverse])

    def outer(self, row: Vector) -> Vector:
        """A form in z, as ``denominator`` times a form in y."""
        return self.spread(self.free(row))

    def spread(self, entries: Vector) -> Vector:
        """Put the entries of the constant and the free variables in their places among all."""
        row = [0] * len(self.basis[0])
        for pivot, entry in zip(self.pivots, entries, strict=True):
            row[pivot] = entry
        return tuple(row)

    def section(self, equations: Sequence[Vector]) -> "AffineLattice | None":
        """The points on which some forms in z vanish, if there are any."""
        inner = solutions(self.dimension, equations)
        if inner is None:
            return None
        return AffineLattice([self.point(z) for z in inner.basis])

    @cached_property
    def equations(self) -> tuple[Vector, ...]:
        """For each variable that is not free, a form that vanishes and so fixes it."""
        rows = []
        for j, column in enumerate(zip(*self.basis, strict=True)):
            if j not in self.pivots:
                row = list(self.outer(column))
                row[j] = -self.denominator
                rows.append(primitive(row))
        return tuple(rows)

    @cached_property
    def congruences(self) -> tuple[Congruence, ...]:
        """The conditions on the free variables under which z is integral."""
        found = []
        for column in zip(*self._inverse, strict=True):
            modulus, *row = primitive((self.denominator, *self.spread(column)))
            if modulus == 1:
                continue
            # Make the first invertible coefficient 1, and take residues of least absolute value.
            unit = next((entry for entry in row[1:] if gcd(entry, modulus) == 1), 1)
            factor = pow(unit, -1, modulus)
            half = (modulus - 1) // 2
            least = tuple((factor * entry + half) % modulus - half for entry in row)
            found.append(Congruence(least, modulus))
        return tuple(found)


def solutions(
    variables: int, equations: Sequence[Vector] = (), congruences: Sequence[Congruence] = ()
) -> AffineLattice | None:
    """The integer points on which the equations vanish and the congruences hold, if any."""
    forms = [*equations, *(congruence.row for congruence in congruences)]
    size, count = variables + 1, len(forms)
    # A row holds the values of the forms at a point, and then the point. Moduli may be added.
    rows = [[form[i] for form in forms] + list(unit) for i, unit in enumerate(unit_vectors(size))]
    for place, congruence in enumerate(congruences, len(equations)):
        multiple = [0] * (count + size)
        multiple[place] = congruence.modulus
        rows.append(multiple)
    basis = [row[count:] for row in hermite_form(rows) if any(row) and not any(row[:count])]
    has_point = bool(basis) and basis[0][0] == 1
    return AffineLattice(basis) if has_point else None
