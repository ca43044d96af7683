"""Chambers, walks and families, beside barvinok's parametric count."""

import multiprocessing
import re
from statistics import median

import ehrhart_cg as cg
from ehrhart_cg.cones.tensor import tensor_cone
from ehrhart_cg.integers import dot
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.symbolic.families.labels import read_family
from ehrhart_cg.symbolic.fans import chamber_fan
from tests import peers
from tests.benchmarks.timing import once, report_ratio, report_yardsticks
from tests.triples import on_tensor_cone

PEER_SECONDS = 10
SHORT, REPEATS = 0.2, 7  # a family that takes under so many seconds has the median of so many times

GENERIC = {
    "C3": ((3911, 6427, 5813), (6553, 4519, 7207), (7013, 4133, 4447)),
    "D4": ((3719, 1613, 3109, 2909), (4003, 1801, 3511, 4111), (3607, 2707, 1913, 3709)),
    "B4": ((100, 55, 94, 82), (92, 75, 83, 74), (30, 98, 99, 72)),
}
FAMILIES = [
    ("A2", (("a", "b"), ("c", "d"), ("e", "f"))),
    ("B2", (("a", "b"), ("c", "d"), ("e", "f"))),
    ("C3", (("a", 0, 0), ("b", "b", 1), (0, "c", "a+1"))),
    ("C3", (("a", "a", "a"), ("a", "a", "a"), ("b", 0, 0))),
    ("C3", (("a", "b", 0), (0, "b", "c"), ("a", 0, "c"))),
    ("C3", (("a", "a", "a"), ("b", "b", "b"), ("c", "c", "c"))),
    ("C3", (("a", "b", "c"), ("b", "c", "a"), ("c", "a", "b"))),
]
# Families past the hive and BZ tables, each with its target in yardsticks if it has one.
HIGH_FAMILIES = [
    ("A5", "a,a,a,a,a a,a,a,a,a b,b,b,b,b", 1),
    ("A6", "a,a,a,a,a,a a,a,a,a,a,a b,b,b,b,b,b", 20),
    ("A5", "a,b,a,b,a a,b,a,b,a c,c,c,c,c", None),
    ("B4", "a,a,a,a a,a,a,a b,b,b,b", 3),
    ("C4", "a,a,a,a a,a,a,a b,b,b,b", None),
    ("A20", " ".join(f"{x},{x}{',0' * 16},{x},{x}" for x in "aab"), None),
    ("D9", "a,0,0,0,0,0,0,b,b a,0,0,0,0,0,0,b,b c,0,c,0,0,0,0,0,0", None),
]
HIGH_CHAMBERS = {
    "A6": ((47, 38, 62, 45, 93, 87), (90, 78, 56, 42, 92, 33), (79, 85, 30, 87, 64, 59)),
    "A7": (
        (47, 38, 62, 45, 93, 87, 90),
        (78, 56, 42, 92, 33, 79, 85),
        (30, 87, 64, 59, 43, 70, 33),
    ),
}
PROBES = [
    (4, 6, 2, 8, 6, 4),
    (0, 0, 0, 0, 0, 0),
    (31, 20, 45, 28, 17, 26),
    (40, 26, 34, 22, 30, 38),
]


def cold(work):
    """Time some work with the table loaded, but with no term or wall of a chamber prepared."""
    chamber_fan.cache_clear()
    return once(work)


def steadied(timing):
    """The result and the time of ``timing()``, which is repeated if it is short."""
    result, seconds = timing()
    if seconds < SHORT:
        seconds = median([seconds, *(timing()[1] for _ in range(REPEATS - 1))])
    return result, seconds


def barvinok_family(group, family):
    """barvinok's time for a family, and its values at the probes."""
    (system,) = read_group(group).factors
    names, labels, _, _ = read_family(system, *family, "dynkin")
    r, cone = system.rank, tensor_cone(system)
    d, columns = cone.dimension, list(zip(*labels, strict=True))
    # The variables are the symbols, the polytope's coordinates and k, which equations fix.
    rows = [
        (*(dot(row[d : d + 2 * r], column) for column in columns), *row[:d], *row[d + 2 * r :])
        for row in cone.rows
    ]
    for i in range(r):
        excess = [column[i] + column[r + i] - column[2 * r + i] for column in columns]
        equation = (*excess, *[0] * d, *(-root[i] for root in system.cartan))
        rows += [equation, tuple(-entry for entry in equation)]
    rows += [tuple(int(i == j) for j in range(len(rows[0]))) for i in range(1, len(columns))]
    peers.barvinok_count([(0, 1), (1, -1)])  # loads the library
    count, seconds = steadied(lambda: once(lambda: peers.barvinok_parametric(rows, names)))
    points = (dict(zip(names, probe, strict=False)) for probe in PROBES)
    return seconds, [int(count.eval_with_dict(point)) for point in points]


def expanded_chamber(formula, triple):
    chamber = formula.chamber(*triple)
    return chamber.inequalities, chamber.formula


def run():
    for group in ("C3", "D4"):
        formula, triple = on_tensor_cone(group), GENERIC[group]
        (_, expanded), seconds = cold(lambda: expanded_chamber(formula, triple))  # noqa: B023
        assert expanded(*sum(triple, ())) == formula(*triple) > 0
        report_yardsticks(f"a generic {group} chamber, with its {expanded.size:,} terms", seconds)
    formula = cg.formula("B4")
    facets, seconds = cold(lambda: formula.chamber(*GENERIC["B4"]).inequalities)
    report_yardsticks(f"the {len(facets)} facets of a B4 chamber", seconds)
    formula = cg.formula("B2")
    listed, seconds = cold(lambda: [(c.inequalities, c.formula) for c in formula.chambers()])
    report_yardsticks(f"all {len(listed)} chambers of B2, with their formulas", seconds)
    for group, family in FAMILIES:
        compare_family(group, family)
    for group, triple in HIGH_CHAMBERS.items():
        formula = cg.formula(group)
        facets, seconds = cold(lambda: formula.chamber(*triple).inequalities)  # noqa: B023
        report_yardsticks(f"the {len(facets)} facets of an {group} chamber", seconds)
    for group, text, target in HIGH_FAMILIES:
        time_high_family(group, text, target)


def time_high_family(group, text, target):
    formula, family = cg.formula(group), [weight.split(",") for weight in text.split()]
    function, seconds = cold(lambda: formula.specialise(*family))
    values = dict(zip(function.names, (3, 2, 2), strict=False))
    triple = [[values.get(label, 0) for label in weight] for weight in family]
    assert function(**values) == cg.coefficient(group, *triple) > 0
    short = re.sub(r"(,0){4,}", ",0,...,0", text)
    goal = "" if target is None else f" (target {target} Y)"
    report_yardsticks(f"{group} {short}: {len(function.pieces)} pieces{goal}", seconds)


def compare_family(group, family):
    formula = on_tensor_cone(group)
    function, ours = steadied(lambda: cold(lambda: formula.specialise(*family)))
    work = " ".join([group, *(",".join(map(str, weight)) for weight in family)])
    report_yardsticks(f"{work}: {len(function.pieces)} pieces", ours)
    patience = max(PEER_SECONDS, 1.5 * ours)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        pool.apply(len, ((),))  # the worker's start is not on the peer's clock
        try:
            theirs, values = pool.apply_async(barvinok_family, (group, family)).get(patience)
        except multiprocessing.TimeoutError:
            report_ratio(work, ours, "barvinok over", patience)
            return
    assert values == [function(*probe[: len(function.names)]) for probe in PROBES]
    report_ratio(work, ours, "barvinok", theirs)
