from collections.abc import Iterable

def dot(left: Iterable[int], right: Iterable[int], /) -> int:
    """The scalar product, over the length of the shorter vector. It is exact at any size."""
