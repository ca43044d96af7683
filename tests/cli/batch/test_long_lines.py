"""Long lines take linear time. In quadratic time, each of these would take many minutes."""

import pytest

from tests.terminal import start

HEADER = "group,lambda,mu,nu"


def batch(text, options="", **variables):
    with start(f"batch {options}", **variables) as process:
        try:
            printed, errors = process.communicate(text.encode(), timeout=120)
        finally:
            process.kill()
    return process.returncode, printed.decode(), errors.decode()


def test_a_line_past_a_raised_limit_is_refused():
    status, _, errors = batch(
        f"{HEADER}\n" + "1" * 100_100_000, EHRHART_CG_MAX_LINE_LENGTH="100000000"
    )
    assert status == 3
    assert "line 2 of the input has at least" in errors


@pytest.mark.parametrize(("options", "ending"), [("", ",1\n"), ("--json", '"value": "1"}\n')])
@pytest.mark.parametrize(
    "names", [",value" * 150_000, ",a" + "\u0301\u0316" * 10**6], ids=["values", "accents"]
)
def test_a_header_may_be_very_long(names, options, ending):
    status, printed, _ = batch(f"{HEADER}{names}\nA1,2,2,2\n", options)
    assert status == 0
    assert printed.endswith(ending)
