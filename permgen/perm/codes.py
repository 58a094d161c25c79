"""The Gray code of a language of tame mesh patterns, and the sizes of its subtrees."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import repeat
from math import perm
from typing import Any

from permgen.core.census import Census, Weight
from permgen.core.engine import Engine
from permgen.core.language import GrayCode
from permgen.core.machine import Machine
from permgen.perm.memoryless import PermutationMachine
from permgen.perm.patterns import MeshPattern
from permgen.perm.permutation import Permutation
from permgen.perm.search import make_plans, occurs
from permgen.perm.sites import descendants, tie_of


class _FullCensus(Census[int]):
    """All permutations of one length have the same future, so a node is just its length."""

    def __init__(self, n: int) -> None:
        super().__init__(n, 1, lambda m: repeat(m + 1, m + 1))

    def shortcut(self, node: int, level: int) -> Weight | None:
        if known := super().shortcut(node, level):
            return known
        # Two levels down and further, the number of nodes has an even factor.
        parities = ((level + 1) & 1) << 1 | 1
        return self.remember(node, level, Weight(perm(self.n, self.n - level), parities))


class _PatternCensus(Census[Permutation]):
    """Subtrees are counted one by one: by open sites where the patterns allow it."""

    def __init__(self, n: int, patterns: tuple[MeshPattern, ...]) -> None:
        super().__init__(n, (1,), self._children, smallest_kept=16)
        self.patterns = patterns
        self.plans = make_plans((p, p.values.index(len(p.values))) for p in patterns)
        self.by_sites = all(tie_of(p) is not None for p in patterns)

    def _children(self, pi: Permutation) -> Iterator[Permutation]:
        m = len(pi) + 1
        for i in reversed(range(m)):
            child = [m + 1, *pi[:i], m, *pi[i:], m + 1]
            if not occurs(self.plans, 0, len(self.patterns), child, i + 1, m):
                yield tuple(child[1:-1])

    def shortcut(self, node: Permutation, level: int) -> Weight | None:
        known = super().shortcut(node, level)
        if known or not self.by_sites:
            return known
        counts = descendants(node, self.n, self.patterns, Engine())
        parities = sum((count & 1) << depth for depth, count in enumerate(counts))
        return self.remember(node, level, Weight(counts[-1], parities))


@dataclass(frozen=True)
class MeshCode(GrayCode[Permutation]):
    """J(L_n) by Algorithm M. If its tree has the shape of another code's, `twin` is that code."""

    n: int
    patterns: tuple[MeshPattern, ...]
    twin: GrayCode[Any] | None = None

    def machine(self, layout: str = "") -> Machine[Permutation]:
        return PermutationMachine(self.n, self.patterns)

    def census(self) -> Census[Any]:
        if self.twin:
            return self.twin.census()
        return _PatternCensus(self.n, self.patterns) if self.patterns else _FullCensus(self.n)
