import json
import pickle
import random
from itertools import chain, islice, product

import pytest
import sympy

import ehrhart_cg as cg
from ehrhart_cg.integers import dot, unit_vectors
from ehrhart_cg.polyhedra.cells.cell_walk import cell_of, vector_sum
from ehrhart_cg.polyhedra.geometry.double_description import extreme_rays
from tests.reference import CASES, PAPER, case_id

SMALL = ["A1", "B1", "D2", "A2", "B2", "C2", "G2", "A3", "D3"]


def split(labels):
    r = len(labels) // 3
    return tuple(labels[:r]), tuple(labels[r : 2 * r]), tuple(labels[2 * r :])


def chamber_near_the_middle(formula, seed=0):
    generator = random.Random(seed)
    return formula.chamber(*split([generator.randint(700, 999) for _ in range(3 * formula.rank)]))


def points_of(chamber, count):
    """Labels on the chamber's rays and facets, in many cosets, and far out."""
    generator = random.Random(1)
    cell = cell_of(chamber.inequalities)
    points = [(0,) * len(cell.centre)]
    for source in (cell.rays, cell.centres):
        points += generator.sample(source, min(count, len(source)))
    for scale in (10**4, 10**40):
        points += [
            tuple(scale * x + generator.randrange(12) for x in cell.centre) for _ in range(count)
        ]
    return points


@pytest.mark.parametrize(
    ("group", "cone"),
    [
        *product(SMALL, ["auto", "kostant"]),
        *product(["B3", "C3", "A4"], ["auto"]),
        ("C3", "kostant"),
    ],
)
def test_a_formula_holds_on_the_closed_chamber_in_every_coset_and_at_huge_labels(group, cone):
    chamber = chamber_near_the_middle(cg.formula(group, cone))
    other = cg.formula(group, "kostant" if cone == "auto" else "auto")
    for labels in points_of(chamber, 16 if group in SMALL else 3):
        assert chamber.contains(*split(labels))
        assert chamber.formula(*labels) == chamber(*split(labels)) == other(*split(labels))


def test_a_d4_chamber_gives_the_papers_value_and_holds_around_it():
    case = next(case for case in PAPER["coefficients"] if case["value"] == "41336415")
    formula = cg.formula("D4")
    chamber = formula.chamber(*case["weights"])
    assert "not yet expanded" in str(chamber)
    assert chamber.formula(*[*chain(*case["weights"])]) == 41336415
    inside = sum(chamber.interior_point(), ())
    for shift in (0, 1, 2):
        labels = [10**9 * x + (i * shift) % 4 for i, x in enumerate(inside)]
        assert chamber(*split(labels)) == formula(*split(labels))
    assert len(str(chamber)) < 10_000 > len(chamber._repr_latex_())


@pytest.mark.parametrize("group", [*SMALL, "C3"])
def test_the_sympy_form_gives_the_multiplicity(group):
    formula = cg.formula(group)
    chamber = chamber_near_the_middle(formula, seed=2)
    expression = chamber.to_sympy()
    assert expression.free_symbols <= set(formula.symbols)
    points = [sum(chamber.interior_point(), ()), *points_of(chamber, 3)]
    for labels in points[: 1 if group == "C3" else None]:
        values = dict(zip(formula.symbols, map(sympy.Integer, labels), strict=True))
        assert expression.xreplace(values) == formula(*split(labels))
        assert group not in ("A2", "B2") or expression.subs(values) == formula(*split(labels))


@pytest.mark.parametrize(
    "case",
    [case for case in CASES["coefficients"] if case["group"] in ("A2", "B2", "C2", "G2", "A3")],
    ids=case_id,
)
@pytest.mark.parametrize("cone", ["auto", "kostant"])
def test_a_triple_on_walls_or_outside_gets_a_region_that_holds_it(case, cone):
    chamber = cg.formula(case["group"], cone).chamber(*case["weights"])
    assert all(dot(row, [*chain(*case["weights"])]) >= 0 for row in chamber.inequalities)
    assert chamber(*case["weights"]) == int(case["value"])


def test_a2_has_18_chambers_with_a_linear_polynomial_each():
    chambers = list(cg.formula("A2").chambers())
    assert len(chambers) == len(set(chambers)) == 18
    assert {(chamber.formula.degree, chamber.formula.period) for chamber in chambers} == {(1, 1)}
    assert len({chamber.formula for chamber in chambers}) == 18


@pytest.fixture(scope="module")
def b2_chambers():
    return list(cg.formula("B2").chambers())


def test_the_chambers_of_b2_cover_the_tensor_cone(b2_chambers):
    formula, generator = cg.formula("B2"), random.Random(3)
    for bound in [3] * 100 + [1000] * 200:
        labels = [4 * generator.randrange(bound) for _ in range(6)]
        holding = [c for c in b2_chambers if all(dot(row, labels) >= 0 for row in c.inequalities)]
        # Every multiple by 4 of a triple in the cone has a nonzero multiplicity.
        assert bool(holding) == (formula(*split(labels)) > 0)
        assert all(chamber(*split(labels)) == formula(*split(labels)) for chamber in holding[:3])


def test_the_chambers_of_b2_have_disjoint_interiors(b2_chambers):
    assert len(b2_chambers) == 393
    cells = [cell_of(chamber.inequalities) for chamber in b2_chambers]
    walls = {row for cell in cells for row in cell.facets}
    behind = [{w for w in walls if all(dot(w, ray) <= 0 for ray in cell.rays)} for cell in cells]
    for i, j in product(range(len(cells)), repeat=2):
        if (
            i < j
            and behind[i].isdisjoint(cells[j].facets)
            and behind[j].isdisjoint(cells[i].facets)
        ):
            rows = cells[i].facets + cells[j].facets
            centre = vector_sum(ray.vector for ray in extreme_rays(rows))
            assert any(dot(row, centre) == 0 for row in rows)


def test_a_walked_chamber_is_the_one_found_at_its_interior_point(b2_chambers):
    for chamber in b2_chambers[::10]:
        found = cg.formula("B2").chamber(*chamber.interior_point())
        assert (found, found.inequalities) == (chamber, chamber.inequalities)


def test_each_kostant_chamber_of_a2_has_the_formula_of_the_hive_chamber_around_it():
    chambers = list(cg.formula("A2", "kostant").chambers())
    assert len(set(chambers)) == len(chambers) >= 18
    for chamber in chambers:
        assert chamber.formula == cg.formula("A2").chamber(*chamber.interior_point()).formula


@pytest.mark.parametrize("group", ["B2", "G2", "A3", "B3"])
def test_both_cones_give_the_same_waves(group):
    finer = chamber_near_the_middle(cg.formula(group, "kostant"), seed=4)
    assert finer.formula == cg.formula(group).chamber(*finer.interior_point()).formula


@pytest.mark.parametrize("group", ["G2", "C3"])
def test_a_walk_is_lazy_and_yields_distinct_chambers(group):
    chambers = list(islice(cg.formula(group).chambers(), 5))
    points = [sum(chamber.interior_point(), ()) for chamber in chambers]
    for (i, chamber), (j, point) in product(enumerate(chambers), enumerate(points)):
        assert chamber.contains(*split(point)) == (i == j)


@pytest.mark.parametrize("group", ["A2", "G2", "C3"])
def test_inequalities_are_irredundant_and_strict_at_the_interior_point(group):
    chamber = chamber_near_the_middle(cg.formula(group))
    assert len(cell_of(chamber.inequalities).facets) == len(chamber.inequalities)
    triple = chamber.interior_point()
    assert all(dot(row, sum(triple, ())) > 0 for row in chamber.inequalities)
    assert cg.formula(group)(*triple) > 0


@pytest.mark.parametrize("cone", ["hive", "kostant"])
def test_a_zero_region_names_the_inequality_that_fails_and_excludes_its_wall(cone):
    region = cg.formula("A1", cone).chamber([1], [2], [9])
    assert region.violated == (1, 1, -1)
    assert "fails:\n    lambda1 + mu1 >= nu1" in str(region)
    assert region([0], [0], [2]) == region.to_sympy() == region(*region.interior_point()) == 0
    assert not region.contains([1], [2], [3])
    assert set(region.inequalities) == {(-1, -1, 1), *unit_vectors(3)[:2]}


def test_a_triple_outside_a_chamber_is_refused_with_the_inequality():
    chamber = cg.formula("A1").chamber([2], [2], [2])
    with pytest.raises(
        cg.InputError, match=r"outside this chamber, on which lambda1 \+ mu1 >= nu1"
    ):
        chamber([1], [1], [4])


def test_a_formula_too_large_to_expand_stays_evaluable_and_says_so():
    triple = (80, 51, 51, 94, 59), (31, 55, 99, 100, 59), (81, 95, 74, 75, 88)
    formula = cg.formula("A5")
    chamber = formula.chamber(*triple)
    assert chamber(*triple) == 28646194528367267
    assert "too large to expand" in str(chamber)
    assert chamber.to_json()["formula"] is None
    assert formula.chamber(*chamber.interior_point()) == chamber
    with pytest.raises(cg.LimitError, match="can be evaluated"):
        chamber.to_sympy()


def test_a_chamber_is_immutable_and_survives_pickling():
    chamber = chamber_near_the_middle(cg.formula("B2"))
    copy = pickle.loads(pickle.dumps(chamber))
    assert (copy, hash(copy), copy.formula) == (chamber, hash(chamber), chamber.formula)
    with pytest.raises(AttributeError):
        chamber.inequalities = ()


def test_json_and_text_hold_the_whole_formula():
    formula = cg.formula("B2")
    chamber = chamber_near_the_middle(formula)
    labels = sum(chamber.interior_point(), ())
    data = json.loads(json.dumps(chamber.to_json()))
    total = 0
    for wave in data["formula"]["waves"]:
        index = dot(map(int, wave["row"]), (1, *labels)) // int(wave["divisor"])
        for powers, coefficient in wave["polynomials"][index % len(wave["polynomials"])]:
            total += sympy.Rational(coefficient) * sympy.prod(map(pow, labels, powers))
    text = chamber.text().splitlines()[0].removeprefix("C = ")
    parsed = sympy.sympify(text, dict(zip(data["symbols"], map(sympy.S, labels), strict=True)))
    assert total == parsed == formula(*split(labels))
