"""Algorithms M (Section 8.7) and M□ (Section 5.1), which differ only in their oracle.

The array o holds the direction of each mover's next jump. The array s simulates a stack of the
movers that may jump, with s[n] on top. Apart from the oracle, a step takes constant time.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from permgen.core.jumps import LEFT
from permgen.core.kernel import Ints, kernel

S = TypeVar("S")


@dataclass(slots=True)
class Control:
    """The arrays o and s, indexed from 1. Movers up to `fixed` never jump."""

    n: int
    fixed: int
    o: Ints
    s: Ints


def initial_control(n: int) -> Control:
    """M1."""
    return Control(n, 1, [LEFT] * (n + 1), list(range(n + 1)))


@dataclass(slots=True)
class Rows:
    """Room for consecutive objects, each written as `width` numbers."""

    width: int
    numbers: Ints


@kernel
def turn(M: Control, j: int) -> None:
    """M5 for a mover that has reached an end: reverse its direction and pop it."""
    M.o[j] = 1 - M.o[j]
    M.s[j] = M.s[j - 1]
    M.s[j - 1] = j - 1


class Algorithm(Generic[S]):
    """M2-M5 around one oracle, which keeps the current object in a state of type S.

    `jump(state, j, d)` makes a minimal jump of j and returns its steps. `at_end(state, j, d)`
    tells whether j can go no further that way. `write(state, numbers, at)` stores the object.
    """

    def __init__(
        self,
        jump: Callable[[S, int, int], int],
        at_end: Callable[[S, int, int], bool],
        write: Callable[[S, Ints, int], None],
    ) -> None:
        @kernel
        def walk(state: S, M: Control, limit: int) -> int:
            """Go on by `limit` objects, or to the last; return by how many."""
            n, o, s = M.n, M.o, M.s
            for done in range(limit):
                j = s[n]  # M3
                if j <= M.fixed:
                    return done
                jump(state, j, o[j])  # M4
                s[n] = n  # M5
                if at_end(state, j, o[j]):
                    turn(M, j)
            return limit

        @kernel
        def visit(state: S, M: Control, rows: Rows, limit: int) -> int:
            """Go on like `walk`, and write each new object into `rows` (M2)."""
            for done in range(limit):
                if walk(state, M, 1) == 0:
                    return done
                write(state, rows.numbers, done * rows.width)
            return limit

        # Compiled code is cached by module and name, and there is a loop for each oracle.
        walk.__module__ = visit.__module__ = jump.__module__
        self.jump, self.at_end, self.write, self.walk, self.visit = jump, at_end, write, walk, visit
