"""The memory that a recursion may take, and how its threads share that."""

from ehrhart_cg import limits

ENTRY_BYTES = 16  # the residues modulo four primes

_MEGABYTE = 10**6

# Threads that work side by side never wait for each other, but each needs its own vectors.
_SHARE_OF_MEMORY_SIDE_BY_SIDE = 1 / 8
_TURNS_THAT_EVEN_OUT = 4


def allowed_bytes() -> int:
    """The limit on memory, which the kernel counts in 64 bits."""
    return min(limits.MEMORY.value * _MEGABYTE, 2**60)


def check_memory(group: object, size: int, most_bytes: int) -> None:
    """Refuse work that needs more than the allowed bytes."""
    if size > most_bytes:
        megabytes = -(-size // _MEGABYTE)
        limits.MEMORY.check(megabytes, f"the recursion over subsets of {group} would need")


def fit_side_by_side(rings: int, threads: int, size: int, most_bytes: int) -> bool:
    """Whether each thread should take whole rings, given the bytes that all would then need.

    If not, the threads share every level.
    """
    turns, left_over = divmod(rings, threads)
    if left_over and turns < _TURNS_THAT_EVEN_OUT:
        return False
    return size <= most_bytes * _SHARE_OF_MEMORY_SIDE_BY_SIDE
