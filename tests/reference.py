"""Values from outside this package.

``PAPER`` holds those of De Loera and McAllister, "On the Computation of Clebsch–Gordan
Coefficients and the Dilation Effect". ``CASES`` holds values from Steinberg's formula, barvinok,
LiE and lrcalc. ``HIGH_RANK`` names its own sources.
"""

import json
from fractions import Fraction
from pathlib import Path

DATA = Path(__file__).parent / "data"
PAPER = json.loads((DATA / "paper.json").read_text())
CASES = json.loads((DATA / "cases.json").read_text())
HIGH_RANK = json.loads((DATA / "high_rank.json").read_text())


def constituents(case):
    return tuple(tuple(map(Fraction, constituent)) for constituent in case["constituents"])


def case_id(case):
    return case.get("group", "case")
