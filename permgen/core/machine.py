"""A run of Algorithm M or M□ that can be stepped, and moved to any place in its listing."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from itertools import count
from typing import Any, Generic, NamedTuple, TypeVar

from permgen.core.engine import Engine
from permgen.core.jumps import DIRECTIONS, LEFT, Jump
from permgen.core.memoryless import Algorithm, Rows, initial_control, turn

T = TypeVar("T")

_NUMBERS_PER_BATCH = 2**16  # small enough for the processor's cache


class Position(NamedTuple):
    """A place in a Gray code, by the movers 2, 3, ...; those not given are at their start.

    A mover's offset is its number of minimal left jumps from the last child, and its direction
    is the way it travels through the children of its present parent.
    """

    offsets: Sequence[int] = ()
    directions: Sequence[int] = ()

    def reversed(self) -> Position:
        """Return the same place in the reversed listing."""
        return Position(self.offsets, [1 - d for d in self.directions])


class Machine(ABC, Generic[T]):
    """The state of one run. A new machine holds the first object, but must `resume` to step."""

    uncompilable = ""
    """Why the kernels of this run cannot be compiled, if so."""

    def __init__(self, n: int, width: int, algorithm: Algorithm[Any], state: object) -> None:
        self.n, self.width, self.algorithm, self.state = n, width, algorithm, state
        self.control = initial_control(n)

    @abstractmethod
    def current(self) -> T:
        """Return the current object."""

    @abstractmethod
    def place(self, j: int) -> Hashable:
        """Return what tells the present child on level j from its siblings."""

    @abstractmethod
    def places(self, x: T) -> Sequence[Hashable]:
        """Return what `place(j)` is for the object `x`, at index j."""

    @abstractmethod
    def steps(self, before: T, after: T, j: int) -> int:
        """Return the number of steps of j's jump between two consecutive objects."""

    def jump(self, j: int, direction: int) -> int:
        """Call the oracle."""
        return self.algorithm.jump(self.state, j, direction)

    def at_end(self, j: int, direction: int) -> bool:
        """Tell whether j can jump no further in this direction."""
        return self.algorithm.at_end(self.state, j, direction)

    def resume(self, position: Position, fixed: int = 1) -> Machine[T]:
        """Move a new machine to `position`, and rebuild o and s (Lemma 30).

        The movers up to `fixed` then stay where they are, which confines the run to a subtree.
        """
        M = self.control
        M.fixed = fixed
        M.o[2 : 2 + len(position.directions)] = position.directions
        for j in range(2, self.n + 1):
            for _ in range(position.offsets[j - 2] if j - 2 < len(position.offsets) else 0):
                self.jump(j, LEFT)
            if self.at_end(j, M.o[j]):
                turn(M, j)
        return self

    def offsets(self, x: T) -> list[int]:
        """Move a new machine to the member `x`, and return the offsets that lead there."""
        target, offsets = self.places(x), [0] * (self.n + 1)
        for j in range(2, self.n + 1):
            while self.place(j) != target[j]:
                if self.at_end(j, LEFT):
                    raise LookupError(j)
                self.jump(j, LEFT)
                offsets[j] += 1
        return offsets[2:]

    def skip(self, jumps: int = 1) -> int:
        """Do M3-M5 so many times, or until the last object; return how often."""
        return self.algorithm.walk(self.state, self.control, jumps)

    def objects(self) -> Iterator[T]:
        """Yield the current object and all after it."""
        yield self.current()
        while self.skip():
            yield self.current()

    def moves(self, limit: int | None = None) -> Iterator[tuple[T, Jump | None]]:
        """Yield the same objects, each with the jump that leaves it, up to `limit` jumps."""
        M, x = self.control, self.current()
        for _ in count() if limit is None else range(limit):
            j = M.s[self.n]
            direction = DIRECTIONS[M.o[j]]
            if not self.skip():
                break
            y = self.current()
            yield x, Jump(j, direction, self.steps(x, y, j))
            x = y
        yield x, None

    def _engine(self, engine: Engine) -> Engine:
        return engine.without_compiler(self.uncompilable) if self.uncompilable else engine

    def walk(self, engine: Engine, limit: int | None = None) -> int:
        """Make up to `limit` jumps without reading the objects; return how many."""
        total, run = 0, self._engine(engine).batches
        for done in run(self.algorithm.walk, self.state, self.control, limit=limit):
            engine.report(done)
            total += done
        return total

    def rows(self, engine: Engine, limit: int | None = None) -> Iterator[tuple[Rows, int]]:
        """Yield up to `limit` ≥ 1 objects as numbers: a reused buffer, and its filled rows."""
        first = Rows(self.width, [0] * self.width)
        self.algorithm.write(self.state, first.numbers, 0)
        yield first, 1
        rest = None if limit is None else limit - 1
        most = max(1, _NUMBERS_PER_BATCH // max(1, self.width))
        rows = Rows(self.width, [0] * (most * self.width))
        arguments = self.algorithm.visit, self.state, self.control, rows
        for done in self._engine(engine).batches(*arguments, limit=rest, most=most):
            if done:
                yield rows, done
