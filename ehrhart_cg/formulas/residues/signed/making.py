"""All the maps of one series and rank, as the plain lists that the kernel reads and JSON stores."""

from math import lcm
from typing import Any

from flint import fmpq

from ehrhart_cg.formulas.residues.signed.bases import GROUNDS, cluster_basis, ground_basis
from ehrhart_cg.formulas.residues.signed.merges import Entries, Moment, merge_entries
from ehrhart_cg.formulas.residues.signed.pairings import pairing_entries
from ehrhart_cg.formulas.residues.signed.transfers import transfer_entries

_DIGIT_BITS = 32


def plain_maps(series: str, rank: int) -> list[Any]:
    """The arguments of the kernel's ``signed_maps``."""
    grounds = GROUNDS[series]
    sizes = range(rank + 1)
    clusters = [_of_clusters(series, rank, k) for k in sizes[1:]]
    lengths = [[len(ground_basis(ground, g, rank - g)) for g in sizes] for ground in grounds]
    pairings = []
    for g in sizes:
        form = pairing_entries(grounds, rank - g, g)
        entries = {(row, 0, column): value for (row, column), value in form.items()}
        pairings.append(_plain(lengths[0][rank - g], entries))
    return [clusters, lengths, pairings]


def _of_clusters(series: str, rank: int, k: int) -> list[Any]:
    merge = merge_entries(k - 1) if k > 1 else {}
    merged = _moments([merge])
    at_ground = {ground: transfer_entries(ground, k, rank) for ground in set(GROUNDS[series])}
    transfers = [at_ground[ground] for ground in GROUNDS[series]]
    grounded = _moments([entries for _, entries in transfers])
    return [
        merged,
        _on_moments(len(cluster_basis(k)), merge, merged),
        grounded,
        [_on_moments(rows, entries, grounded) for rows, entries in transfers],
    ]


def _moments(maps: list[Entries]) -> list[Moment]:
    """Those that some of the maps use."""
    return sorted({place[-1] for entries in maps for place, value in entries.items() if value})


def _on_moments(rows: int, entries: Entries, moments: list[Moment]) -> list[Any]:
    columns = {moment: column for column, moment in enumerate(moments)}
    numbered = {
        (row, power, columns[moment]): value
        for (row, power, moment), value in entries.items()
        if value
    }
    return _plain(rows, numbered)


def _plain(rows: int, entries: dict[tuple[int, int, int], fmpq]) -> list[Any]:
    denominator = lcm(*[int(value.q) for value in entries.values()])
    places = sorted(entries, key=lambda place: (place[0], -place[1], place[2]))
    listed = [[*place, _digits(int((entries[place] * denominator).p))] for place in places]
    return [rows, listed, _digits(denominator)]


def _digits(number: int) -> list[int]:
    leading, *others = range(number.bit_length() // _DIGIT_BITS * _DIGIT_BITS, -1, -_DIGIT_BITS)
    return [number >> leading, *[(number >> place) % 2**_DIGIT_BITS for place in others]]
