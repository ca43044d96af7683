"""The paper's coefficients and stretching functions on one thread, beside barvinok.

Each row stands for its neighbours, which are distinct triples in the same coset of the root
lattice. Every call of ours is timed in a process of its own, which has loaded the table and has
evaluated nothing. Our time is the mean over all neighbours, so it includes making any terms that
they need. barvinok counts the first few of them. ``F`` is ``cg.formula(group)``, and ``G`` is the
formula that is held to the hive or BZ cone.
"""

import multiprocessing
import random
from functools import partial
from statistics import geometric_mean, mean

import ehrhart_cg as cg
from ehrhart_cg.formulas.catalogue import quickest_table
from ehrhart_cg.formulas.residue_formula import ResidueFormula
from ehrhart_cg.lie.root_systems import excess
from tests import peers
from tests.benchmarks.timing import once, one_thread, polytope_rows, report_ratio
from tests.reference import PAPER
from tests.triples import on_tensor_cone, system_of

NEIGHBOURS = 200
RADIUS = 2  # by which each label may differ from the paper's
PEER_SECONDS = 0.5  # barvinok takes another neighbour until it has used so many
DILATIONS = range(1, 19)  # at which stretching functions are compared


def run():
    peers.barvinok_count([(0, 1), (1, -1)])  # imports it
    with one_thread():
        coefficients()
        stretchings()


def coefficients():
    ratios = {"F": [], "cg.coefficient": [], "G": []}
    for case in PAPER["coefficients"]:
        group = case["group"]
        triples, values = zip(*in_a_child(neighbours, group, case["weights"]), strict=True)
        counts, theirs = first_few(peers.barvinok_count, group, triples)
        assert tuple(counts) == values[: len(counts)]
        for name, ratio in ratios.items():
            found, ours = in_a_child(unseen, name, group, triples)
            assert tuple(found) == values
            work = f"{name}, {group} near {case['value']}"
            ratio.append(report_ratio(work, ours, "barvinok", theirs))
    summarise(ratios)


def stretchings():
    ratios = {"F.stretch": [], "cg.stretch": [], "G.stretch": []}
    for number, case in enumerate(PAPER["stretchings"], 1):
        group = case["group"]
        triples = [triple for triple, _ in in_a_child(neighbours, group, case["weights"])]
        functions, theirs = first_few(peers.barvinok_ehrhart, group, triples)
        for name, ratio in ratios.items():
            found, ours = in_a_child(unseen, name, group, triples)
            for q, function in zip(found, functions, strict=False):
                assert all(q(n) == function.eval_with_dict({"n": n}) for n in DILATIONS)
            ratio.append(report_ratio(f"{name}, {group} row {number}", ours, "barvinok", theirs))
    summarise(ratios)


def summarise(ratios):
    for name, each in ratios.items():
        print(f"{name}: geometric mean {geometric_mean(each):,.0f}, least {min(each):,.0f}")


def neighbours(group, centre):
    """Triples near one on the root lattice, with their nonzero values by the recursion."""
    system, source = system_of(group), random.Random(str(centre))
    recursion = ResidueFormula(system)

    def moved(weight):
        return tuple(source.randint(max(label - RADIUS, 0), label + RADIUS) for label in weight)

    found = {}
    while len(found) < NEIGHBOURS:
        triple = tuple(map(moved, centre))
        if system.lattice_order(excess(triple)) == 1 and (value := recursion.coefficient(triple)):
            found[triple] = value
    return list(found.items())


def unseen(name, group, triples):
    """The answers for some triples, and the mean time of one."""
    if name.startswith(("F", "G")):
        formula = cg.formula(group) if name.startswith("F") else on_tensor_cone(group)
        call = formula.stretch if name.endswith("stretch") else formula
    else:
        quickest_table(system_of(group)).load()
        call = partial(getattr(cg, name.removeprefix("cg.")), group)
    zero = (0,) * system_of(group).rank
    call(zero, zero, zero)  # Python's imports are not on the clock
    answers, seconds = once(lambda: [call(*triple) for triple in triples])
    return answers, seconds / len(triples)


def first_few(peer, group, triples):
    """A peer's answers for the first triples, and the mean time of one."""
    answers, times = [], []
    for triple in triples:
        answer, seconds = once(partial(peer, polytope_rows(group, triple)))
        answers.append(answer)
        times.append(seconds)
        if sum(times) > PEER_SECONDS:
            break
    return answers, mean(times)


def in_a_child(function, *arguments):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function, arguments)
