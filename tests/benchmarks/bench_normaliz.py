"""Three stretching functions of A6 by Barvinok's counter, on one thread, beside Normaliz."""

import ehrhart_cg as cg
from tests import peers
from tests.benchmarks.timing import capped, duration, one_thread, report_ratio, timed

STRETCHINGS = [
    ((4, 3, 3, 2, 1), (4, 3, 2, 2, 1), (7, 4, 4, 4, 3, 2, 1)),
    ((5, 4, 3, 2, 1), (5, 4, 3, 2, 1), (8, 6, 5, 4, 3, 2, 2)),
    ((6, 5, 4, 3, 2, 1), (6, 5, 4, 3, 2, 1), (9, 8, 7, 6, 5, 4, 3)),
]


def run():
    with one_thread():
        for triple in STRETCHINGS:
            _stretch(triple)


def _stretch(triple):
    found, ours = timed(lambda: cg.stretch("A6", *triple, method="barvinok", basis="partition"))
    rows = cg.polytope("A6", *triple, basis="partition").inequalities
    patience, work = max(5, 21 * ours), f"stretching to {triple[2]}"
    if finished := capped(peers.normaliz_ehrhart, rows, patience):
        assert cg.QuasiPolynomial(finished[0]) == found
        report_ratio(work, ours, "Normaliz", finished[1])
    else:
        print(f"{work:<52}{duration(ours):>10}   Normaliz over {duration(patience)}, ", end="")
        print(f"ratio over {patience / ours:.3g}")
