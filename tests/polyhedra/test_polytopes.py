import pickle
import random
from fractions import Fraction
from itertools import product
from math import comb

import numpy as np
import pytest
import sympy

from ehrhart_cg import InputError, InputTypeError, LimitError, Polytope
from tests.polyhedra import samples
from tests.polyhedra.samples import box, orthant


def facts(polytope):
    return polytope.count(), polytope.dimension, polytope.vertices(), polytope.lattice_points()


@pytest.mark.parametrize(
    "rows", [[(-1, 1), (0, -1)], [(-1, 0, 0)], [(-1, 1, 0), (0, -1, 0)], [(-1,)]]
)
def test_an_empty_polytope_has_nothing_even_if_its_rows_bound_nothing(rows):
    assert facts(Polytope(rows)) == (0, -1, [], [])
    assert Polytope(rows).ehrhart().constituents == ((),)


def test_one_lattice_point_has_the_ehrhart_polynomial_one():
    point = Polytope([(-2, 1, 0), (-3, 0, 1), (5, -1, -1)])
    assert facts(point) == (1, 0, [(2, 3)], [(2, 3)])
    assert point.ehrhart().constituents == ((1,),)
    assert facts(Polytope([(0,)])) == (1, 0, [()], [()])


def test_a_fractional_point_is_met_by_every_sixth_dilation():
    point = Polytope([], [(-1, 2, 0), (-1, 0, 3)])
    assert facts(point) == (0, 0, [(Fraction(1, 2), Fraction(1, 3))], [])
    assert point.ehrhart().constituents == ((1,), (), (), (), (), ())


def test_equations_without_an_integer_solution_give_zero_at_odd_dilations():
    segment = Polytope(orthant(2), [(-7, 2, 4)])
    assert (segment.count(), segment.dimension) == (0, 1)
    assert [segment.ehrhart()(n) for n in range(1, 7)] == [0, 4, 0, 8, 0, 11]


def test_inequalities_alone_can_lower_the_dimension():
    segment = Polytope([(0, 1, -1, 0), (0, 0, 1, -1), (0, -1, 0, 1), *box(4, 9, 9)])
    assert facts(segment) == (5, 1, [(0, 0, 0), (4, 4, 4)], [(k, k, k) for k in range(5)])


def test_repeated_scaled_and_zero_rows_change_nothing():
    rows = [*box(2, 3), *box(2, 3), (0, 0, 0), (5, 0, 0), (4, -2, 0)]
    assert facts(Polytope(rows, [(0, 0, 0)])) == facts(Polytope(box(2, 3)))
    assert Polytope(rows).count() == 12


@pytest.mark.parametrize(
    "rows", [orthant(2), [(0, 1, 0), (1, -1, 0)], [(1, 0)], [(0, 1, -1), (0, -1, 1), (0, 1, 0)]]
)
@pytest.mark.parametrize("question", ["count", "ehrhart", "vertices", "lattice_points"])
def test_an_unbounded_polyhedron_is_an_error(rows, question):
    with pytest.raises(InputError, match="unbounded"):
        getattr(Polytope(rows), question)()


def test_asking_twice_gives_the_same_answer():
    polytope = Polytope(samples.cross_polytope(3, 2))
    polytope.vertices().clear()
    polytope.lattice_points().clear()
    assert facts(polytope) == facts(polytope) == facts(Polytope(samples.cross_polytope(3, 2)))
    assert polytope.ehrhart() == polytope.ehrhart()


@pytest.mark.parametrize("seed", range(150))
def test_small_polytopes_agree_with_brute_force(seed):
    source = random.Random(seed)
    rows = samples.random_rows(source, source.randint(1, 4), entry=source.choice([1, 4, 30]))
    points, vertices = samples.brute_points(rows, 3), samples.brute_vertices(rows)
    dimension = sympy.Matrix([(1, *vertex) for vertex in vertices]).rank() - 1
    assert facts(Polytope(rows)) == (len(points), dimension, vertices, points)
    if vertices:
        assert facts(Polytope.from_vertices(vertices + points[:3])) == facts(Polytope(rows))


def test_vertices_are_exact_when_carries_run_through_whole_words():
    source = random.Random(0)

    def entry():
        words = source.choices(
            [0, 1, 2**31 - 1, 2**31, 2**32 - 2, 2**32 - 1], k=source.randint(1, 5)
        )
        return sum(word << 32 * k for k, word in enumerate(words)) or 1

    for _ in range(300):
        rows = [
            (entry(), *(sign * entry() for sign in signs)) for signs in product((1, -1), repeat=2)
        ]
        assert Polytope(rows).vertices() == samples.brute_vertices(rows)


def test_the_few_points_of_a_long_thin_polytope_are_listed():
    a, b = 10**9 + 7, 10**9 + 9
    sliver = Polytope([(0, a, -b), (1, -a, b), (0, 1, 0), (b, -1, 0)])
    x = pow(a, -1, b)
    assert sliver.lattice_points() == [(0, 0), (x, (a * x - 1) // b), (b, a)]


def test_entries_may_be_fractions_or_come_from_numpy_and_sympy():
    triangle = Polytope([*orthant(2), (6, -2, -3)])
    assert Polytope([*orthant(2), (1, Fraction(-1, 3), sympy.Rational(-1, 2))]) == triangle
    assert Polytope(np.array(triangle.inequalities)) == triangle
    assert Polytope(sympy.Matrix(triangle.inequalities)) == triangle


def test_a_polytope_is_immutable_hashable_and_can_be_pickled():
    cube = Polytope(box(3, 3, 3))
    assert len({cube, Polytope(box(3, 3, 3)), pickle.loads(pickle.dumps(cube))}) == 1
    assert pickle.loads(pickle.dumps(cube)).count() == 64
    with pytest.raises(AttributeError):
        cube.inequalities = ()


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        (([],), InputError, "at least one"),
        (([()],), InputError, "inequality 1 is empty"),
        (([(1, 2), (1, 2, 3)],), InputError, "inequality 2 has 3 entries"),
        (([(1, 2)], [(1,)]), InputError, "equation 1 has 1 entries"),
        (([(1, 0.1)],), InputError, "entry 2 of inequality 1 is the float"),
        (([(1, "2")],), InputTypeError, "entry 2 of inequality 1"),
        (((1, 2),), InputTypeError, "inequality 1 is 1"),
        (("1 2",), InputTypeError, "inequalities"),
        (([(10**10_001, 1)],), LimitError, "EHRHART_CG_MAX_DIGITS"),
        (([(1,) * 2_002],), LimitError, "EHRHART_CG_MAX_DIMENSION"),
        (([(1, 1)] * 100_001,), LimitError, "EHRHART_CG_MAX_ROWS"),
    ],
)
def test_bad_rows_are_refused_with_their_cause(arguments, error, cause):
    with pytest.raises(error, match=cause):
        Polytope(*arguments)


@pytest.mark.parametrize("points", [[], [(0, 0), (1,)]])
def test_a_hull_needs_points_of_one_length(points):
    with pytest.raises(InputError, match="one or more points"):
        Polytope.from_vertices(points)


def test_too_many_points_are_counted_but_not_listed():
    simplex = Polytope([*orthant(3), (10**6, -1, -1, -1)])
    assert simplex.count() == comb(10**6 + 3, 3)
    with pytest.raises(LimitError, match="EHRHART_CG_MAX_TERMS"):
        simplex.lattice_points()
