import pytest

from tests.reference import CASES, PAPER, constituents
from tests.terminal import run, start


def words(*weights):
    return [",".join(map(str, weight)) for weight in weights]


def test_coefficient_gives_a_value_of_the_paper_in_both_bases():
    case = PAPER["coefficients"][1]
    assert run(["coefficient", "A4", *words(*case["weights"])]) == (0, case["value"] + "\n", "")
    outcome = run(
        ["coefficient", "sl5", *words(*case["partitions"]), "--basis=partition", "--json"]
    )
    assert outcome.json == {"version": 1, "value": case["value"]}


def test_stretch_points_out_a_negative_coefficient():
    line = "stretch B3 0,4,2 0,4,0 2,5,0"  # (3n^2 + 2n - 1)/4 for odd n
    outcome = run(line)
    assert outcome.status == 0
    assert "3/4*n^2 + 1/2*n - 1/4  if n = 1 mod 2" in outcome.out
    assert "the constant term is negative for n = 1 mod 2: -1/4" in outcome.err
    violation = {"residue": 1, "degree": 0, "coefficient": "-1/4"}
    assert run(f"{line} --json").json["violations"] == [violation]
    assert r"- \frac{1}{4} & n \equiv 1" in run(f"{line} --latex").out


def test_stretch_is_silent_about_a_nonnegative_function():
    case = next(case for case in CASES["stretchings"] if case["group"] == "A2")
    outcome = run(["stretch", "A2", *words(*case["weights"]), "--json"])
    assert constituents(outcome.json) == constituents(case)
    assert (outcome.json["violations"], outcome.err) == ([], "")


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("coefficient B2 1,0 1,0 1,0 --nonzero", "false"),  # 5 x 5 = 1 + 10 + 14
        ("coefficient B2 1,0 1,0 0,2 --nonzero", "true"),
        ("lr 2,1 2,1 3,2,1", "2"),
        ("lr '' 2,1 2,1", "1"),
        ("lr 2,1 2,1 3,2,1 --stretch", "n + 1"),
        ("lr 2 2 2,1,1 --nonzero --json", '{"version": 1, "nonzero": false}'),
        ("kostka 3,2,1 1^6", "16"),  # the hook length formula
        ("kostka 2,1 1^3 --stretch", "n + 1"),
        ("kostka 2,2 1,3 --nonzero", "false"),
        ("weight G2 0,1 0,0", "2"),  # the Cartan subalgebra
        ("weight A2 1,1 -1,2", "1"),  # a root
        ("weight B2 1/2,1/2 -1/2,1/2 --basis partition", "1"),
    ],
)
def test_textbook_values_are_printed_alone(line, printed):
    assert run(line) == (0, printed + "\n", "")


def test_tables_are_built_listed_and_cleared(tmp_path, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_CACHE", str(tmp_path))
    (tmp_path / "notes.txt").write_text("mine")
    assert "no tables" in run("cache list").out
    built, _ = start("cache build su3xB2").communicate()  # this process may hold them already
    assert built == b"A2: the hive table is ready\nB2: the bz table is ready\n"
    sizes = run("cache list --json").json["bytes"]
    assert sorted(sizes.values()) == sorted(f.stat().st_size for f in tmp_path.glob("*.ehrhart"))
    assert run("cache clear --json").json["removed"] == len(sizes) >= 2
    assert [file.name for file in tmp_path.iterdir()] == ["notes.txt"]


def test_once_a_group_is_built_its_questions_build_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_CACHE", str(tmp_path))
    start("cache build C3").communicate()
    built = set(tmp_path.iterdir())
    triple = "25,42,22 36,38,50 31,33,48"
    assert start(f"coefficient C3 {triple}").communicate()[0] == b"87348857\n"
    rows = b"group,lambda,mu,nu\n" + b"C3,25 42 22,36 38 50,31 33 48\n" * 3
    assert start("batch").communicate(rows)[0].count(b"87348857") == 3
    assert set(tmp_path.iterdir()) == built


def test_building_into_an_unusable_folder_is_an_error(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("EHRHART_CG_CACHE", str(tmp_path / "file" / "tables"))
    assert run("cache build A2").status == 2
