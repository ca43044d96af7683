"""The limit on the tables that the kernel's recurrences fill as they go."""

from collections.abc import Iterator
from contextlib import contextmanager

from ehrhart_cg import limits
from ehrhart_cg._kernel.recurrences import TooLarge
from ehrhart_cg.progress import Progress

_LARGEST_LIMIT = 2**62  # the kernel holds it in one word


@contextmanager
def table_limit(work: str) -> Iterator[tuple[int, Progress]]:
    """Give the kernel its limit on terms and a progress bar, and report a table that overflows."""
    with Progress(work) as progress:
        try:
            yield min(limits.TERMS.value, _LARGEST_LIMIT), progress
        except TooLarge:
            raise limits.TERMS.reached(f"{work} filled its table") from None
