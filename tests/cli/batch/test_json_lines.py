import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.terminal import run

GOOD = '{"group": "A2", "lambda": [1, 1], "mu": "1,1", "nu": ["1", 1.0]}'
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-3, 9) | st.floats(0, 9) | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=2),
    max_leaves=5,
)


def batch(*lines, options=""):
    outcome = run(f"batch {options}", "\n".join(lines).encode())
    return outcome, [json.loads(line) for line in outcome.out.splitlines()]


def test_members_pass_through_digit_for_digit():
    line = GOOD.replace("}", ', "x": {"y": [0.10000000000000000001, 1e999, "\\"}"]}}')
    outcome, _ = batch(line)
    assert outcome == (0, line[:-1] + ', "value": "2"}\n', "")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (GOOD[:-1], "not JSON"),
        ("17", "must be an object"),
        ("{}", "group is missing"),
        (GOOD.replace('"1,1"', "null"), "mu is missing"),
        (GOOD.replace("1.0", "1.2e15"), "rounded"),
        (GOOD.replace("1.0", "true"), "not a number"),
        (GOOD.replace("}", ', "nu": [0, 0]}'), "two columns stand for nu"),
        ('{"x":' * 100_000, "nested too deeply"),
    ],
    ids=lambda text: text[-20:],
)
def test_a_bad_row_gets_its_cause_and_spoils_no_other(line, cause):
    outcome, rows = batch(line, "", GOOD)
    assert (outcome.status, [row["value"] for row in rows]) == (2, [None, "2"])
    assert cause in rows[0]["error"]
    assert f"line 1: {rows[0]['error']}" in outcome.err


def test_comments_and_the_punctuation_of_a_list_are_no_rows():
    outcome, rows = batch("```json", "[", f"  {GOOD},", "// one more", GOOD, "]", "```")
    assert (outcome.status, [row["value"] for row in rows]) == (0, ["2", "2"])


def test_a_table_becomes_json_with_no_cell_lost():
    _, (row,) = batch("group;lambda;mu;nu;x;x;value", "A1;1;1;2;=a;b;c", options="--json")
    assert list(row.values()) == ["A1", "1", "1", "2", "=a", "b", "c", "1"]
    assert row["value"] == "1"


@given(st.dictionaries(st.sampled_from(["lambda", "mu", "nu", "basis", "x"]), ANY_JSON))
def test_any_object_passes_through_with_a_value_or_an_error(members):
    sent = {**json.loads(GOOD), **members}
    _, (row,) = batch(json.dumps(sent))
    assert (row.pop("value") is None) == bool(row.pop("error", None))
    assert row == sent


@given(st.text('{}[]":,1e\\ a', min_size=1).map("a".__add__))
def test_any_line_gives_one_row(line):
    _, rows = batch(GOOD, line)
    assert [row["value"] for row in rows] == ["2", None]
