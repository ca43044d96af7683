"""Whole `ehrhart-cg batch` processes: ten times the rows, in the same memory."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import once, report_yardsticks
from tests.reference import PAPER
from tests.terminal import ROOT

# A child's peak memory starts from its parent's, so a small process starts and measures ours.
MEASURED = """
import resource, subprocess, sys
subprocess.run([sys.executable, "-m", "ehrhart_cg", *sys.argv[1:]], check=True, timeout=120)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
"""
KNOWN = next(case for case in PAPER["coefficients"] if case["group"] == "C3")


def write_triples(path, count):
    """Random C3 triples on the root lattice with labels up to 100, and last one of the paper's."""
    generator = random.Random(count)
    with path.open("w") as file:
        print("group;lambda;mu;nu", file=file)
        for _ in range(count - 1):
            lam, mu, nu = ([generator.randint(0, 100) for _ in range(3)] for _ in range(3))
            nu[0] = abs(nu[0] - sum(weight[0] + weight[2] for weight in (lam, mu, nu)) % 2)
            print("C3", lam, mu, nu, sep=";", file=file)
        print("C3", *KNOWN["weights"], sep=";", file=file)


def measure(folder, count, *options):
    """The wall time and the peak memory in MB of a batch."""
    source, target = folder / "triples.csv", folder / "values.csv"
    write_triples(source, count)
    command = [sys.executable, "-c", MEASURED, "batch", source, *options]
    with target.open("w") as file:
        done, seconds = once(
            lambda: subprocess.run(command, cwd=ROOT, stdout=file, stderr=subprocess.PIPE)
        )
    assert done.returncode == 0, done.stderr
    lines = target.read_text().splitlines()
    assert (len(lines), lines[-1].split(";")[4]) == (count + 1, KNOWN["value"])
    return seconds, int(done.stderr) / (2**20 if sys.platform == "darwin" else 2**10)


def run():
    subprocess.run([sys.executable, "-m", "ehrhart_cg", "cache", "build", "C3"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        for count, options in ((20_000, ()), (5_000, ("--stretch",))):
            results = [measure(Path(folder), rows, *options) for rows in (count, 10 * count)]
            for rows, (seconds, memory) in zip((count, 10 * count), results, strict=True):
                report_yardsticks(
                    f"{rows:,} C3 rows {' '.join(options)} ({memory:.0f} MB)", seconds
                )
            time, memory = (long / short for short, long in zip(*results, strict=True))
            print(f"ten times the rows: {time:.1f} times the time, {memory:.2f} times the memory")
