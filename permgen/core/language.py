"""The two halves of a listing: a set of objects of one size, and a Gray code through it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, Generic, NamedTuple, TypeVar

from permgen.core.census import Census
from permgen.core.engine import Engine
from permgen.core.errors import MemoryBudgetError
from permgen.core.machine import Machine
from permgen.core.tree import Tree

T = TypeVar("T")


class Violation(NamedTuple):
    """Why an object is not a member.

    Where a pattern is the cause, `places` is its occurrence: positions from 1 in a permutation,
    or walls of a rectangulation.
    """

    reason: str
    pattern: object = None
    places: tuple[Any, ...] = ()


class Language(ABC, Generic[T]):
    """A set of permutations or rectangulations of size n, which need not be zigzag."""

    n: int
    tree: Tree[T]
    layouts: tuple[str, ...] = ("",)
    """The layouts that suit every member, the default first. Permutations have the one, ""."""

    @abstractmethod
    def violation(self, x: T) -> Violation | None:
        """Judge `x` by the definitions, never by the generator. Its size is not checked."""

    @abstractmethod
    def count(self, engine: Engine) -> int:
        """Return the number of members, by the fastest exact method."""

    @abstractmethod
    def lexicographic(self) -> Iterator[T]:
        """Yield the members in lexicographic order."""

    def terms(self, engine: Engine) -> Iterator[int] | None:
        """Yield the counts for the sizes 1 to n, if one pass finds them all."""
        return None

    def last_term(self, terms: Iterator[int]) -> int:
        """Return the count for n. If the memory budget ends first, the error keeps the terms."""
        found: dict[int, int] = {}
        try:
            for size, term in enumerate(terms, 1):
                found[size] = term
        except MemoryBudgetError as error:
            error.terms = found
            raise
        return found[self.n]

    def allows(self, x: T) -> bool:
        """Tell whether nothing speaks against `x`."""
        return self.violation(x) is None


class GrayCode(ABC, Generic[T]):
    """The order J(L_n) of a zigzag language. It pickles, so that workers can run parts of it."""

    n: int
    unproved = False
    """Whether only a run will show that the language is zigzag, or else stop with a witness."""

    @abstractmethod
    def machine(self, layout: str = "") -> Machine[T]:
        """Return a new run, which writes its rows in the given layout."""

    @abstractmethod
    def census(self) -> Census[Any]:
        """Return a new table of the sizes of subtrees."""
