"""Users' weights: checking them, and changing between the two bases.

The ``"dynkin"`` basis is that of the fundamental weights. The ``"partition"`` basis is Bourbaki's
orthogonal one; in type A its vectors are weights of GL(r + 1).
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import as_entries, as_integer, as_rational, brief, dot
from ehrhart_cg.lie.groups import Group
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight

WeightLike = Iterable[Any]
Coordinates = tuple[int | Fraction, ...]
Sizes = tuple[int, ...]  # the sum of the coordinates in each factor of type A


def read_triple(
    group: Group, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str = "dynkin"
) -> Triple | None:
    """Check three weights and return their labels; None if they are GL weights of unfit sizes."""
    first, first_sizes = read_weight(group, lam, "lam", basis)
    second, second_sizes = read_weight(group, mu, "mu", basis)
    third, third_sizes = read_weight(group, nu, "nu", basis)
    for a, b, c in zip(first_sizes, second_sizes, third_sizes, strict=True):
        if a + b != c:
            return None
    return first, second, third


def read_weight(
    group: Group, weight: WeightLike, name: str, basis: str = "dynkin", *, dominant: bool = True
) -> tuple[Weight, Sizes]:
    """Check a weight and return its labels, with its sizes if it is in the partition basis."""
    if basis == "partition":
        return _read_coordinates(group, weight, name, dominant)
    if basis != "dynkin":
        raise InputError(f'basis is {brief(basis)}, but it must be "dynkin" or "partition"')
    labels = read_integers(weight, name, "label", signed=not dominant)
    if len(labels) != group.rank:
        raise InputError(
            f"{name} has {len(labels)} label{'s' * (len(labels) != 1)}, but {group} has rank "
            f'{group.rank}; for a partition pass basis="partition"'
        )
    return labels, ()


def read_integers(sequence: WeightLike, name: str, noun: str, *, signed: bool = False) -> Weight:
    """Check a sequence of integers, each of which messages call a ``noun``."""
    entries: tuple[Any, ...] = as_entries(sequence, name)
    if all(type(entry) is int and 0 <= entry < 2**64 for entry in entries):
        return entries
    integers = []
    for position, entry in enumerate(entries, 1):
        place = f"{noun} {position} of {name}"
        integers.append(integer := as_integer(entry, place))
        limits.check_digits(integer, place)
        if integer < 0 and not signed:
            raise InputError(f"{place} is {brief(integer)}, but it must not be negative")
    return tuple(integers)


def read_partition(partition: WeightLike, name: str) -> tuple[int, ...]:
    """Check a partition and return it without trailing zeros."""
    parts = read_integers(partition, name, "part")
    _check_falling(parts, name)
    return parts[: len(parts) - parts.count(0)]


def partition_labels(partition: Sequence[int], rank: int) -> Weight:
    """The labels in A_rank of a partition with at most rank + 1 parts."""
    padded = (*partition, *(0,) * (rank + 1 - len(partition)))
    return tuple([a - b for a, b in pairwise(padded)])


def coordinates(group: Group, weight: Weight, sizes: Sizes = ()) -> Coordinates:
    """A weight in the partition basis. Without ``sizes``, a factor of type A ends in 0."""
    remaining = iter(sizes)
    result: list[int | Fraction] = []
    for system, labels in zip(group.factors, group.split(weight), strict=True):
        if system.series == "A":
            parts = [*accumulate(reversed(labels), initial=0)][::-1]
            shift = (next(remaining, sum(parts)) - sum(parts)) // len(parts)
            result += [part + shift for part in parts]
            continue
        rows, denominator = system.inverse_cartan
        scaled = [dot(row, labels) for row in rows]
        for column in zip(*system.doubled_simple_roots, strict=True):
            result.append(as_rational(Fraction(dot(scaled, column), 2 * denominator), "entry"))
    return tuple(result)


def _read_coordinates(
    group: Group, weight: WeightLike, name: str, dominant: bool
) -> tuple[Weight, Sizes]:
    entries = [
        as_rational(entry, f"entry {position} of {name}")
        for position, entry in enumerate(as_entries(weight, name), 1)
    ]
    for entry in entries:
        limits.check_digits(entry.numerator, f"an entry of {name}")
    lengths = [len(system.doubled_simple_roots[0]) for system in group.factors]
    if any(entries[sum(lengths) :]):
        raise InputError(
            f"{name} has {len(entries)} entries, but a weight of {group} has {sum(lengths)}"
        )
    entries += [0] * (sum(lengths) - len(entries))
    labels: Weight = ()
    sizes = []
    for system, length in zip(group.factors, lengths, strict=True):
        share, entries = tuple(entries[:length]), entries[length:]
        labels += _labels_of(system, share, name, dominant)
        if system.series == "A":
            sizes.append(int(sum(share)))
    return labels, tuple(sizes)


def _labels_of(system: RootSystem, entries: Coordinates, name: str, dominant: bool) -> Weight:
    def refusal(cause: str) -> InputError:
        return InputError(f"{name} is {brief(entries)}, which is not {cause}")

    if dominant and system.series in "ABCD":
        _check_falling(entries, name)
    if system.series in "AC" and any(entry.denominator != 1 for entry in entries):
        raise refusal(f"a weight of {system}: its entries must be integers")
    if system.series == "A":
        return partition_labels([int(entry) for entry in entries], system.rank)
    exact = [
        Fraction(4 * sum(x * a for x, a in zip(entries, root, strict=True) if a), dot(root, root))
        for root in system.doubled_simple_roots
    ]
    labels = tuple(label.numerator for label in exact)
    if any(label.denominator != 1 for label in exact):
        cause = "its entries must be all integers or all half-integers"
        raise refusal(f"a weight of {system}" + f": {cause}" * (system.series in "BD"))
    if len(entries) > system.rank and coordinates(Group([system]), labels) != entries:
        raise refusal(f"a weight of {system}: it lies outside the span of the roots")
    if dominant and min(labels) < 0:
        raise refusal(f"dominant for {system}: its labels {brief(labels)} have a negative one")
    return labels


def _check_falling(parts: Sequence[int | Fraction], name: str) -> None:
    for position, (part, following) in enumerate(pairwise(parts), 2):
        if following > part:
            raise InputError(
                f"{name} rises from {brief(part)} to {brief(following)} at part {position}, "
                "but a partition must be weakly decreasing"
            )
