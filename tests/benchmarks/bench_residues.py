"""The recursion over subsets in type A, on all cores, beside its targets."""

import os
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

import ehrhart_cg as cg
from ehrhart_cg import _kernel
from ehrhart_cg.formulas.residues.integrands import Integrand
from ehrhart_cg.formulas.residues.maps import kept_maps
from ehrhart_cg.formulas.residues.recursion import Evaluation, Recursion
from ehrhart_cg.lie.root_systems import excess, root_system
from tests.benchmarks.cold import cold
from tests.benchmarks.timing import duration, once, one_thread, yardstick
from tests.formulas.residues.asking import labels, triple_of
from tests.reference import HIGH_RANK, constituents
from tests.triples import random_triples

SHAPE = (1913, 1687, 1511, 1289, 1103, 907, 691, 499, 293, 107)
CONTENT = (1049, 1033, 1021, 1013, 1009, 997, 983, 977, 967, 951)

# Eight sums of products, with everything in registers: no loop of the kernel can be quicker.
PEAK_PROGRAM = """
#include <cstdio>
#include <ctime>
#include "arithmetic/lanes.hpp"
using namespace ehrhart;
int main() {
    constexpr long rounds = 20000000;
    Lanes factor = splat(3), sums[8] = {};
    const std::clock_t start = std::clock();
    for (long round = 0; round < rounds; ++round) {
        for (Lanes& sum : sums) {
            asm volatile("" : "+x"(factor));
            sum = sum + product(factor, factor);
        }
    }
    for (Lanes sum : sums) asm volatile("" : : "x"(sum));
    const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    std::printf("%g", 8 * rounds / seconds);
}
"""


def report(work, seconds, target, more=""):
    figure = f"{seconds / yardstick():.2g} Y"
    print(f"{work:<52}{duration(seconds):>10}   {figure}, target {target} Y{more}", flush=True)


def in_a_new_process(statement):
    with tempfile.TemporaryDirectory() as cache:
        return cold(statement, cache)


def report_cold_and_warm(work, name, arguments, target):
    """Time a public function in a new process and in this one, and return its answer."""
    report(work, in_a_new_process(f"cg.{name}(*{arguments})").seconds, target, ", cold")
    answer, seconds = once(partial(getattr(cg, name), *arguments))
    report("  in this process", seconds, target)
    return answer


def report_coefficients(group, count, target):
    first, *unseen = random_triples(group, count + 1, 100, smallest=30)
    start = in_a_new_process(f"cg.coefficient({group!r}, *{first})")
    report(f"{group} coefficient", start.seconds, target, f", cold, {start.megabytes:.0f} MB")
    if unseen:
        cg.coefficient(group, *first)
        times = [once(partial(cg.coefficient, group, *triple))[1] for triple in unseen]
        report(f"  warm, the median of {count} unseen triples", median(times), target)
        report("  the slowest of them", max(times), target)


def peak_rate():
    """The products of four pairs of words, each added to a sum, that one core takes in a second."""
    headers = Path(__file__).parents[2] / "ehrhart_cg" / "_kernel"
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "peak"
        options = ["-std=c++20", "-O3", "-mavx2", f"-I{headers}", "-x", "c++", "-", "-o", program]
        compiler = os.environ.get("CXX", "c++")
        subprocess.run([compiler, *options], input=PEAK_PROGRAM, text=True, check=True)
        return max(float(subprocess.check_output([program])) for _ in range(5))


def report_rate(work, integrand, peak):
    """The kernel's products in one ring, over all its processor time: sums and memory included."""
    recursion = Recursion(integrand)
    (maps,) = kept_maps(integrand.variables, 1)
    counts = recursion.circuit.counts()
    products = sum(counts[k][0] * maps.products(k) for k in range(1, integrand.variables))
    with one_thread():
        start = time.process_time()
        Evaluation(recursion, [1]).values([integrand])
        seconds = time.process_time() - start
    rate = products / seconds
    print(f"{work:<52}{duration(seconds):>10}   {rate:.2g} a second, {rate / peak:.0%} of the peak")


def report_rates():
    peak = peak_rate()
    print(
        f"one core multiplies and adds at most {peak:.2g} vectors a second; one ring on one core:"
    )
    for case in HIGH_RANK["littlewood_richardson"][::3]:
        triple = triple_of(case)
        system = root_system("A", len(triple[0]))
        k = system.root_coordinates(excess(triple))
        report_rate(f"  {system} coefficient", Integrand(triple[:2], k), peak)
    k = root_system("A", 9).root_coordinates(excess((labels(SHAPE), (0,) * 9, labels(CONTENT))))
    report_rate("  Kostka number with 10 parts", Integrand((labels(SHAPE),), k), peak)


def run():
    report_coefficients("A5", 200, 0.0003)
    report_coefficients("A6", 50, 0.005)
    report_coefficients("A7", 10, 0.2)
    report_coefficients("A8", 0, 10)
    generic = HIGH_RANK["littlewood_richardson"][-1]
    value, seconds = once(partial(cg.coefficient, "A8", *triple_of(generic)))
    assert value == int(generic["value"])
    report("  another, in this process", seconds, 10, " and 2,000 MB")

    for case, target in zip(HIGH_RANK["lr_stretchings"], (0.03, 3), strict=True):
        work = f"stretching with {len(case['partitions'][2])} parts"
        polynomial = report_cold_and_warm(work, "lr_stretch", case["partitions"], target)
        assert polynomial.constituents == constituents(case)

    report_cold_and_warm("Kostka number with 10 parts near 1,000", "kostka", (SHAPE, CONTENT), 3)
    small = ((4, 3, 2, 1), (1,) * 10)
    polynomial = report_cold_and_warm(
        "Kostka stretching of (4,3,2,1)", "kostka_stretch", small, 0.2
    )
    assert polynomial(1) == 768  # by the hook length formula

    case = HIGH_RANK["one_steinberg_term"][-1]
    arguments = (case["group"], *case["weights"])
    value = report_cold_and_warm("A10, one term of Steinberg's sum", "coefficient", arguments, 3)
    assert value == int(case["value"])

    if _kernel.BUILD == "avx2":
        report_rates()
