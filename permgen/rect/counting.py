"""Counts without visiting: one number per frontier, level by level."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import TypeVar

from permgen.core.budget import afford
from permgen.core.census import Census, Weight
from permgen.core.engine import Engine
from permgen.rect.frontier import Frontiers

Node = TypeVar("Node", bound=Hashable)

_CHECK_EVERY = 256


def frontier_terms(tree: Frontiers[Node], n: int, engine: Engine) -> Iterator[int]:
    """Yield the counts for the sizes 1 to n. The last two levels are totalled, not stored."""
    level = {tree.root: 1}
    yield 1
    for size in range(2, n + 1):
        yield sum(count * tree.width(node) for node, count in level.items())
        if size == n:
            return
        total, below, bytes_each = 0, dict[Node, int](), 330 + 26 * size
        for i, (node, count) in enumerate(level.items(), 1):
            if size == n - 1:
                total += count * sum(map(tree.width, tree.children(node)))
            else:
                for child in map(tree.canonical, tree.children(node)):
                    below[child] = below.get(child, 0) + count
            if i % _CHECK_EVERY == 0 or i == len(level):
                afford((len(level) + len(below)) * bytes_each, f"counting beyond n = {size}")
                engine.report(i % _CHECK_EVERY or _CHECK_EVERY)
        if size == n - 1:
            yield total
            return
        level = below


class FrontierCensus(Census[Node]):
    """Subtree sizes for ranks, stored once for a frontier and its reflection."""

    def __init__(self, n: int, tree: Frontiers[Node]) -> None:
        super().__init__(n, tree.root, tree.children)
        self.tree = tree

    def width(self, node: Node) -> int:
        return self.tree.width(node)

    def shortcut(self, node: Node, level: int) -> Weight | None:
        return super().shortcut(self.tree.canonical(node), level)

    def remember(self, node: Node, level: int, weight: Weight) -> Weight:
        return super().remember(self.tree.canonical(node), level, weight)
