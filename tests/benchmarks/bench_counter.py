"""Barvinok's counter on one thread and with no table, and the linear programme on hives."""

import random
import subprocess
from statistics import geometric_mean

import ehrhart_cg as cg
from ehrhart_cg.polyhedra.geometry.reduction import UnboundedError
from tests import peers
from tests.benchmarks.timing import (
    capped,
    once,
    one_thread,
    polytope_rows,
    report_ratio,
    report_yardsticks,
    timed,
)
from tests.multiplicities.hive_boundaries import beside_a_facet
from tests.polyhedra.samples import box, dilated, orthant
from tests.reference import PAPER

A5 = {"group": "A5", "weights": ((80, 51, 51, 94, 59), (31, 55, 99, 100, 59), (81, 95, 74, 75, 88))}
KNAPSACKS = [
    (89643482, (12223, 12224, 36674, 61119, 85569)),
    (10**15, (999999937, 1000000007, 1234567891)),
    (10**15, (999999937, 1000000007, 1234567891, 1987654321)),
    (10**9, (1009, 2003, 3001, 4001, 5003, 6007)),
]


def run():
    cg.Polytope([(0, 1), (1, -1)]).count()  # imports are not on the clock, nor are barvinok's
    with one_thread():
        cases = [*PAPER["coefficients"], A5]
        ratios = []
        for number, case in enumerate(cases, 1):
            rows = polytope_rows(case["group"], case["weights"])
            ratios.append(_count(f"{case['group']} polytope {number}", rows, patience=10))
        print(f"geometric mean against the faster peer: at least {geometric_mean(ratios):.3g}")
        for dimension in range(3, 7):
            _count(f"random cuts of a box, dimension {dimension}", _cut_box(dimension))
        for dimension in range(3, 7):
            rows = dilated(_random_simplex(dimension), 1000)  # too wide for anything but cones
            _count(f"random simplex, dimension {dimension}", rows)
        for total, weights in KNAPSACKS:
            label = f"knapsack of {len(weights)} weights up to {max(weights)}"
            _count(label, orthant(len(weights)), [(-total, *weights)])
        for outwards, place in ((-1, "one unit inside"), (0, "on"), (1, "one unit outside")):
            triple = beside_a_facet(25, outwards)
            answer, seconds = once(lambda triple=triple: cg.lr_is_nonzero(*triple))
            assert answer == (outwards <= 0)
            report_yardsticks(f"lr_is_nonzero, 25 parts, {place} a facet", seconds)


def _count(work, inequalities, equations=(), patience=3):
    """Report the ratio to the faster of barvinok and LattE. If both are stopped, it is a floor."""
    value, ours = timed(lambda: cg.Polytope(inequalities, equations).count(), budget=0.1)
    opposites = [tuple(-entry for entry in row) for row in equations]
    peer, theirs = "no peer within", max(patience, 2 * ours)
    if finished := capped(peers.barvinok_count, [*inequalities, *equations, *opposites], theirs):
        assert finished[0] == value
        peer, theirs = "barvinok", finished[1]
    text = cg.Polytope(inequalities, equations).to_latte()
    try:
        found, seconds = once(lambda: peers.latte_count(text, timeout=theirs))
    except subprocess.CalledProcessError:
        peer = f"LattE fails; {peer}"
    except subprocess.TimeoutExpired:
        pass
    else:
        assert found == value
        peer, theirs = min((peer, theirs), ("LattE", seconds), key=lambda each: each[1])
    return report_ratio(work, ours, peer, theirs)


def _cut_box(dimension):
    source = random.Random(dimension)
    cuts = [[source.randint(-100, 100) for _ in range(dimension)] for _ in range(3)]
    return box(*[100] * dimension) + [(100 - 50 * sum(a), *a) for a in cuts]


def _random_simplex(dimension):
    source = random.Random(dimension)
    while True:
        rows = [
            (source.randint(1, 100), *(source.randint(-100, 100) for _ in range(dimension)))
            for _ in range(dimension + 1)
        ]
        try:
            if cg.Polytope(rows).dimension == dimension:
                return rows
        except UnboundedError:
            continue
