"""The library's errors and its one warning."""

from __future__ import annotations

import sys
import warnings
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from permgen.core.tree import Witness


class PermgenError(ValueError):
    """A value that permgen cannot use. The message is one line: the value and the cause."""


class NotZigzagError(PermgenError):
    """A Gray code was asked of a set that has none; `witness` shows why."""

    def __init__(self, message: str, witness: Witness[Any]) -> None:
        super().__init__(message)
        self.witness = witness

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.witness)


class MemoryBudgetError(PermgenError):
    """A count would outgrow the memory budget; `terms` maps each size reached to its count."""

    def __init__(self, message: str, terms: dict[int, int] | None = None) -> None:
        super().__init__(message)
        self.terms = terms or {}


class PermgenWarning(UserWarning):
    """A notice: permgen fell back to a slow method, or relies on something it could not check."""


def notice(message: str) -> None:
    """Issue a `PermgenWarning` that points at the first caller outside the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("permgen."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PermgenWarning, stacklevel=level)
