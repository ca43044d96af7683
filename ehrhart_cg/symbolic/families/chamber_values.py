"""The values of a family's chambers, from the recursion over subsets that suits its type."""

from collections.abc import Sequence
from typing import NamedTuple

from ehrhart_cg.cones import tensor
from ehrhart_cg.formulas.residues import recursion, sums
from ehrhart_cg.formulas.residues.signed import recursion as signed_recursion
from ehrhart_cg.formulas.residues.signed import sums as signed_sums
from ehrhart_cg.formulas.residues.signed.integrands import Integrand
from ehrhart_cg.formulas.residues.signed.value_bounds import periodic_degree_bound
from ehrhart_cg.integers import Vector, combination
from ehrhart_cg.lie.root_systems import RootSystem, Triple


class Cost(NamedTuple):
    """Estimated seconds: once for the rank, to find a chamber's states, and for each value."""

    set_up: float
    search: float
    value: float

    def seconds(self, count: int) -> float:
        """The seconds for so many values of one chamber, after the set-up."""
        return self.search + count * self.value


class ChamberValues:
    """The chambers of the slice whose point (1, z) has the parameters (1, z)·``points``.

    A chamber is named by a point inside it. Its polynomials on two classes modulo the period
    differ by one of at most ``periodic_degree``, which is −1 if they are equal.
    """

    def __init__(self, system: RootSystem, points: Sequence[Vector]) -> None:
        self._system = system
        self._forms = _equivalent_forms(system, points)
        self._is_signed = system.series != "A"
        self.periodic_degree = periodic_degree_bound(system) if self._is_signed else -1

    def values(self, inside: Vector, points: Sequence[Vector]) -> list[int]:
        """The values of a chamber's function at any points (1, z)."""
        form = self._shallowest_form(inside)
        parameters = [combination(point, form) for point in points]
        evaluate = signed_sums.chamber_values if self._is_signed else sums.chamber_values
        return evaluate(self._system, combination(inside, form), parameters)

    def cost(self, inside: Vector, count: int) -> Cost:
        """The cost of a chamber on a grid of this size."""
        estimate = signed_sums.chamber_seconds if self._is_signed else sums.chamber_seconds
        parameters = self._parameters(inside)
        one, more = (estimate(self._system, parameters, size) for size in (1, 1 + count))
        search, value = self.search_seconds(inside), max(more - one, 0) / count
        return Cost(max(one - search - value, 0), search, value)

    def search_seconds(self, inside: Vector) -> float:
        """About how long it takes to find a chamber's states, as any value or estimate does."""
        r = self._system.rank
        if not self._is_signed:
            return recursion.search_step(r + 1, has_a=True).seconds
        signed_recursion.check_rank(self._system)
        point = self._parameters(inside)
        integrand = Integrand(self._system, (point[:r], point[r : 2 * r]), point[2 * r :])
        return signed_recursion.search_step(integrand).seconds

    def _parameters(self, inside: Vector) -> Vector:
        return combination(inside, self._shallowest_form(inside))

    def _shallowest_form(self, inside: Vector) -> Sequence[Vector]:
        """The form whose k is least at a point, since it leaves the fewest live states."""
        rank = self._system.rank
        return min(self._forms, key=lambda form: sum(combination(inside, form)[-rank:]))


def _equivalent_forms(system: RootSystem, points: Sequence[Vector]) -> list[list[Vector]]:
    """The slice's ``points`` with each weight in the role of ν. All give the same multiplicity."""
    by_point = [system.equivalent_triples(tensor.triple_at(system, point)) for point in points]
    by_form = zip(*by_point, strict=True)
    return [[_parameters_of(system, triple) for triple in triples] for triples in by_form]


def _parameters_of(system: RootSystem, triple: Triple) -> Vector:
    point = tensor.parameters(system, triple)
    assert point is not None, "equivalent triples are on the root lattice together"
    return point
