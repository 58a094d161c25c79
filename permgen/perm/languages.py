"""Languages of pattern-avoiding permutations: which method counts or lists which patterns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from math import factorial
from typing import Any

from permgen.core.checks import shorten
from permgen.core.engine import Engine
from permgen.core.errors import notice
from permgen.core.language import GrayCode, Language, Violation
from permgen.core.machine import Position
from permgen.core.pruning import PrunedCode
from permgen.core.subsets import AUDIT_UP_TO, EXACT_UP_TO, audit, unproved_code
from permgen.core.tree import pruned_level, refusal
from permgen.perm.codes import MeshCode
from permgen.perm.containment import avoids_all, first_occurrence
from permgen.perm.operations import TREE
from permgen.perm.patterns import MeshPattern, Pattern
from permgen.perm.permutation import Permutation, show
from permgen.perm.prefixes import count_by_prefixes, lexicographic
from permgen.perm.sites import descendants, tie_of
from permgen.perm.tameness import essential, evident_witness, is_hereditary, symmetries, tame_rule


def _meshes(patterns: Sequence[Pattern]) -> tuple[MeshPattern, ...]:
    return tuple(p for p in patterns if isinstance(p, MeshPattern))


def _count_by_sites(n: int, patterns: Sequence[MeshPattern], engine: Engine) -> int:
    if n >= 2 and {p.reverse() for p in patterns} == set(patterns):
        return 2 * descendants((1, 2), n, patterns, engine)[-1]  # 2 1 has their reverses
    return descendants((1,), n, patterns, engine)[-1]


class Avoiders(Language[Permutation]):
    """The permutations of length n that avoid some patterns."""

    tree = TREE

    def __init__(self, n: int, patterns: Sequence[Pattern]) -> None:
        self.n, self.patterns = n, tuple(patterns)
        self.needed = [p for p in essential(patterns) if self._fits(p)]

    def _fits(self, pattern: Pattern) -> bool:
        return not isinstance(pattern, MeshPattern) or len(pattern.values) <= self.n

    def __str__(self) -> str:
        return f"the language that avoids {shorten(', '.join(map(str, self.patterns)))}"

    def violation(self, x: Permutation) -> Violation | None:
        if not (found := first_occurrence(x, self.patterns)):
            return None
        pattern, positions = found
        entries = show(x[i - 1] for i in positions)
        reason = f"contains {pattern} as the entries {entries} (positions {show(positions)})"
        return Violation(reason, pattern, positions)

    def allows(self, x: Permutation) -> bool:
        return avoids_all(self.patterns, x)

    def lexicographic(self) -> Iterator[Permutation]:
        members = lexicographic(self.n, _meshes(self.needed))
        if not (others := [p for p in self.needed if not isinstance(p, MeshPattern)]):
            return members
        names = shorten(", ".join(map(str, others)))
        notice(
            f"no generating tree suits {names} here, so up to {self.n}! permutations are filtered"
        )
        return filter(partial(avoids_all, others), members)

    def count(self, engine: Engine) -> int:
        """A symmetry keeps the count, so take the image that suits the fastest method."""
        n = self.n
        if n == 0 or not self.needed:
            return factorial(n)
        images = [image for _, image in symmetries(self.needed)]
        for image in images:
            if all(tie_of(p) is not None for p in image):
                return _count_by_sites(n, _meshes(image), engine)
        for image in images:
            if all(map(tame_rule, image)):
                return 1 + Avoiders(n, image).gray_code().machine().resume(Position()).walk(engine)
        if len(_meshes(self.needed)) == len(self.needed):
            return count_by_prefixes(n, _meshes(self.needed), engine)
        for image in images:
            if all(map(is_hereditary, image)):
                return engine.tally(pruned_level(TREE, n, partial(avoids_all, image)))
        return engine.tally(self.lexicographic())

    def gray_code(self, twin: GrayCode[Any] | None = None) -> GrayCode[Permutation]:
        """Return the Gray code, or refuse with a witness. `twin` has a tree of the same shape."""
        n, fast = self.n, _meshes([p for p in self.needed if tame_rule(p)])
        if not (rest := [p for p in self.needed if p not in fast]):
            return MeshCode(n, fast, twin)
        wider, base = Avoiders(n, fast), MeshCode(n, fast)
        if all(map(tame_rule, rest)):
            return PrunedCode(n, wider, base, partial(avoids_all, rest))
        if n > EXACT_UP_TO and (found := evident_witness(self.needed, n)):
            raise refusal(str(self), audit(TREE, AUDIT_UP_TO, wider.allows, self.allows) or found)
        return unproved_code(str(self), self, wider, base, all(map(is_hereditary, rest)))
