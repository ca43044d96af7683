import shlex
from importlib import import_module

import pytest

from ehrhart_cg import cli
from tests.terminal import run


@pytest.mark.parametrize("name", ["", *cli.COMMANDS])
def test_help_shows_examples_that_work(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "triples.csv").write_text("group,lambda,mu,nu\nA2,1 1,1 1,1 1\n")
    command = import_module(f"ehrhart_cg.cli.{name}") if name else cli
    shown = run(f"{name} --help")
    assert shown.status == 0
    assert command.EXAMPLES
    for example in command.EXAMPLES:
        assert example in shown.out
        words = shlex.split(example, comments=True)
        if words[-2] == ">":
            outcome = run(words[1:-2])
            (tmp_path / words[-1]).write_text(outcome.out, encoding="utf-8")
        else:
            outcome = run(words[1:])
        assert outcome.status == 0, outcome.err
