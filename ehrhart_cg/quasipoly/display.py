"""What formulas that may be very long have in common."""

from abc import ABC, abstractmethod
from typing import Any


class LongFormula(ABC):
    """A formula that is written in full on request, and otherwise displayed as a summary."""

    @abstractmethod
    def to_json(self) -> dict[str, Any]:
        """Plain data for ``json.dumps``."""

    @abstractmethod
    def _text(self, full: bool) -> str: ...

    @abstractmethod
    def _latex(self, full: bool) -> str: ...

    def text(self) -> str:
        """Text with every term; ``str`` cuts a long formula short."""
        return self._text(full=True)

    def latex(self) -> str:
        """LaTeX for math mode, with every term."""
        return self._latex(full=True)

    def __str__(self) -> str:
        return self._text(full=False)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex(full=False)}$"
