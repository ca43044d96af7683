"""The unimodularity conjecture: the homogenised hive matrix has a unimodular triangulation.

One would give every nonempty g-hive polytope an integral vertex, so a nonempty polytope without
a lattice point refutes it.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ehrhart_cg.conjectures import verifier
from ehrhart_cg.conjectures.ghives.placing import find_unimodular_placing
from ehrhart_cg.conjectures.ghives.polytopes import gale_vectors, hive_matrix, read_side
from ehrhart_cg.conjectures.ghives.witnesses import find_lone_point
from ehrhart_cg.errors import LimitError
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.planning import clock

_JSON_VERSION = 1


@dataclass(frozen=True, repr=False)
class UnimodularityReport:
    """The verdict for one side, with its evidence.

    If the conjecture holds, ``simplices`` are the bases of M, as column indices, that result from
    placing the columns in ``order``. If not, the g-hive polytope of the right-hand side
    ``witness`` is the one ``point``, as the ``multipliers`` of its coordinates prove.
    """

    side: int
    order: tuple[int, ...] = ()
    simplices: tuple[tuple[int, ...], ...] | None = None
    witness: Vector | None = None
    point: tuple[Fraction, ...] = ()
    multipliers: Vector = ()

    @property
    def holds(self) -> bool:
        return self.simplices is not None

    def to_json(self) -> dict[str, Any]:
        """The certificate, as plain data for ``json.dumps`` and for ``verifier.flaw``."""
        evidence: dict[str, Any]
        if self.simplices is not None:
            evidence = {"order": [*self.order], "simplices": [*map(list, self.simplices)]}
        else:
            evidence = {
                "witness": list(self.witness or ()),
                "doubled_point": [int(2 * entry) for entry in self.point],
                "multipliers": [*self.multipliers],
            }
        return {"version": _JSON_VERSION, "side": self.side, "holds": self.holds, **evidence}

    def __repr__(self) -> str:
        verdict = "holds" if self.holds else "fails"
        return f"<UnimodularityReport: the conjecture {verdict} for side {self.side}>"


def check_unimodularity(side: int) -> UnimodularityReport:
    """Decide the conjecture for hives of a side, by search. The verifier checks what is found.

    >>> len(check_unimodularity(4).simplices)
    25
    >>> check_unimodularity(6)
    <UnimodularityReport: the conjecture fails for side 6>
    """
    side = read_side(side)
    with clock.limited(f"the search for side {side}"):
        report = _search(side)
    flaw = verifier.flaw(report.to_json())
    assert flaw is None, flaw
    return report


def _search(side: int) -> UnimodularityReport:
    gale = gale_vectors(side)
    lone = find_lone_point(gale)
    if lone:
        return UnimodularityReport(
            side,
            witness=tuple(dot(row, lone.doubled) // 2 for row in hive_matrix(side)),
            point=tuple(Fraction(entry, 2) for entry in lone.doubled),
            multipliers=lone.multipliers,
        )
    placing = find_unimodular_placing(gale)
    if placing:
        return UnimodularityReport(side, placing.order, placing.simplices)
    raise LimitError(f"the search found neither a triangulation nor a witness for side {side}")
