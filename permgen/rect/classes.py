"""Classes of rectangulations given by a base class and patterns, and their Gray codes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from permgen.core.engine import Engine
from permgen.core.errors import PermgenError
from permgen.core.language import GrayCode, Language, Violation
from permgen.core.pruning import PrunedCode
from permgen.core.subsets import unproved_code
from permgen.core.tree import pruned_level
from permgen.rect import recurrences
from permgen.rect.alignment import BLOCK_TREE, misaligned_block
from permgen.rect.counting import frontier_terms
from permgen.rect.direct import BLOCK_ALIGNED, GENERIC, DirectCode
from permgen.rect.operations import TREE
from permgen.rect.patterns import P1, P2, P3, P4, PaperPattern, Pattern, first_occurrence
from permgen.rect.rectangulation import Rectangulation


def _avoids_all(patterns: Sequence[Pattern], r: Rectangulation) -> bool:
    return first_occurrence(r, patterns) is None


class PatternClass(Language[Rectangulation]):
    """C_n(P) of Section 4, where C_n is generic, diagonal or block-aligned."""

    def __init__(self, n: int, base: int, patterns: Sequence[Pattern]) -> None:
        for pattern in patterns:
            if base == BLOCK_ALIGNED and pattern not in (P1, P2):
                raise PermgenError(
                    f"block-aligned rectangulations cannot avoid {pattern}: only P1 and P2 are "
                    "the same for a whole S-equivalence class (Theorem 35)"
                )
        self.n, self.base = n, base
        self.tree = BLOCK_TREE if base == BLOCK_ALIGNED else TREE
        self.patterns = tuple(dict.fromkeys([*([] if base == GENERIC else [P3, P4]), *patterns]))
        self.own = [p for p in self.patterns if not isinstance(p, PaperPattern)]
        bits = {1 << p.number - 1 for p in patterns if isinstance(p, PaperPattern)}
        self.direct = DirectCode(n, base, sum(bits))
        if base != GENERIC:
            self.layouts = ("diagonal", "compact")
        else:
            self.layouts = ("compact", "diagonal") if {P3, P4} <= {*patterns} else ("compact",)

    def violation(self, x: Rectangulation) -> Violation | None:
        if found := first_occurrence(x, self.patterns):
            pattern, walls = found
            name = f"{pattern} ({pattern.name})" if isinstance(pattern, PaperPattern) else pattern
            places = ", ".join(f"r{wall.number - 1}|r{wall.number}" for wall in walls)
            return Violation(f"contains {name} on the walls {places}", pattern, walls)
        if self.base == BLOCK_ALIGNED and (block := misaligned_block(x)):
            first, *rest = block.rectangles
            walls = tuple(x.walls()[j - 2] for j in rest)
            return Violation(f"has the misaligned block r{first} to r{rest[-1]}", None, walls)
        return None

    def lexicographic(self) -> Iterator[Rectangulation]:
        # Deletion removes one wall and changes no other incidence, so it creates no pattern.
        return pruned_level(self.tree, self.n, self.allows)

    def terms(self, engine: Engine) -> Iterator[int] | None:
        if self.own:
            return None
        avoided = set(self.patterns)
        if not avoided:
            return recurrences.quadrant_walks(self.n, engine)
        if avoided == {P3, P4} and self.base == BLOCK_ALIGNED:
            return recurrences.block_aligned_numbers(self.n)
        if avoided == {P3, P4}:
            return islice(recurrences.baxter_numbers(), self.n)
        if avoided == {P1, P2, P3, P4} and self.base != BLOCK_ALIGNED:
            return islice(recurrences.schroeder_numbers(), self.n)
        return frontier_terms(self.direct.frontiers(), self.n, engine)

    def count(self, engine: Engine) -> int:
        terms = self.terms(engine)
        return engine.tally(self.lexicographic()) if terms is None else self.last_term(terms)

    def gray_code(self) -> GrayCode[Rectangulation]:
        """Return the Gray code, or refuse with a witness."""
        if not self.own:
            return self.direct
        base = PatternClass(self.n, self.base, [p for p in self.patterns if p not in self.own])
        if not all(pattern.is_tame() for pattern in self.own):
            return unproved_code("this class", self, base, self.direct, closed=True)
        return PrunedCode(self.n, base, self.direct, partial(_avoids_all, self.own))
