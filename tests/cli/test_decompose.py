from tests.terminal import run


def test_json_lists_the_terms_of_a_spinor_times_a_vector():
    outcome = run("decompose so(5) 1/2,1/2 1,0 --basis partition --json")
    assert outcome.json["dimension"] == "20"
    assert outcome.json["terms"] == [
        {"nu": ["3/2", "1/2"], "multiplicity": "1", "dimension": "16"},
        {"nu": ["1/2", "1/2"], "multiplicity": "1", "dimension": "4"},
    ]


def test_hopeless_work_exits_with_status_3():
    labels = ",".join(["1000"] * 8)
    outcome = run(f"decompose E8 {labels} {labels}")
    assert (outcome.status, outcome.out) == (3, "")
    assert "EHRHART_CG_MAX_TERMS" in outcome.err


def test_a_weight_of_the_wrong_length_exits_with_status_2():
    outcome = run("decompose G2 1,0 1,0,0")
    assert (outcome.status, outcome.out) == (2, "")
    assert "mu has 3 labels" in outcome.err
