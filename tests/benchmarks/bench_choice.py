"""The automatic choice beside the best single method, warm, over types and sizes."""

import os
from functools import partial
from unittest import mock

import ehrhart_cg as cg
from tests.benchmarks.timing import duration, once, timed, unplanned
from tests.triples import random_triples

GROUPS = "A2 G2 A4 C3 D4 A5 B4 D5 A6 F4 B5 A7 A9 B6 C7 D8 E6 E7 E8"
SIZES = {
    "0 or 1": {"largest": 1, "zeros": 0.4},
    "1 to 3": {"largest": 3, "smallest": 1},
    "30 to 100": {"largest": 100, "smallest": 30},
    "near 10^6": {"largest": 10**6, "smallest": 3 * 10**5},
}
METHODS = ("formula", "enumerate", "klimyk", "barvinok")
PATIENCE = 10  # seconds, as estimated


def warm(group, triple, method, patience):
    """The value and the time, or None if the method does not serve or is refused as too slow."""
    work = partial(unplanned, cg.coefficient, group, *triple, method)
    try:
        with mock.patch.dict(os.environ, EHRHART_CG_MAX_SECONDS=str(patience)):
            value, seconds = once(work)
            if method in ("auto", "formula") or seconds < 0.1:
                _, seconds = timed(work, budget=0.05)
    except cg.EhrhartError:
        return None
    return value, seconds


def measure(group, size):
    """The times of auto and of the best method, on the first triple that is not 0."""
    for triple in random_triples(group, 200, **size):
        formula = warm(group, triple, "formula", PATIENCE)
        if (auto := warm(group, triple, "auto", PATIENCE)) is None:
            return None
        if auto[0]:
            break
    others = {name: warm(group, triple, name, int(auto[1]) + 1) for name in METHODS[1:]}
    results = {name: result for name, result in {"formula": formula, **others}.items() if result}
    assert {value for value, _ in results.values()} == {auto[0]}
    return auto[1], *min((seconds, name) for name, (_, seconds) in results.items())


def run():
    worst = 0
    for group in GROUPS.split():
        for label, size in SIZES.items():
            if (times := measure(group, size)) is None:
                print(f"{group}, labels {label}: over {PATIENCE} s", flush=True)
                break
            auto, best, name = times
            worst = max(worst, auto / best)
            shown = f"auto {duration(auto)}, {name} {duration(best)}, ratio {auto / best:.2f}"
            print(f"{group}, labels {label}: {shown}", flush=True)
    print(f"auto takes at most {worst:.2f} times as long as the best method")
