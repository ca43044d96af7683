"""The multiplicities of many triples on all cores: short sums side by side, long ones in turn."""

from collections.abc import Callable, Sequence

from ehrhart_cg import limits
from ehrhart_cg.lie.root_systems import Triple
from ehrhart_cg.progress import Progress

Postponed = Callable[[], int]

SHORT_SECONDS = 2e-2
_SHARE = 8  # triples that a thread takes at once
_SHARES_PER_THREAD = 16  # that are begun before the long sums among them are finished


def many_values(
    value_if_short: Callable[[Triple], int | Postponed], triples: Sequence[Triple]
) -> list[int]:
    """A long sum has threads of its own, and is left to this one, which Ctrl-C reaches."""
    from concurrent.futures import ThreadPoolExecutor

    def begin(share: Sequence[Triple]) -> list[int | Postponed]:
        return [value_if_short(triple) for triple in share]

    values: list[int] = []
    shares = [triples[start : start + _SHARE] for start in range(0, len(triples), _SHARE)]
    window = _SHARES_PER_THREAD * limits.threads()
    pool = ThreadPoolExecutor(limits.threads())
    try:
        with Progress("Evaluating", "triples") as report:
            for start in range(0, len(shares), window):
                for begun in pool.map(begin, shares[start : start + window]):
                    values += [each if isinstance(each, int) else each() for each in begun]
                    report(len(values), len(triples))
    finally:
        pool.shutdown(cancel_futures=True)
    return values
