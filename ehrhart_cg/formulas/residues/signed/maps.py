"""The maps of one series and rank: their sizes, and those that have been made and are kept."""

import json
from functools import cache
from math import comb
from typing import NamedTuple

from ehrhart_cg._kernel.residues import SignedMaps, signed_maps
from ehrhart_cg.formulas import storage
from ehrhart_cg.formulas.residues.signed.bases import GROUNDS, cluster_basis, ground_basis
from ehrhart_cg.integers import dot
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.planning import clock

_LEAST_RANK_STORED = 6  # lower ranks are made in a moment
_KEY = "the moments of twice the exponent, with offsets from the mean"

_made: dict[RootSystem, SignedMaps] = {}


class Sizes(NamedTuple):
    """What a cluster of one size needs. The counts of moments and of entries are upper bounds."""

    length: int  # of its vector
    merged_moments: int
    merge_entries: int
    grounded_moments: int
    matrix_entries: int  # of its transfer matrices, at both ground points
    ground_entries: int  # of the vectors of a grounded set of that size, at both points


@cache
def sizes(system: RootSystem) -> list[Sizes]:
    """Those of each size from 0 to the rank, found without making a map."""
    r, grounds = system.rank, GROUNDS[system.series]
    lengths = [[len(ground_basis(ground, g, r - g)) for ground in grounds] for g in range(r + 1)]
    found = [Sizes(0, 0, 0, 0, 0, sum(lengths[0]))]
    for k in range(1, r + 1):
        degrees = [sum(kappa) for kappa in cluster_basis(k)]
        powers = [k - 1 + sum(kappa) for kappa in cluster_basis(k - 1)] if k > 1 else []
        merge_entries = sum(max(power - degree, 0) for power in powers for degree in degrees)
        pole = grounds[0].excess(r) - comb(k - 1, 2) + 1  # its order when all others are grounded
        # Only every other power is used, unless the two points need different ones.
        parities = len({k * ground.zeros % 2 for ground in grounds})
        moments = sum((pole + degree + 1) // 2 * parities for degree in degrees)
        matrices = sum(dot(lengths[g], lengths[g + k]) for g in range(r - k + 1))
        found.append(
            Sizes(len(degrees), sum(powers), merge_entries, moments, matrices, sum(lengths[k]))
        )
    return found


@cache
def map_entries(system: RootSystem) -> int:
    """A bound on the entries of all the maps."""
    return sum(
        size.merge_entries + size.grounded_moments * size.matrix_entries for size in sizes(system)
    )


def are_made(system: RootSystem) -> bool:
    return system in _made


def are_stored(system: RootSystem) -> bool:
    return system.rank >= _LEAST_RANK_STORED and storage.is_stored(_name(system))


def kept_maps(system: RootSystem) -> SignedMaps:
    """The maps, which are made or read if this is their first use."""
    if system not in _made:
        with clock.paused():
            if system.rank < _LEAST_RANK_STORED:
                (text,) = _as_text(system)
            else:
                (text,) = storage.load_or_build(_name(system), _KEY, lambda: _as_text(system))
            _made[system] = signed_maps(*json.loads(text))
    return _made[system]


def _name(system: RootSystem) -> str:
    return f"{system}-residues"


def _as_text(system: RootSystem) -> storage.Blocks:
    # Importing FLINT would take longer than most questions do.
    from ehrhart_cg.formulas.residues.signed.making import plain_maps

    return [json.dumps(plain_maps(system.series, system.rank), separators=(",", ":")).encode()]
