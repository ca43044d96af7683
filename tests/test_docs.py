"""The manual's ``console`` blocks print what they show.

The blocks of a page run in order in one empty folder. ``$ cat FILE`` makes the file from the text
below it, or compares if the file exists. ``$ ehrhart-cg ...`` is compared with standard output
followed by standard error, where ``...`` stands for any text. It may end in ``> FILE``.
"""

import re
import shlex
from pathlib import Path

import pytest

from tests.terminal import ROOT, run

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)


def steps(page):
    """Yield the words of each command on a page, and the text shown below it."""
    for block in BLOCK.findall(page.read_text(encoding="utf-8")):
        for step in re.split(r"^\$ ", block.replace(" \\\n", " "), flags=re.MULTILINE)[1:]:
            command, _, shown = step.partition("\n")
            yield shlex.split(command, comments=True), shown


def printed_by(words):
    if words[-2:-1] == [">"]:
        outcome = run(words[1:-2])
        Path(words[-1]).write_text(outcome.out, encoding="utf-8")
        return outcome.err
    outcome = run(words[1:])
    return outcome.out + outcome.err


def fits(shown, printed):
    shown, printed = (re.sub(r" +$", "", text, flags=re.M).strip() for text in (shown, printed))
    return re.fullmatch(".*".join(map(re.escape, shown.split("..."))), printed, re.DOTALL)


PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if any(steps(page))]


def test_only_dots_excuse_a_difference():
    assert fits("1\n...\n4\n", "1\n2\n3\n4\n")
    assert not fits("1\n...\n4\n", "1\n2\n3\n5\n")
    assert not fits("12\n", "123\n")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_console_blocks_print_what_they_show(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for words, shown in steps(page):
        if words[0] == "cat":
            if not (file := Path(words[1])).exists():
                file.write_text(shown, encoding="utf-8")
            printed = file.read_text(encoding="utf-8")
        else:
            assert words[0] == "ehrhart-cg", "other commands belong in an sh block"
            printed = printed_by(words)
        assert fits(shown, printed), f"$ {shlex.join(words)}\n{printed}"
