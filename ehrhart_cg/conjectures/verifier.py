"""Checks a certificate on the unimodularity conjecture: ``python verifier.py CERTIFICATE``.

This file stands alone. It imports nothing from the package, builds the hive matrix M for itself,
and computes with integers only, so it is all that a sceptic has to read.

K below is a basis of the lattice of solutions of M x = 0, with one row for each column of M. As M
maps onto the integer lattice, a maximal minor of M is ± the minor of K on the other rows.
"""

import json
import sys
from typing import Any

Matrix = list[list[int]]

_VERSION = 1


class _FlawError(Exception):
    """A claim of the certificate is false."""


def flaw(certificate: Any) -> str | None:
    """The first thing that is wrong with a certificate, or None if it proves its verdict."""
    try:
        _require(isinstance(certificate, dict), "it is not a JSON object")
        version, side, holds = map(certificate.get, ("version", "side", "holds"))
        _require(type(version) is int and version == _VERSION, f"its version is not {_VERSION}")
        _require(type(side) is int and side > 0, "its side is not a positive integer")
        _require(type(holds) is bool, "it has no verdict")
        sites = (side + 1) * (side + 2) // 2
        rhombi = 3 * side * (side - 1) // 2
        columns = sites + rhombi
        if holds:
            order = _integers(certificate.get("order"), columns, "order")
            _check_triangulation(*matrices(side), order, certificate.get("simplices"))
        else:
            point = _integers(certificate.get("doubled_point"), columns, "doubled_point")
            multipliers = _integers(certificate.get("multipliers"), columns, "multipliers")
            _check_witness(*matrices(side), certificate.get("witness"), point, multipliers)
    except _FlawError as error:
        return str(error)
    return None


def matrices(side: int) -> tuple[Matrix, Matrix]:
    """M and K. A site (i, j) stands for the entry h_{i, j, side − i − j}."""
    sites = [(level - j, j) for level in range(side + 1) for j in range(level + 1)]
    inner = [(i, j) for i, j in sites if min(i, j, side - i - j) > 0]
    rhombi = [
        rhombus
        for i, j in sites
        if i and j
        for rhombus in (
            {(i, j - 1): 1, (i - 1, j + 1): 1, (i, j): -1, (i - 1, j): -1},
            {(i, j): 1, (i - 1, j - 1): 1, (i, j - 1): -1, (i - 1, j): -1},
            {(i + 1, j - 1): 1, (i - 1, j): 1, (i, j): -1, (i, j - 1): -1},
        )
    ]
    boundary = [site for site in sites if site not in inner]
    picks = [_unit(site, sites) + [0] * len(rhombi) for site in boundary]
    slacks = [
        [rhombus.get(site, 0) for site in sites] + _unit(number, range(len(rhombi)))
        for number, rhombus in enumerate(rhombi)
    ]
    site_motions = [_unit(site, inner) for site in sites]
    slack_motions = [[-rhombus.get(site, 0) for site in inner] for rhombus in rhombi]
    return picks + slacks, site_motions + slack_motions


def _unit(chosen: object, places: Any) -> list[int]:
    """1 at the chosen place, if it is among them, and 0 at the others."""
    return [1 if place == chosen else 0 for place in places]


def _check_triangulation(m: Matrix, k: Matrix, order: list[int], simplices: Any) -> None:
    """Each simplex is a unimodular cell of the placing triangulation, and so is each neighbour.

    A triangulation is connected through its interior facets, so then no cell is missing.
    """
    columns = frozenset(range(len(k)))
    _require(set(order) == columns, "its order does not list each column once")
    _require(isinstance(simplices, list) and simplices != [], "it has no simplices")
    omissions = [columns - set(_integers(simplex, len(m), "a simplex")) for simplex in simplices]
    known = set(omissions)
    _require(len(known) == len(omissions), "a simplex is repeated")
    for number, omitted in enumerate(omissions, 1):
        _require(len(omitted) == len(k) - len(m), f"simplex {number} is not a set of columns")
        # Each circuit is the relation between one omitted column, at +1, and the simplex.
        circuits = dict(zip(omitted, _echelon(k, [*omitted]), strict=False))
        unimodular = all(j in circuits and circuits[j][j] == 1 for j in omitted)
        _require(unimodular, f"simplex {number} is not unimodular")
        for circuit in circuits.values():
            latest = next(circuit[j] for j in reversed(order) if circuit[j])
            _require(latest > 0, f"simplex {number} does not come from placing in that order")
        for j in columns - omitted:
            beyond = [omitted - {i} | {j} for i, circuit in circuits.items() if circuit[j] > 0]
            covered = not beyond or not known.isdisjoint(beyond)
            _require(covered, f"no simplex lies across simplex {number} from column {j}")


def _check_witness(
    m: Matrix, k: Matrix, witness: Any, doubled: list[int], multipliers: list[int]
) -> None:
    """The point is in the polytope and is not integral, and no other point is.

    The sum of multiplier times coordinate is constant where M x = b, and it is 0 at the point.
    So each coordinate with a positive multiplier is 0 on the whole polytope, which fixes x.
    """
    b = _integers(witness, len(m), "witness")
    inside = min(doubled) >= 0 and [_dot(row, doubled) for row in m] == [2 * entry for entry in b]
    _require(inside, "the point is not in the polytope")
    _require(any(entry % 2 for entry in doubled), "the point is a lattice point")
    constant = not any(_dot(multipliers, motion) for motion in zip(*k, strict=True))
    vanishing = min(multipliers) >= 0 and constant and _dot(multipliers, doubled) == 0
    _require(vanishing, "the multipliers do not force their coordinates to 0")
    forced = [j for j, multiplier in enumerate(multipliers) if multiplier]
    _require(len(_echelon(k, forced)) == len(k[0]), "the polytope may have other points")


def _echelon(k: Matrix, rows: list[int]) -> Matrix:
    """The columns of the Hermite form of K, taken along some rows: one for each pivot found."""
    rest: Matrix = [[*column] for column in zip(*k, strict=True)]
    done: Matrix = []
    for row in rows:
        while True:
            live = [column for column in rest if column[row]]
            if not live:
                break
            pivot = min(live, key=lambda column: abs(column[row]))
            if pivot[row] < 0:
                pivot[:] = [-entry for entry in pivot]
            for column in live + done:
                factor = column[row] // pivot[row]
                if factor and column is not pivot:
                    column[:] = [a - factor * b for a, b in zip(column, pivot, strict=True)]
            if len(live) == 1:
                rest.remove(pivot)
                done.append(pivot)
    return done


def _dot(left: Any, right: Any) -> int:
    return sum(a * b for a, b in zip(left, right, strict=True))


def _integers(value: Any, length: int, name: str) -> list[int]:
    fits = isinstance(value, list) and len(value) == length and all(type(x) is int for x in value)
    _require(fits, f"{name} is not a list of as many integers as the side requires")
    return list(value)


def _require(claim: bool, otherwise: str) -> None:
    if not claim:
        raise _FlawError(otherwise)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python verifier.py CERTIFICATE")
    with open(sys.argv[1], "rb") as file:
        cause = flaw(json.load(file))
    if cause:
        sys.exit(f"rejected: {cause}")
    print("verified")
