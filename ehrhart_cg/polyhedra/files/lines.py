"""The lines of a polytope's file, and the numbers on them. An error names its line."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import brief, from_decimal

NUMBER = re.compile(r"([+-]?[0-9]+)(?:/([0-9]+)|\.0{0,2})?")
_DECIMAL = re.compile(r"[+-]?[0-9]*(?:[.,][0-9]*)?(?:(?<=[0-9.])[eE][+-]?[0-9]+)?")
_SHORT_NUMBER = 20  # characters; the limit on digits is looked up only for longer ones


class Line(NamedTuple):
    """The words of a line, of which there is at least one, and where it stands."""

    place: str
    words: list[str]

    @property
    def keyword(self) -> str:
        return self.words[0].lower()

    @property
    def text(self) -> str:
        return brief(" ".join(self.words))

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def number(self, word: str) -> int | Fraction:
        match = NUMBER.fullmatch(word)
        if not match:
            if _DECIMAL.fullmatch(word) and any(map(str.isdigit, word)):
                raise self.error(
                    f"{brief(word)} may have been rounded; "
                    "write an integer in full, or a fraction such as 1/3"
                )
            raise self.error(f"{brief(word)} is not an integer or a fraction such as 1/3")
        top, bottom = match[1], match[2] or "1"
        if len(word) > _SHORT_NUMBER:
            digits = max(len(top.lstrip("+-")), len(bottom))
            limits.DIGITS.check(digits, f"{self.place}: a number has")
        if not bottom.strip("0"):
            raise self.error(f"{brief(word)} has the denominator 0")
        return Fraction(from_decimal(top), from_decimal(bottom)) if match[2] else from_decimal(top)

    def natural(self, word: str) -> int:
        number = self.number(word)
        if number < 0 or number.denominator != 1:
            raise self.error(f"{brief(word)} must be a whole number, 0 or more")
        return int(number)

    def indices(self, largest: int, kind: str) -> list[int]:
        """The list after a keyword: its length, and then numbers from 1 up."""
        numbers = [self.natural(word) for word in self.words[1:]]
        indices = numbers[1:]
        if not numbers or numbers[0] != len(indices):
            raise self.error(
                f"{self.keyword} must be followed by how many {kind} it lists, "
                f"and then their numbers, as in '{self.keyword} 2 1 3'"
            )
        for index in indices:
            if not 1 <= index <= largest:
                raise self.error(
                    f"{self.keyword} lists {brief(index)}, but the {kind} are 1 to {largest}"
                )
        return indices


def content_lines(texts: Iterator[str], name: str) -> Iterator[Line]:
    """The lines that are neither blank nor comments."""
    for number, text in enumerate(texts, 1):
        words = text.partition("#")[0].replace("−", "-").split()
        if words and not words[0].startswith(("*", "%")):
            yield Line(f"line {number} of {name}", words)
