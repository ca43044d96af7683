"""Runs ``ehrhart-cg`` for the tests, in this process or in one of its own."""

import io
import json
import os
import shlex
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from ehrhart_cg.cli import main

ROOT = Path(__file__).parent.parent


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def run(line, stdin=b""):
    """Run a command line, given as text or as words, without the program's name."""
    out, err = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        redirect_stdout(out),
        redirect_stderr(err),
    ):
        status = main(shlex.split(line) if isinstance(line, str) else list(map(str, line)))
    return Outcome(status, out.getvalue(), err.getvalue())


def start(line, **variables):
    """Start a command line as a process, with pipes and with more environment variables."""
    return subprocess.Popen(
        [sys.executable, "-m", "ehrhart_cg", *shlex.split(line)],
        cwd=ROOT,
        env={**os.environ, **variables},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )
