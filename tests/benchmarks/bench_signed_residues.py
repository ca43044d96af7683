"""The recursion over signed subsets in types B, C and D, on all cores, beside its targets.

``python -m tests.benchmarks.bench_signed_residues`` runs ``check_all_orders`` instead.
"""

import tempfile
from functools import partial
from itertools import permutations
from statistics import median

import ehrhart_cg as cg
from ehrhart_cg.lie.root_systems import dilate, excess
from tests.benchmarks.bench_residues import in_a_new_process, report, report_cold_and_warm
from tests.benchmarks.cold import cold
from tests.benchmarks.timing import duration, once
from tests.formulas.residues.asking import in_its_own_form
from tests.triples import random_triples, system_of

RANK_SIX = ("B6", "C6", "D6")


def generic_triples(group, count):
    """Triples with labels from 30 to 100, and none whose coefficient is plainly 0."""
    system = system_of(group)

    def is_deep(triple):
        depths = [
            system.root_coordinates(excess(each)) for each in system.equivalent_triples(triple)
        ]
        return min(map(min, depths)) >= 0

    return [*filter(is_deep, random_triples(group, 2 * count + 2, 100, smallest=30))][:count]


def report_coefficients(group, count, target):
    first, *unseen = generic_triples(group, count + 1)
    start = in_a_new_process(f"cg.coefficient({group!r}, *{first})")
    memory = f"{start.megabytes:.0f} MB"
    if not unseen:
        report(f"{group} coefficient", start.seconds, target, f", cold; {memory}, target 4,000 MB")
        return
    report(f"{group} coefficient", start.seconds, target, f" when warm; this is cold, {memory}")
    cg.coefficient(group, *first)
    times = [once(partial(cg.coefficient, group, *triple))[1] for triple in unseen]
    report(f"  warm, the median of {count} unseen triples", median(times), target)
    report("  the slowest of them", max(times), target)


def report_maps(group):
    statement = (
        "from ehrhart_cg.formulas.residues.signed.maps import kept_maps; "
        "from ehrhart_cg.lie.root_systems import root_system; "
        f"kept_maps(root_system({group[0]!r}, {group[1:]}))"
    )
    with tempfile.TemporaryDirectory() as cache:
        making, reading = cold(statement, cache), cold(statement, cache)
    report(f"making the maps of {group}", making.seconds, 10, f"; then {duration(reading.seconds)}")


def check_all_orders():
    """Evaluate a generic triple of each type of rank 6 in all six orders, which must agree."""
    for group in RANK_SIX:
        (triple,) = generic_triples(group, 1)
        # In these types every representation is its own dual.
        (value,) = {in_its_own_form(group, order) for order in permutations(triple)}
        print(f"{group} {triple}: {value} in all six orders", flush=True)


def run():
    for group in ("B4", "C4"):
        report_coefficients(group, 200, 0.0005)
    for group in ("B5", "C5"):
        report_coefficients(group, 10, 0.1)
    for group in RANK_SIX:
        report_coefficients(group, 0, 15)

    small = ("B5", (1, 1, 1, 1, 1), (1, 1, 1, 1, 1), (1, 1, 1, 1, 2))
    function = report_cold_and_warm("B5 stretching of ρ, ρ and ρ + ω_5", "stretch", small, 3)
    assert function(2) == cg.coefficient("B5", *dilate(small[1:], 2))
    (triple,) = generic_triples("D5", 1)
    report_cold_and_warm("a generic stretching function of D5", "stretch", ("D5", *triple), 2)

    for group in ("B4", "B5", *RANK_SIX, "B7", "B8"):
        report_maps(group)


if __name__ == "__main__":
    check_all_orders()
