"""The direct generator: Algorithm M□ with an oracle on the incidence structure.

Memory is linear in n. A step takes constant time on average for generic rectangulations
(Theorem 12), constant time for diagonal and block-aligned ones (Theorems 15 and 37), O(n) when
some of P1-P6 are avoided, and O(n²) with P7 or P8 (Theorems 19 and 38).
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Final

from permgen.core.census import Census
from permgen.core.kernel import Ints, kernel
from permgen.core.language import GrayCode
from permgen.core.machine import Machine
from permgen.core.memoryless import Algorithm
from permgen.core.tree import Lineage
from permgen.rect.alignment import BLOCK_TREE
from permgen.rect.counting import FrontierCensus
from permgen.rect.frontier import Frontiers, frontiers_of
from permgen.rect.history import insertions
from permgen.rect.incidence import HORIZONTAL, VERTICAL, Incidence, initial_columns
from permgen.rect.layouts import Sheet, compact_layout, diagonal_layout, new_sheet, write_boxes
from permgen.rect.local_tests import BRICKS, OUTER_BRICK, contains_locally
from permgen.rect.oracles import (
    flip,
    is_based,
    is_based_block,
    next_block_aligned,
    next_diagonal,
    next_generic,
)
from permgen.rect.rectangulation import Rectangulation, from_compact
from permgen.rect.tree_jumps import jump_in

GENERIC: Final = 0
DIAGONAL: Final = 1
BLOCK_ALIGNED: Final = 2

BRICKS_OF_DIAGONAL: Final = 3 * OUTER_BRICK
"""The set {P3, P4}."""


@dataclass(slots=True)
class Generator:
    """The current rectangulation R in the class `base`(`patterns`), and how to lay it out."""

    R: Incidence
    base: int
    patterns: int
    on_diagonal: int
    sheet: Sheet


@kernel
def next_jump(G: Generator, j: int, d: int) -> int:
    """N1 of Section 7.3: jump, and go on while R contains a pattern. Return the jumps made."""
    R, jumps, wall_is_barred = G.R, 0, False
    while True:
        on_same_wall = False
        if G.base == GENERIC:
            on_same_wall = next_generic(R, j, d)
        elif G.base == DIAGONAL:
            next_diagonal(R, j, d)
        else:
            # The simple flips of r_{j-1} and r_{j+1} make no windmill, so testing r_j is enough.
            next_block_aligned(R, j, d)
        jumps += 1
        if G.patterns == 0:
            return jumps
        if not on_same_wall:  # a W-jump neither makes nor destroys a windmill or an H
            wall_is_barred = contains_locally(R, j, G.patterns & ~BRICKS)
        if not (
            wall_is_barred or (G.patterns & BRICKS and contains_locally(R, j, G.patterns & BRICKS))
        ):
            return jumps


@kernel
def _at_end(G: Generator, j: int, d: int) -> bool:
    return is_based_block(G.R, j, d) if G.base == BLOCK_ALIGNED else is_based(G.R, j, d)


@kernel
def _write(G: Generator, numbers: Ints, at: int) -> None:
    if G.on_diagonal:
        diagonal_layout(G.R, G.sheet)
    else:
        compact_layout(G.R, G.sheet)
    write_boxes(G.R, G.sheet, numbers, at)


_ALGORITHM = Algorithm(next_jump, _at_end, _write)


class DirectMachine(Machine[Rectangulation]):
    """A run of Algorithm M□."""

    def __init__(self, n: int, base: int, patterns: int, layout: str) -> None:
        self.R, self.base, self.sheet = initial_columns(n), base, new_sheet(n)
        if base == BLOCK_ALIGNED and n == 2:
            flip(self.R, 2)  # a base block of size 2 is H-aligned
        state = Generator(self.R, base, patterns, int(layout == "diagonal"), self.sheet)
        super().__init__(n, 4 * n, _ALGORITHM, state)
        self._numbers = [0] * self.width

    def current(self) -> Rectangulation:
        compact_layout(self.R, self.sheet)
        write_boxes(self.R, self.sheet, self._numbers, 0)
        numbers = iter(self._numbers)
        return from_compact(tuple(zip(numbers, numbers, numbers, numbers, strict=True)))

    def _corner(self, j: int) -> tuple[int, int]:
        R, v = self.R, self.R.nw[j]
        return R.before[R.leaving[v + VERTICAL]], R.before[R.leaving[v + HORIZONTAL]]

    def _place(self, j: int, corner: tuple[int, int], previous: tuple[int, int]) -> Hashable:
        # R and s(R) are one node of the block-aligned tree, and differ in r_j's neighbours.
        return ("twin", previous) if self.base == BLOCK_ALIGNED and j - 1 in corner else corner

    def place(self, j: int) -> Hashable:
        return self._place(j, self._corner(j), self._corner(j - 1))

    def places(self, x: Rectangulation) -> Sequence[Hashable]:
        corners = [(insertion.left, insertion.above) for insertion in insertions(x)]
        return [self._place(j, corners[j], corners[j - 1]) for j in range(x.n + 1)]

    @cached_property
    def _lineage(self) -> Lineage[Rectangulation]:
        return Lineage(BLOCK_TREE, 16)

    def steps(self, before: Rectangulation, after: Rectangulation, j: int) -> int:
        """Count insertion points; in the block-aligned tree, count children of c(P)."""
        if self.base != BLOCK_ALIGNED:
            return abs(insertions(after)[j].point - insertions(before)[j].point)
        jump = jump_in(self._lineage, before, after)
        assert jump
        return jump.steps


@dataclass(frozen=True)
class DirectCode(GrayCode[Rectangulation]):
    """The Gray code of a base class without the patterns whose bits are set."""

    n: int
    base: int
    patterns: int

    def machine(self, layout: str = "") -> Machine[Rectangulation]:
        return DirectMachine(self.n, self.base, self.patterns, layout)

    def frontiers(self) -> Frontiers[Any]:
        """Return the tree of this class, with equal futures merged."""
        patterns = self.patterns | (0 if self.base == GENERIC else BRICKS_OF_DIAGONAL)
        return frontiers_of(patterns, self.base == BLOCK_ALIGNED)

    def census(self) -> Census[Any]:
        return FrontierCensus(self.n, self.frontiers())
