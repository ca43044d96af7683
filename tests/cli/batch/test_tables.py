"""Batches in CSV and its kin. In su(3), 8 x 8 holds 8 twice and 1 once, and no 3."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.terminal import run

HEADER = "group,lambda,mu,nu"
TWO, ONE, ZERO = (f'A2,"1,1","1,1","{nu}"' for nu in ("1,1", "0,0", "1,0"))
CLEAN = f"{HEADER}\n{TWO}\n{ONE}\n{ZERO}\n"


def batch(text, options=""):
    return run(f"batch {options}", text if isinstance(text, bytes) else text.encode())


def table(outcome, delimiter=","):
    return list(csv.reader(io.StringIO(outcome.out), delimiter=delimiter))


def values(outcome):
    delimiter = outcome.out.partition("value")[0][-1]
    return [row[-1] for row in table(outcome, delimiter)[1:]]


def test_the_same_rows_come_out_with_a_value():
    assert batch(CLEAN) == (0, f"{HEADER},value\n{TWO},2\n{ONE},1\n{ZERO},0\n", "")


SEMICOLONS = "Group;λ;μ;ν\nA2;1,1;1,1;1,1\nA2;1,1;1,1;0,0\nA2;1,1;1,1;1,0"
SAVED = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": SEMICOLONS.replace(";", "\t").encode("utf-16"),
    "greek code page": SEMICOLONS.encode("cp1253"),
    "western code page": f"Données\n{CLEAN}".encode("cp1252"),
    "micro sign": SEMICOLONS.replace("μ", "\N{MICRO SIGN}"),
    "spaces": SEMICOLONS.replace(";", "   "),
    "bars": SEMICOLONS.replace(";", " | "),
    "declared delimiter": f"sep=;\n{SEMICOLONS}",
    "crlf and blank rows": CLEAN.replace("\n", "\r\n\r\n,,,\r\n"),
    "title": f'Table of "lambda, mu, nu,,,\n\n{CLEAN}',
    "code fence": f"```csv\n{CLEAN}```",
    "upper case": CLEAN.upper(),
    "padded": CLEAN.replace(',"', ' , "').replace("\n", " \n"),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "bare brackets": CLEAN.replace(',"', ",(").replace('"', ")"),
    "text cells": CLEAN.replace(',"', ",\"'"),
    "joined files": f"{HEADER}\n{TWO}\n# more\n\ufeff{HEADER}\n{ONE}\n{ZERO}",
}


@pytest.mark.parametrize("form", SAVED)
def test_files_as_people_save_them_give_the_same_values(form):
    outcome = batch(SAVED[form])
    assert (outcome.status, values(outcome)) == (0, ["2", "1", "0"])


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ('Q2,"1,1","1,1","1,1"', "unknown group"),
        ('A2,"1,1","1,1,1","1,1"', "mu has 3 labels"),
        ('A2,"1,1","1,1","1,-1"', "negative"),
        ("A1,1.2E+15,2,2", "spreadsheet may have rounded"),
        ('A2,"1,1","1,1"', "nu is missing"),
        (',"1,1","1,1","1,1"', "group is missing"),
        ("A2,1,1,1,1,1,1", "7 cells"),
        ('A2,"1,1","1,1","1,1', "pair of quotes"),
        ('A2,"1,1","1,1","1,1"0', "pair of quotes"),
    ],
)
def test_a_bad_row_is_reported_and_spoils_no_other(row, cause):
    outcome = batch(f"Title\n{HEADER}\n{TWO}\n\n{row}\n{ONE}\n")
    assert (outcome.status, values(outcome)) == (2, ["2", "", "1"])
    report, summary = outcome.err.splitlines()
    assert "line 5: " in report
    assert cause in report
    assert "1 of 3 rows" in summary


def test_an_unclosed_quote_swallows_no_rows():
    outcome = batch('group;lambda;mu;nu;note\nA1;1;1;0;"open\n' + "A1;1;1;2;\n" * 1500)
    assert values(outcome) == ["1"] * 1501


def test_a_cell_may_span_lines():
    outcome = batch(f'{HEADER},note\n{TWO},"one\n\n""two"""\nA2\n')
    assert table(outcome)[1][-2:] == ['one\n\n"two"', "2"]
    assert "line 5: lambda is missing" in outcome.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        (TWO, "no header"),
        ("group,lambda,mu\n", "line 1 has no column nu"),
        ("lambda,mu,nu\n", "pass --group"),
        ("group,?,µ,?\n", "Greek letters"),
        ("group,lambda,mu,nu,ν\n", "two columns stand for nu"),
        ('[{"group": "A2"}]', "an object a line"),
    ],
)
def test_a_file_without_a_usable_header_is_refused(text, cause):
    outcome = batch(text)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


@pytest.mark.parametrize("cell", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\u00a0=1"])
def test_copied_text_cannot_become_a_formula(cell):
    header, answered, refused = table(batch(f"{HEADER},=x\n{TWO},{cell}\n{cell},,,,-5\n"))
    assert (header[4], answered[4], refused[0]) == ("'=x", f"'{cell}", f"'{cell}")
    assert refused[4] == "-5"


def test_splitting_at_another_delimiter_bares_no_formula():
    assert '"a;=1+1"' in batch(f"{HEADER},note\n{TWO},a;=1+1\n").out


def test_an_older_value_column_is_kept_under_another_name():
    header, row = table(batch(f"{HEADER},value\n{TWO},7\n"))
    assert (header[4:], row[4:]) == (["input_value", "value"], ["7", "2"])


def test_large_values_keep_every_digit():
    label = "9" * 5000  # (n,n) occurs n + 1 times in its own square
    text = f"{HEADER}\nA2" + f",{label} {label}" * 3
    assert values(batch(text)) == ["1" + "0" * 5000]
    for_spreadsheet = batch(text, "--spreadsheet")
    assert for_spreadsheet.out.startswith("\ufeffgroup")
    assert values(for_spreadsheet) == ["'1" + "0" * 5000]


def test_options_give_the_group_and_basis_of_rows_that_name_none():
    text = "nu;mu;lambda;basis\n3,2,1;2,1;2,1;\n2,1;2,1;2,1;\n1,1;1,1;1,1;Dynkin\n"
    assert values(batch(text, "--group su3 --basis partition")) == ["2", "0", "2"]


@given(st.text(st.sampled_from('aλ1,;\t\n" \\'), min_size=1), st.sampled_from(",;\t"))
def test_any_note_passes_through(note, delimiter):
    rows = [[*HEADER.split(","), "note"], ["A1", "1", "1", "2", f"x{note}"]]
    csv.writer(file := io.StringIO(), delimiter=delimiter).writerows(rows)
    assert table(batch(file.getvalue()), delimiter)[1] == [*rows[1], "1"]


@given(st.binary() | st.text() | st.text('A12,;"\n\r\0 ()#=').map(f"{HEADER}\n".__add__))
def test_any_input_gives_rows_or_our_error(text):
    outcome = batch(text)
    assert outcome.status == 0 or "error: " in outcome.err
