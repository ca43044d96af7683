"""High rank with small weights, beside lrcalc and LiE."""

import multiprocessing
import random
import subprocess
from functools import cache, partial
from importlib.util import find_spec

import ehrhart_cg as cg
from tests import peers
from tests.benchmarks.timing import duration, once, one_thread, report_ratio, timed
from tests.multiplicities.samples import lean_lie, lie_decomposition, lr_triple, weight

PEER_SECONDS = 4
# The number of parts, and bounds on the first part.
LR_SIZES = {8: (6, 14, 28), 10: (6, 12, 18), 12: (5, 9, 13), 15: (4, 8, 11)}
# The number of parts of the terms, and of the cells of each factor.
PRODUCT_SIZES = {8: (10, 20, 45), 11: (10, 20, 35), 15: (10, 20, 30)}
# The sums of the labels of each factor.
GROUPS = {"B6": (2, 3, 5), "C7": (2, 3, 4), "D8": (2, 3, 4)}
GROUPS |= {"E6": (2, 3, 5), "E7": (1, 2, 3), "E8": (1, 2, 3)}


def run():
    with one_thread():
        if find_spec("lrcalc"):
            beside_lrcalc()
        if peers.has_lie():
            beside_lie()


def afresh(function, *arguments, **options):
    work = partial(function, *arguments, **options)
    work()  # imports, and the root system
    return timed(work, 0.1)


def beside_lrcalc():
    rng = random.Random(1)
    for parts, bounds in LR_SIZES.items():
        for bound in bounds:
            lam, mu, nu = lr_triple(rng, parts, bound)
            value, ours = afresh(cg.lr_coefficient, lam, mu, nu)
            work = f"lr_coefficient, {parts} parts: {value}"
            report_beside_lrcalc(work, value, ours, "lrcoef", nu, lam, mu)
    for parts, sizes in PRODUCT_SIZES.items():
        for cells in sizes:
            pair = [sorted(weight(rng, parts * 2 // 3, cells), reverse=True) for _ in range(2)]
            terms, ours = afresh(cg.decompose, f"sl{parts}", *pair, basis="partition")
            trimmed = {tuple(filter(None, nu)): n for nu, n in terms.items()}
            work = f"decompose, {parts} parts: {len(terms)} terms"
            report_beside_lrcalc(work, trimmed, ours, "mult", *pair, parts)


def report_beside_lrcalc(work, value, ours, *call):
    with multiprocessing.Pool(1) as pool:
        try:
            expected, theirs = pool.apply_async(time_lrcalc, call).get(PEER_SECONDS)
        except multiprocessing.TimeoutError:
            return report_too_slow(work, ours, "lrcalc")
    assert value == expected
    report_ratio(work, ours, "lrcalc", theirs)


def time_lrcalc(name, *arguments):
    import lrcalc

    return timed(partial(getattr(lrcalc, name), *arguments), 0.1)


def report_too_slow(work, ours, peer):
    print(f"{work:<52}{duration(ours):>10}   {peer} over {PEER_SECONDS} s", flush=True)


def beside_lie():
    rng = random.Random(2)
    for group, totals in GROUPS.items():
        for total in totals:
            compare_products(group, *(weight(rng, int(group[1:]), total) for _ in range(2)))


def compare_products(group, lam, mu):
    terms, ours = afresh(cg.decompose, group, lam, mu)
    call = f"tensor({list(lam)}, {list(mu)}, {group})"
    if report_beside_lie(f"decompose, {group}: {len(terms)} terms", ours, call):
        assert terms == lie_decomposition(group, lam, mu)
    nu = max(terms, key=terms.get)
    value, ours = afresh(cg.coefficient, group, lam, mu, nu)
    assert value == terms[nu]
    call = f"tensor({list(lam)}, {list(mu)}, {list(nu)}, {group})"
    report_beside_lie(f"coefficient, {group}: {value}", ours, call)


def report_beside_lie(work, ours, call):
    """Time a call in LiE, repeated if it is quick, less the start-up; False if it is too slow."""
    try:
        repeats = 1
        while (seconds := lie_seconds(call, repeats) - lie_start_up()) < 0.1:
            repeats *= 6
    except subprocess.TimeoutExpired:
        report_too_slow(work, ours, "LiE")
        return False
    report_ratio(work, ours, "LiE", seconds / repeats)
    return True


def lie_seconds(call, repeats):
    return once(partial(lean_lie, f"for i = 1 to {repeats} do x = {call} od", PEER_SECONDS))[1]


@cache
def lie_start_up():
    return min(lie_seconds("0", 1) for _ in range(5))
