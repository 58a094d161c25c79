"""Algorithms J (Section 8.3) and J□ (Section 3.2), which differ only in what a jump is."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from more_itertools import first_true

from permgen.core.errors import PermgenError
from permgen.core.jumps import DIRECTIONS, Direction

T = TypeVar("T")


@dataclass(frozen=True)
class GreedyRun(Generic[T]):
    """What a greedy algorithm visited, and why it stopped.

    "done": it visited the whole set. "stuck": no minimal jump leads to anything new.
    "ambiguous": the largest possible mover could go either way.
    """

    visited: tuple[T, ...]
    stopped: Literal["done", "stuck", "ambiguous"]


def greedy(
    n: int, members: Collection[T], start: T, jumps: Callable[[T, int, Direction], Iterable[T]]
) -> GreedyRun[T]:
    """Run J1 and J2; `jumps(x, j, direction)` gives the results of j's jumps, shortest first."""
    if start not in members:
        raise PermgenError(f"the start {start} is not in the set")
    visited, x = {start: None}, start  # J1
    while len(visited) < len(members):
        for j in range(n, 1, -1):  # J2
            minimal = (first_true(jumps(x, j, d), pred=members.__contains__) for d in DIRECTIONS)
            if new := [y for y in minimal if y is not None and y not in visited]:
                break
        else:
            return GreedyRun(tuple(visited), "stuck")
        if len(new) > 1:
            return GreedyRun(tuple(visited), "ambiguous")
        x = new[0]
        visited[x] = None
    return GreedyRun(tuple(visited), "done")
