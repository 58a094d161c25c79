"""Zigzag sets: all of them up to size 4, and seeded random ones above."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, product
from random import Random
from typing import Any

from more_itertools import powerset

from proofs_check.objects import Tree, remembered

ALL_UP_TO = 4
SAMPLES = 8

Members = frozenset[Any]


def _extensions(tree: Tree, level: Iterable[Any]) -> Iterator[list[Any]]:
    """Yield the next level for each way to prune children that are neither first nor last."""
    families = [tree.children(x) for x in level]
    forced = [child for family in families for child in (family[0], family[-1])]
    for kept in product(*(powerset(family[1:-1]) for family in families)):
        yield [*forced, *chain.from_iterable(kept)]


def _random_level(tree: Tree, n: int, rng: Random) -> list[Any]:
    level, share = [tree.root], rng.random()
    for _ in range(n - 1):
        level = [
            child
            for family in map(tree.children, level)
            for child in family
            if child in (family[0], family[-1]) or rng.random() < share
        ]
    return level


@remembered
def of_size(tree: Tree, n: int, exhaustive: bool) -> list[Members]:
    """Return every zigzag set of size n, or a seeded sample."""
    if not exhaustive:
        return [frozenset(_random_level(tree, n, Random(100 * n + i))) for i in range(SAMPLES)]
    levels = [[tree.root]]
    for _ in range(n - 1):
        levels = [extended for level in levels for extended in _extensions(tree, level)]
    return sorted(map(frozenset, levels), key=len)


def zigzag_sets(tree: Tree, size: int) -> Iterator[tuple[int, Members]]:
    """Yield sets with their size. A run that stops below size 6 only samples those of size 4."""
    for n in range(1, size + 1):
        for members in of_size(tree, n, n <= min(ALL_UP_TO, max(3, size - 2))):
            yield n, members


def is_zigzag(tree: Tree, n: int, members: Members) -> bool:
    """Decide it by the definition (Sections 3.3 and 8.3)."""
    if n == 1:
        return members == {tree.root}
    parents = frozenset(map(tree.parent, members))
    ends = (tree.children(x)[end] for x in parents for end in (0, -1))
    return is_zigzag(tree, n - 1, parents) and members.issuperset(ends)
