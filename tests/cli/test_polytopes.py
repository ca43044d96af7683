import json
import subprocess
import sys

import pytest

from tests.reference import PAPER
from tests.terminal import run


@pytest.fixture
def triangle(tmp_path):
    (path := tmp_path / "triangle.latte").write_text("3 3\n0 1 0\n0 0 1\n3 -2 -2\n")
    return str(path)


@pytest.mark.parametrize(
    ("options", "printed"),
    [
        ([], "3\n"),
        (["--dimension"], "2\n"),
        (["--vertices"], "0 0\n0 3/2\n3/2 0\n"),
        (["--points"], "0 0\n0 1\n1 0\n"),
    ],
)
def test_count_answers_each_question(triangle, options, printed):
    assert run(["count", triangle, *options]).out == printed


def test_count_prints_json(triangle):
    def shown(option):
        return json.loads(run(["count", triangle, option, "--json"]).out)

    assert shown("--ehrhart")["constituents"] == [["1", "9/4", "9/8"], ["3/8", "3/2", "9/8"]]
    assert shown("--vertices")["vertices"][1] == ["0", "3/2"]
    assert shown("--normaliz")["inequalities"][2] == ["3", "-2", "-2"]


def test_the_polytope_of_a_triple_can_be_piped_into_count():
    case = next(case for case in PAPER["coefficients"] if case["group"] == "C3")
    written = run(["polytope", "C3", *(",".join(map(str, each)) for each in case["weights"])]).out
    command = [sys.executable, "-m", "ehrhart_cg", "count", "-"]
    counted = subprocess.run(command, input=written, capture_output=True, text=True, check=True)
    assert counted.stdout == f"{case['value']}\n"


def test_vertices_read_as_inequalities_get_a_hint(tmp_path):
    (path := tmp_path / "hull").write_text("3 3\n1 0 0\n1 3 0\n1 0 2\n")
    refused = run(["count", str(path)])
    assert (refused.status, refused.out) == (2, "")
    assert "unbounded" in refused.err
    assert "--vrep" in refused.err
    assert run(["count", str(path), "--vrep"]).out == "7\n"


def test_a_long_period_exits_as_past_a_limit(tmp_path):
    (path := tmp_path / "thin").write_text("2 2\n0 1\n1 -1000003\n")
    refused = run(["count", str(path), "--ehrhart"])
    assert refused.status == 3
    assert "1000003" in refused.err
