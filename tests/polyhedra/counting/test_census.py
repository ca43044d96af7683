from ehrhart_cg.polyhedra.counting.boxes import boxed
from ehrhart_cg.polyhedra.counting.census import counting_seconds
from ehrhart_cg.polyhedra.geometry.reduction import reduce_polytope
from tests.benchmarks.timing import polytope_rows


def estimate(rank, period=0, enough=1e6):
    rows = polytope_rows(f"A{rank}", [(100,) * rank, (102,) * rank, (104,) * rank])
    (factor,) = reduce_polytope(rows).factors
    return counting_seconds(boxed(factor), period, 24, enough)


def test_estimates_grow_with_the_rank_and_stop_when_asked():
    assert estimate(3) < estimate(4) < estimate(5) < estimate(5, period=2)
    assert 0.01 < estimate(8, enough=0.01) < estimate(8, enough=1000)
