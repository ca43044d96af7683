"""What the methods for small weights share: making labels small, and running the kernel."""

from collections.abc import Iterator
from contextlib import contextmanager

from ehrhart_cg import limits
from ehrhart_cg._kernel.recurrences import TooLarge
from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.errors import LimitError
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.characters import LABEL_SUM
from ehrhart_cg.lie.root_systems import RootSystem, Triple, excess
from ehrhart_cg.progress import Progress


def shallowest(system: RootSystem, triple: Triple) -> tuple[Triple, Vector] | None:
    """A triple of equal multiplicity with small labels, and the root coordinates k of λ + μ − ν.

    The multiplicity counts the vectors at depth k in V_μ that each e_i^(λ_i + 1) kills, so a label
    of λ above k_i may be cut down to k_i, and likewise one of μ. None means that it is 0.
    """
    options = []
    for equivalent in system.equivalent_triples(triple):
        depth = system.root_coordinates(excess(equivalent))
        if depth is None or min(depth) < 0:
            return None
        options.append((sum(depth), depth, equivalent))
    _, depth, (lam, mu, _) = min(options)
    small = triple_at(system, (*map(min, lam, depth), *map(min, mu, depth), *depth))
    return (small, depth) if min(small[2]) >= 0 else None


def check_size(size: int, method: str) -> None:
    """Refuse weights that do not fit the kernel's integers, whatever the limits are."""
    if size > LABEL_SUM:
        raise LimitError(
            f'method="{method}" serves small weights, and these add up to more than '
            f"{LABEL_SUM:,}; this limit is that of its 32-bit labels, and cannot be raised"
        )


@contextmanager
def watched(work: str) -> Iterator[tuple[int, Progress]]:
    """Give the kernel its limit on terms and a progress bar, and report a table that overflows."""
    limit = min(limits.TERMS.value, 2**62)
    with Progress(work) as progress:
        try:
            yield limit, progress
        except TooLarge:
            raise LimitError(
                f"{work} needs a table past the limit of {limit:,} {limits.TERMS.unit}; "
                f"set {limits.TERMS.variable} to raise it"
            ) from None
