"""Tables of the bases of a parametric polytope {x : A x + B p ≥ 0}, and sums of their terms.

``bits`` bounds the results: each is below 2^bits in absolute value. With ``period`` 0 the one
result is a count. Otherwise the results are, for each residue of n, the d + 1 coefficients of the
count at dilation n, times d! period^d.
"""

from collections.abc import Callable, Sequence

_Matrix = Sequence[Sequence[int]]
_Progress = Callable[[int, int], object]

def build(
    dimension: int,
    rows: _Matrix,
    rays: _Matrix,
    start: int,
    walk_only: bool,
    threads: int,
    progress: _Progress,
    /,
) -> list[bytes]:
    """The table of the cone with these rays, from one active basis given as bits.

    One that is ``walk_only`` is smaller, and does not serve ``over``.
    """

class Pairs:
    def __len__(self) -> int: ...

class MatrixTree:
    """Signed matrices in preorder, with small entries that grow from parent to child."""

    def __init__(
        self, size: int, entries: Sequence[int], signs: Sequence[int], ends: Sequence[int], /
    ) -> None: ...
    def pairs(self, base: Sequence[int], vectors: _Matrix, offset: int, /) -> Pairs:
        """The nonnegative points base − M x − M' y, for one or two nonnegative vectors.

        With an offset they are n base − M (n x + offset) − M' (n y + offset), for large n.
        """

class Evaluator:
    def __init__(self, dimension: int, rows: _Matrix, blocks: Sequence[bytes], /) -> None: ...
    def __len__(self) -> int: ...
    @property
    def direction(self) -> list[int]: ...
    @property
    def walls(self) -> list[int]:
        """The entries of all the walls, one wall after another."""

    @property
    def boundary(self) -> list[int]:
        """Conditions: 2w stands for wall w, and 2w + 1 for its negative."""

    def active(self, parameters: Sequence[int], /) -> list[int]:
        """The positions of the active bases."""

    def basis(self, position: int, /) -> int:
        """The rows of a basis, as bits."""

    def conditions(self, parameters: Sequence[int], /) -> list[int]:
        """The distinct conditions of the active bases."""

    def at(
        self,
        parameters: Sequence[int],
        period: int,
        bits: int,
        threads: int,
        progress: _Progress,
        /,
    ) -> list[int]: ...
    def over(
        self, pairs: Pairs, period: int, bits: int, threads: int, progress: _Progress, /
    ) -> list[int]:
        """The signed sum over the pairs, for a table whose boundary is p ≥ 0."""

DEPTH_LIMIT: int  # the greatest that the limits of Chambers may be

# In the sums modulo 2^128, the parts of a polynomial up to these degrees must be below 2^63.
SHORT_DEGREE_OF_COUNTS: int
SHORT_DEGREE_OF_DILATIONS: int

class Chambers:
    """The count of a table with up to four parameters, as one quasi-polynomial for each chamber.

    The entries of a sum's base must be below the first limit for a count modulo 2^64, below the
    second for one modulo 2^128, and below the third for dilations modulo 2^128.
    """

    def __init__(
        self,
        variables: int,
        degree: int,
        period: int,
        denominator: int,
        limits: Sequence[int],
        blocks: Sequence[bytes],
        /,
    ) -> None: ...

class Counter:
    """Counts at (x, y, base) = matrix · (three vectors joined) / denominator.

    The count must be 0 unless these are integral and nonnegative, at most (max base + 1)^d, and
    the same for each of the matrices. With a tree, it is the sum over the pairs of base, x + 1 and
    y + 1, and the table's chambers make that quicker. The answer is None unless the vectors are
    tuples or lists of ``int`` from 0 to 2^48.
    """

    def __init__(
        self,
        evaluator: Evaluator,
        matrices: Sequence[_Matrix],
        denominator: int,
        tree: MatrixTree | None,
        chambers: Chambers | None,
        /,
    ) -> None: ...
    def one(self, first: object, second: object, third: object, /) -> int | None: ...
    def many(self, triples: list[object], threads: int, /) -> list[int | None]: ...
    def dilations(
        self, first: object, second: object, third: object, period: int, /
    ) -> list[int] | None:
        """No results for plainly 0, and None if the parameters are not integral."""
