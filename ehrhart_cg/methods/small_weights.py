"""What the methods for small weights share: making labels small enough for the kernel."""

from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.errors import LimitError
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.characters import LABEL_SUM
from ehrhart_cg.lie.root_systems import RootSystem, Triple


def shallowest(system: RootSystem, triple: Triple) -> tuple[Triple, Vector] | None:
    """A triple of equal multiplicity with small labels, and the root coordinates k of λ + μ − ν.

    The multiplicity counts the vectors at depth k in V_μ that each e_i^(λ_i + 1) kills, so a label
    of λ above k_i may be cut down to k_i, and likewise one of μ. None means that it is 0.
    """
    form = system.shallowest_form(triple)
    if form is None:
        return None
    (lam, mu, _), depth = form
    cut_lam, cut_mu = tuple(map(min, lam, depth)), tuple(map(min, mu, depth))
    small = triple_at(system, cut_lam + cut_mu + depth)
    return (small, depth) if min(small[2]) >= 0 else None


def check_size(size: int, method: str) -> None:
    """Refuse weights that do not fit the kernel's integers, whatever the limits are."""
    if size > LABEL_SUM:
        raise LimitError(
            f'method="{method}" serves small weights, and these add up to more than '
            f"{LABEL_SUM:,}; this limit is that of its 32-bit labels, and cannot be raised"
        )
