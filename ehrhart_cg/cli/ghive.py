"""Decide whether the homogenised hive matrix of a side has a unimodular triangulation.

The answer comes with a certificate: a placing triangulation, or a right-hand side whose g-hive
polytope is nonempty and has no lattice point. --json prints it and --out saves it.
"""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from ehrhart_cg.cli import output
from ehrhart_cg.cones.hive import sites
from ehrhart_cg.conjectures import verifier
from ehrhart_cg.conjectures.ghives.polytopes import read_side
from ehrhart_cg.conjectures.ghives.unimodularity import check_unimodularity
from ehrhart_cg.errors import InputError
from ehrhart_cg.textfiles import read_lines

EXAMPLES = [
    "ehrhart-cg ghive 4",
    "ehrhart-cg ghive 6 --out side6.json",
    "ehrhart-cg ghive --verify side6.json",
]


def add_arguments(parser: ArgumentParser) -> None:
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument(
        "side", metavar="SIDE", type=int, nargs="?", help="one less than the hive's number of rows"
    )
    task.add_argument("--verify", metavar="FILE", help="check a certificate instead of searching")
    parser.add_argument("--out", metavar="FILE", help="write the certificate to this file")


def run(arguments: Namespace) -> None:
    if arguments.verify is not None:
        if arguments.out is not None:
            raise InputError("--out saves a new certificate, so it does not go with --verify")
        certificate = _verified(arguments.verify)
        verdict = {"verified": True, "side": certificate["side"], "holds": certificate["holds"]}
        output.show(arguments, f"verified: {_verdict(certificate)}", verdict)
        return
    certificate = check_unimodularity(arguments.side).to_json()
    if arguments.out is not None:
        Path(arguments.out).write_text(json.dumps(certificate) + "\n", encoding="utf-8")
    lines = [_verdict(certificate)]
    if not certificate["holds"]:
        side, doubled = certificate["side"], certificate["doubled_point"]
        halves = [
            (i, j, side - i - j) for (i, j), x in zip(sites(side), doubled, strict=False) if x
        ]
        lines.append(f"b = {','.join(map(str, certificate['witness']))}")
        lines.append(f"its only point is 1/2 at {', '.join(map(str, halves))}, 0 at other sites")
    output.show(arguments, "\n".join(lines), certificate)


def _verified(path: str) -> dict[str, Any]:
    text = "\n".join(read_lines(path))
    try:
        certificate: dict[str, Any] = json.loads(text)
    except (ValueError, RecursionError) as cause:
        raise InputError(f"{path} is not JSON: {cause}") from None
    if isinstance(certificate, dict) and type(certificate.get("side")) is int:
        read_side(certificate["side"])
    if flaw := verifier.flaw(certificate):
        raise InputError(f"the certificate {path} is rejected: {flaw}")
    return certificate


def _verdict(certificate: dict[str, Any]) -> str:
    if certificate["holds"]:
        count = len(certificate["simplices"])
        simplices = f"{count} simplices" if count > 1 else "1 simplex"
        return (
            f"side {certificate['side']} holds: a unimodular placing triangulation of {simplices}"
        )
    return f"side {certificate['side']} fails: a nonempty g-hive polytope has no lattice point"
