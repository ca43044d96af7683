"""Deciding the stretching conjecture for all weights of a group of rank at most 2.

Off the root lattice a stretching function is that of a multiple of the triple, with zeros put in
between and n rescaled, so only the root lattice matters. There, on a closed chamber, C is one
polynomial Q on each coset of a lattice, and the coefficient of n^k in C(n·p) is the part of
degree k of the Q of the coset of n·p, taken at p. So the conjecture holds just if each homogeneous
part of each Q is nonnegative on its chamber. That is certain if, with p = Σ t_i r_i over the
chamber's rays, the part has no negative coefficient as a polynomial in the t_i.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count, groupby, product
from typing import Any, NamedTuple

from flint import fmpq_mpoly_ctx

from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.conjectures.stretching.checks import StretchingReport, check_stretching
from ehrhart_cg.errors import InputError, LimitError
from ehrhart_cg.formulas.catalogue import cone_formula
from ehrhart_cg.integers import Vector, unit_vectors
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.cell_walk import Cell, vector_sum
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.multivariate import MultiQuasiPolynomial
from ehrhart_cg.symbolic.chamber_walk import chamber_cells
from ehrhart_cg.symbolic.chambers import Chamber

_JSON_VERSION = 1


class StretchingProof(NamedTuple):
    """The verdict for all weights, with the numbers of chambers and of cosets that were examined.

    The search stops at the first ``counterexample``.
    """

    group: str
    chambers: int
    cosets: int
    counterexample: StretchingReport | None

    @property
    def holds(self) -> bool:
        return self.counterexample is None

    def to_json(self) -> dict[str, Any]:
        """Plain data for ``json.dumps``."""
        return {
            "version": _JSON_VERSION,
            **self._asdict(),
            "holds": self.holds,
            "counterexample": self.counterexample.to_json() if self.counterexample else None,
        }

    def __str__(self) -> str:
        if self.counterexample is None:
            return (
                f"{self.group}: the stretching conjecture holds for all weights "
                f"(chambers: {self.chambers}, cosets: {self.cosets})"
            )
        weights = " ".join(",".join(map(str, weight)) for weight in self.counterexample.weights)
        return (
            f"{self.group}: the stretching conjecture fails at {weights}\n"
            + self.counterexample.findings()
        )


def prove_stretching(group: str) -> StretchingProof:
    """Decide whether any stretching function of A1, A2, B2, C2 or G2 has a negative coefficient.

    >>> print(prove_stretching("A2"))
    A2: the stretching conjecture holds for all weights (chambers: 18, cosets: 18)
    """
    system = read_group(group).simple("a proof by chambers")
    if system.rank > 2:
        raise InputError(
            f"{system} has rank {system.rank}, but a proof by chambers needs rank 1 or 2; "
            "a sweep searches the higher ranks"
        )
    with clock.limited(f"the proof for {system}"):
        return _prove(system)


def _prove(system: RootSystem) -> StretchingProof:
    cone = cone_formula(system).cone
    chambers = cosets = undecided = 0
    with Progress("Proving", "chambers") as report:
        for chambers, cell in enumerate(chamber_cells(system, cone), 1):
            report(chambers)
            formula = Chamber(system, cone, cell.centre).formula
            for point, negative in _cosets(system, cell, formula):
                cosets += 1
                if negative:
                    undecided += 1
                # A negative term in at most one t_i prevails far along that ray.
                pure_powers = [powers for powers in negative if max(powers) == sum(powers)]
                if pure_powers:
                    found = _counterexample(system, cell, point, min(pure_powers))
                    return StretchingProof(system.name, chambers, cosets, found)
    if undecided:
        raise LimitError(
            f"{undecided} cosets of {system} have neither a proof nor a counterexample"
        )
    return StretchingProof(system.name, chambers, cosets, None)


def _cosets(
    system: RootSystem, cell: Cell, formula: MultiQuasiPolynomial
) -> Iterator[tuple[Vector, list[Vector]]]:
    """Yield the parameters of a point of each coset, and the exponents of its negative terms."""
    ring = fmpq_mpoly_ctx.get(("t", len(cell.rays)))
    parts = _homogeneous_parts(system, cell, formula, ring)

    @cache
    def negative_terms(degree: int, residues: Vector) -> list[Vector]:
        total = ring.constant(0)
        for wave, residue in zip(parts[degree].values(), residues, strict=True):
            total += wave.get(residue, 0)
        return [tuple(map(int, powers)) for powers, c in total.terms() if c < 0]

    for residues, point in _coset_points(system, len(cell.centre), formula):
        clock.check()
        negative = []
        for degree, waves in parts.items():
            negative += negative_terms(degree, tuple(residues[number] for number in waves))
        yield point, negative


def _homogeneous_parts(
    system: RootSystem, cell: Cell, formula: MultiQuasiPolynomial, ring: Any
) -> dict[int, dict[int, dict[int, Any]]]:
    """The parts as polynomials in the t_i: by degree, by the number of their wave, by residue."""
    in_labels = fmpq_mpoly_ctx.get(formula.names)
    rays = [_labels(system, ray) for ray in cell.rays]
    labels = [
        sum(entry * t for entry, t in zip(column, ring.gens(), strict=True))
        for column in zip(*rays, strict=True)
    ]
    parts: dict[int, dict[int, dict[int, Any]]] = defaultdict(lambda: defaultdict(dict))
    for number, wave in enumerate(formula.waves):
        for residue, (numerators, denominator) in enumerate(wave.polynomials):
            clock.check()
            for degree, terms in groupby(numerators, key=lambda term: sum(term[0])):
                part = in_labels.from_dict(dict(terms))
                parts[degree][number][residue] = part.compose(*labels) / denominator
    return parts


def _coset_points(
    system: RootSystem, parameters: int, formula: MultiQuasiPolynomial
) -> Iterator[tuple[Vector, Vector]]:
    """Yield each coset's residue in every wave, with one of its points.

    The residues are additive, so unit steps from the origin reach every coset.
    """
    units = unit_vectors(parameters)
    steps = [[wave.residue(_labels(system, unit)) for wave in formula.waves] for unit in units]
    orders = [wave.order for wave in formula.waves]
    points = {(0,) * len(orders): (0,) * parameters}
    pending = deque(points)
    while pending:
        residues = pending.popleft()
        yield residues, points[residues]
        for unit, step in zip(units, steps, strict=True):
            moved = tuple([(a + b) % m for a, b, m in zip(residues, step, orders, strict=True)])
            if moved not in points:
                points[moved] = vector_sum([points[residues], unit])
                pending.append(moved)


def _labels(system: RootSystem, point: Vector) -> Vector:
    """The labels of all three weights at a point of the parameters."""
    lam, mu, nu = triple_at(system, point)
    return (*lam, *mu, *nu)


def _counterexample(
    system: RootSystem, cell: Cell, coset: Vector, power: Vector
) -> StretchingReport:
    """Go out along a ray within a coset until the conjecture fails, and then shrink the point."""

    def report(point: Vector) -> StretchingReport:
        return check_stretching(system.name, *triple_at(system, point))

    def first_failure(points: Iterable[Vector]) -> Vector | None:
        for point in points:
            clock.check()
            if cell.holds(point) and not report(point).holds:
                return point
        return None

    def moved(point: Vector, times: int, step: Vector) -> Vector:
        return tuple(x + times * y for x, y in zip(point, step, strict=True))

    ray = cell.rays[power.index(max(power))]
    period = system.period

    def far_point(distance: int) -> Vector:
        direction = moved(cell.centre, distance, ray)
        return moved(coset, period * distance, direction)

    steps_back = list(product(range(-period, 0), cell.rays))
    smaller = first_failure(far_point(2**k) for k in count())
    while smaller:
        least = smaller
        smaller = first_failure(moved(least, times, step) for times, step in steps_back)
    return report(least)
