"""Times the first use of something in a new process."""

import os
import subprocess
import sys
from typing import NamedTuple


class Cold(NamedTuple):
    seconds: float
    megabytes: float


def cold(statement, cache):
    """The time and peak memory of a statement that follows ``import ehrhart_cg as cg``."""
    program = (
        "import time, ehrhart_cg as cg\n"
        f"start = time.perf_counter(); {statement}; print(time.perf_counter() - start)\n"
        "print(next(line for line in open('/proc/self/status') if 'VmHWM' in line).split()[1])"
    )
    environment = {**os.environ, "EHRHART_CG_CACHE": str(cache)}
    seconds, kilobytes = subprocess.check_output(
        [sys.executable, "-c", program], env=environment
    ).split()
    return Cold(float(seconds), int(kilobytes) / 1024)
