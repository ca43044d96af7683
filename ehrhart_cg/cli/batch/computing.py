"""Computing the checked triples of one group on all cores. A refusal is its triple's answer."""

import time
from functools import partial

from ehrhart_cg.errors import EhrhartError, LimitError
from ehrhart_cg.formulas.catalogue import quickest_table
from ehrhart_cg.lie.groups import Group
from ehrhart_cg.lie.root_systems import Triple
from ehrhart_cg.multiplicities.tensor import coefficients, read_served_group, stretch_of
from ehrhart_cg.planning import clock
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

Answer = int | QuasiPolynomial | EhrhartError

_SECONDS_ALONE = 0.05  # work that ends sooner is not worth starting processes for
_SHARES_PER_WORKER = 16


def compute(group: Group, triples: list[Triple], method: str, stretching: bool) -> list[Answer]:
    """The coefficients or the stretching functions, in order."""
    by_table = group.factors if method in ("auto", "formula") else ()
    tables = [*filter(None, map(quickest_table, by_table))]
    work = partial(_stretches if stretching else _coefficients, group, method)
    if tables and not stretching:
        return work(triples)  # a table's sums have threads of their own
    answers: list[Answer] = []
    deadline = time.monotonic() + _SECONDS_ALONE
    for done, triple in enumerate(triples):
        # Workers inherit the tables. Started sooner, each would build its own.
        if time.monotonic() > deadline and all(table.is_loaded for table in tables):
            for table in tables:
                table.load()
            return answers + _shared(work, triples[done:])
        answers += work([triple])
    return answers


def _shared(work: partial[list[Answer]], triples: list[Triple]) -> list[Answer]:
    from concurrent.futures import BrokenExecutor

    from ehrhart_cg.conjectures.sweeps.workers import local

    try:
        with local() as pool:
            size = 1 + len(triples) // (_SHARES_PER_WORKER * pool.capacity())
            shares = [triples[start : start + size] for start in range(0, len(triples), size)]
            futures = [pool.submit(partial(work, share)) for share in shares]
            return [answer for future in futures for answer in future.result()]
    except BrokenExecutor:
        raise LimitError(
            "a worker was killed, perhaps for want of memory; lower EHRHART_CG_THREADS"
        ) from None


def _coefficients(group: Group, method: str, triples: list[Triple]) -> list[Answer]:
    try:
        return [*coefficients(group, triples, method)]
    except EhrhartError as error:
        if len(triples) == 1:
            return [error]
    # Halving finds the triples that the refusal concerns.
    halves = triples[: len(triples) // 2], triples[len(triples) // 2 :]
    return [answer for half in halves for answer in _coefficients(group, method, half)]


def _stretches(group: Group, method: str, triples: list[Triple]) -> list[Answer]:
    answers: list[Answer] = []
    for triple in triples:
        clock.check()  # a worker thread may have been called off
        try:
            answers.append(stretch_of(read_served_group(group.name, method), triple, method))
        except EhrhartError as error:
            answers.append(error)
    return answers
