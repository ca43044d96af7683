import pytest
from hypothesis import given
from hypothesis import strategies as st

import ehrhart_cg as cg
from ehrhart_cg.lie.groups import read_group

SPELLINGS = {
    "C3": ["c3", "sp(6)", "Sp6", " C_3 "],
    "A4": ["SU(5)", "sl5", "sl(5)"],
    "B3": ["so(7)", "Spin(7)"],
    "D4": ["Spin(8)", "SO8"],
    "B1": ["so(3)"],
    "C1": ["sp(2)"],
    "D2": ["so(4)"],
    "E8": ["e8"],
    "A2xB3": ["a2Xb3", "SU(3) × so(7)", "sl3+so7"],
}


@pytest.mark.parametrize(("name", "spellings"), SPELLINGS.items())
def test_spellings_name_the_same_group(name, spellings):
    assert {read_group(spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("H3", "write it as"),
        ("A2x", "write it as"),
        ("sp(5)", "even"),
        ("E9", "exceptional types"),
        ("so(2)", "not semisimple"),
        ("A0", "not semisimple"),
    ],
)
def test_an_unknown_group_gets_its_cause(name, cause):
    with pytest.raises(ValueError, match=f"unknown group .*{cause}"):
        read_group(name)


def test_a_group_must_be_text():
    with pytest.raises(TypeError, match="name such as"):
        cg.coefficient(["C", 3], (0, 0, 0), (0, 0, 0), (0, 0, 0))


@given(st.text("ABCDEGsulopinx()_ 0123456789٣", max_size=12) | st.text(max_size=8))
def test_any_text_is_a_group_or_our_error(text):
    try:
        group = read_group(text)
    except cg.EhrhartError:
        return
    assert read_group(group.name) == group
