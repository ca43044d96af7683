import pytest

from tests.terminal import run

G2 = "chamber G2 91,83 77,95 88,71"


def test_a_long_formula_is_cut_short_unless_asked_for_in_full():
    short, full = run(G2).out, run(f"{G2} --full").out
    assert "..." in short
    assert "..." not in full
    assert short.splitlines()[1:] == full.splitlines()[1:]


@pytest.mark.parametrize("line", [G2, "specialise B2 a,1 2,b a+1,3"])
def test_latex_has_balanced_braces_and_json_has_a_version(line):
    latex = run(f"{line} --latex").out
    assert latex.count("{") == latex.count("}") > 0
    assert run(f"{line} --json").json["version"] == 1


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("specialise A2 a*a,0 1,1 1,1", 2, "multiplies symbols"),
        ("specialise A2 exit(1),0 1,1 1,1", 2, "as a function"),
        ("specialise A2 -a-1,0 1,1 1,1", 2, "must not be negative"),
        ("chamber A2xA1 1,1,1 1,1,1 1,1,1", 2, "simple group"),
        ("chamber B4 1,1,1,2 1,1,1,2 1,1,1,2 --latex", 3, "can be evaluated"),
        ("prove B3", 2, "rank 1 or 2"),
    ],
)
def test_a_refusal_has_its_cause_and_status(line, status, cause):
    outcome = run(line)
    assert (outcome.status, outcome.out) == (status, "")
    assert cause in outcome.err
