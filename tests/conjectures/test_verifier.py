import copy
import json
import subprocess
import sys
from functools import cache

import pytest
from flint import fmpz_mat
from hypothesis import given
from hypothesis import strategies as st

import ehrhart_cg as cg
from ehrhart_cg.conjectures import verifier


@cache
def _certificate(side):
    return json.loads(json.dumps(cg.check_unimodularity(side).to_json()))


def certificate(side, **changes):
    return {**copy.deepcopy(_certificate(side)), **changes}


@pytest.mark.parametrize("side", range(1, 8))
def test_the_verifier_builds_the_same_matrix_and_its_kernel(side):
    matrix, kernel = verifier.matrices(side)
    assert list(map(tuple, matrix)) == cg.hive_matrix(side)
    assert len(kernel[0]) == len(matrix[0]) - fmpz_mat(matrix).rank()
    assert (fmpz_mat(matrix) * fmpz_mat(kernel)).is_zero()


def test_no_simplex_may_be_left_out_or_repeated():
    simplices = certificate(4)["simplices"]
    for index in range(len(simplices)):
        fewer = simplices[:index] + simplices[index + 1 :]
        assert "across" in verifier.flaw(certificate(4, simplices=fewer))
    assert "repeated" in verifier.flaw(certificate(4, simplices=[*simplices, simplices[3][::-1]]))


def test_no_other_set_of_columns_may_be_added():
    genuine = certificate(4)
    causes = set()
    first, *_ = simplices = genuine["simplices"]
    for removed in first:
        for added in set(genuine["order"]) - set(first):
            other = sorted({*first, added} - {removed})
            causes.add(verifier.flaw({**genuine, "simplices": [other, *simplices]}))
    assert causes == {
        "a simplex is repeated",
        "simplex 1 is not unimodular",
        "simplex 1 does not come from placing in that order",
    }


def test_a_simplex_of_determinant_2_is_rejected():
    _, kernel = verifier.matrices(4)
    omitted = [kernel.index(vector) for vector in ([1, 1, -1], [1, -1, 1], [0, 0, 1])]
    simplex = [j for j in range(len(kernel)) if j not in omitted]
    assert abs(fmpz_mat([[row[j] for j in simplex] for row in cg.hive_matrix(4)]).det()) == 2
    assert "not unimodular" in verifier.flaw(certificate(4, simplices=[simplex]))


@pytest.mark.parametrize("field", ["witness", "doubled_point"])
def test_no_entry_of_a_witness_may_change(field):
    for index in range(len(certificate(6)[field])):
        tampered = certificate(6)
        tampered[field][index] += 1
        assert verifier.flaw(tampered) == "the point is not in the polytope"


def test_a_dilated_witness_is_rejected_for_its_lattice_point():
    genuine = certificate(6)
    doubled = {field: [2 * x for x in genuine[field]] for field in ("witness", "doubled_point")}
    assert verifier.flaw({**genuine, **doubled}) == "the point is a lattice point"


def test_a_polytope_with_more_room_is_rejected():
    tampered = certificate(6)
    slack = max(j for j, multiplier in enumerate(tampered["multipliers"]) if multiplier)
    tampered["doubled_point"][slack] += 2
    tampered["witness"][slack - len(tampered["doubled_point"])] += 1
    assert "do not force" in verifier.flaw(tampered)
    tampered["multipliers"][slack] = 0
    assert "do not force" in verifier.flaw(tampered)
    tampered["multipliers"] = [0] * len(tampered["multipliers"])
    assert "other points" in verifier.flaw(tampered)


@pytest.mark.parametrize("side", [4, 6])
@pytest.mark.parametrize("change", [{"version": 2}, {"side": 5}, {"side": 10**9}, {"holds": None}])
def test_a_changed_heading_is_rejected(side, change):
    assert verifier.flaw({**certificate(side), **change})


def test_the_opposite_verdict_is_rejected():
    assert verifier.flaw(certificate(4, holds=False))
    assert verifier.flaw(certificate(6, holds=True))


JUNK = st.recursive(st.none() | st.integers() | st.floats() | st.just("1"), st.lists, max_leaves=5)


@given(st.sampled_from([(4, "order"), (4, "simplices"), (6, "witness"), (6, "multipliers")]), JUNK)
def test_junk_is_a_flaw_and_not_a_crash(place, junk):
    side, field = place
    assert verifier.flaw(certificate(side, **{field: junk}))
    assert verifier.flaw(junk)


def test_the_file_runs_alone_with_only_the_standard_library(tmp_path):
    for claim, status in ((certificate(6), 0), (certificate(6, holds=True), 1)):
        (path := tmp_path / "certificate.json").write_text(json.dumps(claim))
        command = [sys.executable, "-I", "-S", verifier.__file__, path]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == status
        assert (done.stdout + done.stderr).startswith("rejected" if status else "verified")
