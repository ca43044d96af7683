import json

import pytest

from tests.terminal import run


@pytest.mark.parametrize(("side", "verdict"), [(4, "holds"), (6, "fails")])
def test_a_saved_certificate_verifies_however_it_is_encoded(side, verdict, tmp_path):
    path = tmp_path / "certificate.json"
    assert run(["ghive", side, "--out", path]).out.startswith(f"side {side} {verdict}")
    assert json.loads(path.read_text()) == run(f"ghive {side} --json").json
    path.write_text(path.read_text(), encoding="utf-16")
    assert run(["ghive", "--verify", path]).out.startswith(f"verified: side {side} {verdict}")


def test_a_tampered_certificate_is_rejected_with_its_flaw(tmp_path):
    certificate = run("ghive 4 --json").json
    certificate["simplices"].pop()
    (path := tmp_path / "certificate.json").write_text(json.dumps(certificate))
    outcome = run(["ghive", "--verify", path])
    assert (outcome.status, outcome.out) == (2, "")
    assert "rejected: no simplex lies across" in outcome.err


@pytest.mark.parametrize("text", ["", "{", "[]", "[" * 10**5, '{"side": "6"}'], ids=range(5))
def test_a_file_that_is_no_certificate_is_bad_input(text, tmp_path):
    (path := tmp_path / "file.json").write_text(text)
    assert run(["ghive", "--verify", path]).status == 2


@pytest.mark.parametrize(("words", "status"), [("", 2), ("0", 2), ("six", 2), ("1000", 3)])
def test_a_bad_side_has_its_exit_status(words, status):
    assert run(f"ghive {words}").status == status
