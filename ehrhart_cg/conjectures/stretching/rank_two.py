"""Deciding the stretching conjecture for all weights of a group of rank at most 2.

Off the root lattice a stretching function is that of a multiple of the triple, with zeros put in
between and n rescaled, so only the root lattice matters. There, on a closed chamber, C is one
polynomial Q on each coset of a lattice, and the coefficient of n^k in C(n·p) is the part of
degree k of the Q of the coset of n·p, taken at p. So the conjecture holds just if each homogeneous
part of each Q is nonnegative on its chamber. That is certain if, with p = Σ t_i r_i over the
chamber's rays, the part has no negative coefficient as a polynomial in the t_i.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count, groupby, product
from operator import add, mod
from typing import Any, NamedTuple

from flint import fmpq_mpoly_ctx

from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.conjectures.stretching.checks import StretchingReport, check_stretching
from ehrhart_cg.errors import InputError, LimitError
from ehrhart_cg.formulas.catalogue import cone_formula
from ehrhart_cg.integers import Vector, unit_vectors
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.root_systems import RootSystem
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
            "counterexample": self.counterexample and self.counterexample.to_json(),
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
    cone = cone_formula(system).cone
    chambers = cosets = undecided = 0
    with Progress("Proving", "chambers") as report:
        for chambers, cell in enumerate(chamber_cells(system, cone), 1):
            report(chambers)
            formula = Chamber(system, cone, cell.centre).formula
            for point, negative in _cosets(system, cell, formula):
                cosets += 1
                undecided += bool(negative)
                # A negative term in at most one t_i prevails far along that ray.
                if power := min((e for e in negative if max(e) == sum(e)), default=None):
                    found = _counterexample(system, cell, point, power)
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

    def labels(point: Vector) -> Vector:
        return sum(triple_at(system, point), ())

    ring, on_rays = fmpq_mpoly_ctx.get(formula.names), fmpq_mpoly_ctx.get(("t", len(cell.rays)))
    combination = [
        sum(entry * t for entry, t in zip(column, on_rays.gens(), strict=True))
        for column in zip(*map(labels, cell.rays), strict=True)
    ]
    # For each degree, the homogeneous parts by the number of their wave and by their residue.
    parts: dict[int, dict[int, dict[int, Any]]] = defaultdict(lambda: defaultdict(dict))
    for number, wave in enumerate(formula.waves):
        for residue, (numerators, denominator) in enumerate(wave.polynomials):
            for degree, terms in groupby(numerators, key=lambda term: sum(term[0])):
                part = ring.from_dict(dict(terms)).compose(*combination) / denominator
                parts[degree][number][residue] = part

    @cache
    def negative_terms(degree: int, residues: Vector) -> list[Vector]:
        waves = zip(parts[degree].values(), residues, strict=True)
        total = sum((wave.get(residue, 0) for wave, residue in waves), on_rays.constant(0))
        return [tuple(map(int, powers)) for powers, c in total.terms() if c < 0]

    # The residues are additive, so unit steps from the origin reach every coset.
    units = unit_vectors(len(cell.centre))
    steps = [[wave.residue(labels(unit)) for wave in formula.waves] for unit in units]
    orders = [wave.order for wave in formula.waves]
    points = {(0,) * len(orders): (0,) * len(units)}
    for residues in (pending := list(points)):
        keys = ((degree, tuple(residues[n] for n in waves)) for degree, waves in parts.items())
        yield points[residues], [powers for key in keys for powers in negative_terms(*key)]
        for unit, step in zip(units, steps, strict=True):
            if (moved := tuple(map(mod, map(add, residues, step), orders))) not in points:
                points[moved] = vector_sum([points[residues], unit])
                pending.append(moved)


def _counterexample(
    system: RootSystem, cell: Cell, coset: Vector, power: Vector
) -> StretchingReport:
    """Go out along a ray within a coset until the conjecture fails, and then shrink the point."""

    def report(point: Vector) -> StretchingReport:
        return check_stretching(system.name, *triple_at(system, point))

    def first_failure(points: Iterable[Vector]) -> Vector | None:
        return next((p for p in points if cell.holds(p) and not report(p).holds), None)

    def moved(point: Vector, times: int, step: Vector) -> Vector:
        return tuple(x + times * y for x, y in zip(point, step, strict=True))

    ray, period = cell.rays[power.index(max(power))], system.period
    far = (moved(coset, period * 2**k, moved(cell.centre, 2**k, ray)) for k in count())
    steps = [*product(range(-period, 0), cell.rays)]
    smaller = first_failure(far)
    while smaller:
        least = smaller
        smaller = first_failure(moved(least, *step) for step in steps)
    return report(least)
