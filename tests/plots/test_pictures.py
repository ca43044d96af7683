import math
import sys
from fractions import Fraction
from itertools import pairwise

import pytest

from ehrhart_cg import InputError, InputTypeError, LimitError, formula, plots
from ehrhart_cg.cones.hive import rhombi, sites
from ehrhart_cg.plots import canvas
from tests.reference import PAPER
from tests.terminal import run


def numbers(ax):
    return [int(text.get_text()) for text in ax.texts if text.get_text().lstrip("-").isdigit()]


def test_a_product_shows_its_terms_at_true_angles(ax):
    assert plots.product("A2", (1, 1), (1, 1), ax=ax) is ax.figure
    assert sorted(numbers(ax)) == [1, 1, 1, 1, 2]  # 8 x 8 = 27 + 10 + 10* + 1 + 8 + 8
    dots = ax.collections[0].get_offsets()
    centre = dots[numbers(ax).index(2)]
    distances = sorted(math.dist(centre, dot) for dot in dots)
    assert distances == pytest.approx([0] + [math.sqrt(3)] * 4)  # each is a root away


@pytest.mark.parametrize(
    ("group", "long_root"), [("B2", (2, -2)), ("G2", (-3, 2)), ("C2", (-2, 2))]
)
def test_roots_have_their_lengths_even_at_huge_labels(group, long_root, ax):
    adjoint = {"B2": (0, 2), "G2": (0, 1), "C2": (2, 0)}[group]
    plots.product(group, (10**30, 10**30), adjoint, walls=False, ax=ax)
    dots = ax.collections[0].get_offsets()
    lengths = sorted(math.dist(dots[numbers(ax).index(2)], dot) ** 2 for dot in dots)[1:]
    ratio, each = -min(long_root), len(lengths) // 2
    assert [length / lengths[0] for length in lengths] == pytest.approx([1] * each + [ratio] * each)


def walls(ax):
    return [line.get_xydata() for line in ax.lines if line.get_color() == canvas.ORANGE]


def test_walls_are_drawn_unless_declined(ax):
    plots.product("A2", (5, 3), (4, 4), walls=False, ax=ax)
    assert not walls(ax)
    plots.product("A2", (5, 3), (4, 4), ax=ax)
    assert len(walls(ax)) > 1
    # In A2 every wall is parallel or perpendicular to a root, so at a multiple of 30 degrees.
    for corners in walls(ax):
        for (x, y), (u, v) in pairwise(corners):
            assert math.sin(6 * math.atan2(v - y, u - x)) == pytest.approx(0, abs=1e-6)


def test_a_stretching_function_has_dots_and_a_formula_for_each_constituent(ax):
    plots.stretching("B3", (0, 4, 2), (0, 4, 0), (2, 5, 0), up_to=7, ax=ax)
    dots = sorted(tuple(xy) for line in ax.lines[1::2] for xy in line.get_xydata())
    assert dots == list(enumerate([1, 7, 8, 19, 21, 37, 40], 1))
    assert r"- \frac{1}{4}" in ax.get_legend().get_texts()[1].get_text()


def drawn_hive(ax, side, *triple, **options):
    ax.clear()
    plots.hive(f"A{side - 1}", *triple, ax=ax, **options)
    return dict(zip(sites(side), numbers(ax), strict=True))


def test_the_two_hives_of_the_octet_differ_in_the_middle(ax):
    for index, middle in enumerate([4, 5]):
        hive = drawn_hive(ax, 3, (1, 1), (1, 1), (1, 1), index=index)
        assert list(hive.values()) == [0, 3, 2, 5, middle, 3, 6, 6, 5, 3]


def test_one_of_very_many_hives_has_the_given_edges_and_is_concave(ax):
    case = max(
        (c for c in PAPER["coefficients"] if "partitions" in c), key=lambda c: int(c["value"])
    )
    lam, mu, nu = case["partitions"]
    hive = drawn_hive(ax, 5, lam, mu, nu, basis="partition")
    assert [hive[0, k + 1] - hive[0, k] for k in range(5)] == lam
    assert [hive[k + 1, 4 - k] - hive[k, 5 - k] for k in range(5)] == mu
    assert [hive[k + 1, 0] - hive[k, 0] for k in range(5)] == nu
    assert all(hive[a] + hive[b] >= hive[c] + hive[d] for a, b, c, d in rhombi(5))


def test_there_are_as_many_hives_as_the_paper_counts(ax):
    case = PAPER["coefficients"][1]
    count = int(case["value"])
    with pytest.raises(InputError, match=f"numbered 0 to {count - 1}$"):
        plots.hive("A4", *case["weights"], index=count, ax=ax)


def test_the_pieces_of_a_family_are_where_its_formulas_hold(ax):
    # (b,b) occurs b + 1 times in the square of (a,a) up to b = a, and then less until b = 2a.
    plots.family("A2", ("a", "a"), ("a", "a"), ("b", "b"), up_to=10, ax=ax)
    corners = {patch.get_label()[4:]: set(map(tuple, patch.get_xy())) for patch in ax.patches}
    assert corners == {
        "$b + 1$": {(0, 0), (10, 0), (10, 10)},
        "$2 a - b + 1$": {(0, 0), (10, 10), (5, 10)},
    }


def test_a_family_on_a_line_is_drawn_as_a_segment(ax):
    plots.family("A2", ("a", 0), (0, 0), ("b", 0), up_to=4, ax=ax)
    assert sorted(ax.lines[0].get_xydata().tolist()) == [[0, 0], [4, 4]]


def test_a_family_is_drawn_far_enough_to_meet_every_piece(ax):
    family = ("a", "a"), (500, 500), ("b", "b")
    plots.family("A2", *family, ax=ax)
    assert len(ax.patches) == len(formula("A2").specialise(*family).pieces) > 2


def test_half_integers_are_taken_in_the_partition_basis(ax):
    spinor = (Fraction(1, 2),) * 2
    plots.product("so(5)", spinor, spinor, basis="partition", ax=ax)
    assert numbers(ax) == [1, 1, 1]  # 4 x 4 = 10 + 5 + 1


@pytest.mark.parametrize(
    ("picture", "arguments", "options", "cause"),
    [
        (plots.product, ("A3", (1, 0, 0), (1, 0, 0)), {}, "rank 2"),
        (plots.hive, ("B2", (1, 0), (1, 0), (0, 0)), {}, "type A"),
        (plots.hive, ("A2", (1, 0), (1, 0), (0, 0)), {}, "no hive"),
        (plots.hive, ("A2", (1, 1), (1, 1), (1, 1)), {"index": 2}, "0 to 1"),
        (plots.hive, ("A1", (1,), (1,), (4,)), {}, "no hive"),
        (plots.family, ("A2", ("a", 0), (1, 0), (0, 0)), {}, "two symbols"),
        (plots.stretching, ("A1", (1,), (1,), (0,)), {"up_to": 0}, "at least 1"),
        (plots.stretching, ("A1", (1,), (1,), (0,)), {"up_to": 10**9}, "past the limit"),
        (plots.stretching, ("A2", *[(10**400, 10**400)] * 3), {}, "cannot show"),
        (plots.stretching, ("A1", (1,), (1,), (0,)), {"ax": 3}, "matplotlib Axes"),
    ],
)
def test_what_cannot_be_drawn_is_refused(picture, arguments, options, cause, ax):
    with pytest.raises((InputError, InputTypeError, LimitError), match=cause):
        picture(*arguments, **{"ax": ax, **options})


def test_the_command_names_the_extra_that_is_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    outcome = run("plot hive A2 1,1 1,1 1,1")
    assert outcome.status == 2
    assert "ehrhart-cg[plot]" in outcome.err


@pytest.mark.usefixtures("ax")
def test_the_command_saves_a_file_and_overwrites_none_unasked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    line = "plot hive A2 1,1 1,1 1,1 --dpi 30"
    assert run(line)[:2] == (0, "hive.png\n")
    assert (tmp_path / "hive.png").read_bytes().startswith(b"\x89PNG")
    assert "hive.png exists" in run(line).err
    assert run(f"{line} --out hive.jpeg").status == 0
    assert (tmp_path / "hive.jpeg").read_bytes().startswith(b"\xff\xd8")
    assert "absent" in run(f"{line} --out absent/hive.png").err
