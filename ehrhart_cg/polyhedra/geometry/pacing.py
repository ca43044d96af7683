"""Watching the clock in loops whose steps may cost less than a look at it."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from ehrhart_cg.planning import clock

Item = TypeVar("Item")

_ITEMS_BETWEEN_CHECKS = 16


def paced(items: Iterable[Item]) -> Iterator[Item]:
    """Yield the items, and check the clock after every few."""
    for count, item in enumerate(items, 1):
        yield item
        if count % _ITEMS_BETWEEN_CHECKS == 0:
            clock.check()
