import re

import pytest
from sympy import sympify

import ehrhart_cg as cg
from ehrhart_cg import limits
from tests.terminal import ROOT


def test_a_rank_past_the_limit_names_the_variable_that_raises_it(monkeypatch):
    zero = (0,) * 201
    with pytest.raises(
        cg.LimitError, match="201 nodes, past the limit of 200; set EHRHART_CG_MAX_RANK"
    ):
        cg.coefficient("A201", zero, zero, zero)
    monkeypatch.setenv("EHRHART_CG_MAX_RANK", "201")
    assert cg.coefficient("A201", zero, zero, zero) == 1


def test_the_limit_on_digits_is_exact():
    longest = 10**10_000 - 1
    assert cg.coefficient("A1", [longest], [longest], [2]) == 1
    with pytest.raises(cg.LimitError, match="label 1 of mu has at least 10001 digits"):
        cg.coefficient("A1", [longest], [longest + 1], [1])


@pytest.mark.parametrize("text", ["0", "-1", "many", "2.5"])
def test_a_bad_setting_is_named(monkeypatch, text):
    monkeypatch.setenv("EHRHART_CG_THREADS", text)
    with pytest.raises(cg.InputError, match="EHRHART_CG_THREADS"):
        limits.threads()


def test_the_manual_states_every_limit_with_its_default():
    sources = (path.read_text(encoding="utf-8") for path in (ROOT / "ehrhart_cg").rglob("*.py"))
    limit = re.compile(r'Limit\("(\w+)", ([\d_*]+),')
    defined = {name: int(sympify(value)) for text in sources for name, value in limit.findall(text)}
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+)` \| ([\d,]+) \|", page, re.MULTILINE)
    assert {name: int(value.replace(",", "")) for name, value in rows} == defined != {}
