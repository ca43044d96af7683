"""The part of a two-symbol piece that lies in a picture."""

from collections.abc import Sequence
from fractions import Fraction

from ehrhart_cg.quasipoly.piecewise import Piece

Corner = tuple[Fraction, Fraction]


def outline(piece: Piece, low: Sequence[int], high: Sequence[int]) -> list[Corner]:
    """The corners, in order, of a piece's part of a box. A flat part has one or two."""
    box = (low[0], low[1]), (high[0], low[1]), (high[0], high[1]), (low[0], high[1])
    corners = [(Fraction(x), Fraction(y)) for x, y in box]
    opposite = [tuple(-entry for entry in row) for row in piece.equations]
    for b, a1, a2 in (*piece.inequalities, *piece.equations, *opposite):
        slacks = [b + a1 * x + a2 * y for x, y in corners]
        kept = []
        for k, ((x, y), slack) in enumerate(zip(corners, slacks, strict=True)):
            if slack * slacks[k - 1] < 0:
                share = slack / (slack - slacks[k - 1])
                kept.append(
                    (x + share * (corners[k - 1][0] - x), y + share * (corners[k - 1][1] - y))
                )
            if slack >= 0:
                kept.append((x, y))
        corners = list(dict.fromkeys(kept))
    return corners
