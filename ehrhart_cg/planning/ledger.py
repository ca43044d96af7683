"""When a set-up, such as a table, has paid for itself.

A table costs time once and saves it ever after. So its set-up is charged to the question at hand,
less the time that this process has already spent on questions that the table would have served.
One question never builds a large table, and a loop soon does.
"""

from collections import defaultdict
from collections.abc import Hashable

_SMALL_SET_UP = 3.0  # seconds; one this quick is worth having for a second question
_SMALL_QUESTION = 1e-4  # unless the first took less than this

_spent: defaultdict[Hashable, float] = defaultdict(float)


def record(subject: Hashable, seconds: float) -> None:
    """Note the time that a question about a subject has taken."""
    _spent[subject] += seconds


def unpaid(subject: Hashable, set_up: float) -> float:
    """The seconds of a set-up that earlier questions have not yet paid for."""
    spent = _spent[subject]
    if set_up < _SMALL_SET_UP and spent > _SMALL_QUESTION:
        return 0
    return max(set_up - spent, 0)
