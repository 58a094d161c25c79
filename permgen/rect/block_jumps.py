"""Jumps in the tree of block-aligned rectangulations, along the sequences c(P) of Section 9.3."""

from __future__ import annotations

from collections.abc import Iterator

from permgen.core.jumps import Direction, Jump, sign
from permgen.rect.alignment import BLOCK_TREE
from permgen.rect.rectangulation import Rectangulation


def _end(child: Rectangulation, parent: Rectangulation) -> int | None:
    """Return 0 for a first child, -1 for a last one, and None for any other."""
    siblings = BLOCK_TREE.children(parent)
    return {siblings[0]: 0, siblings[-1]: -1}.get(child)


def block_jumps(r: Rectangulation, j: int, direction: Direction) -> Iterator[Rectangulation]:
    """Yield the results of the jumps of r_j by 1, 2, ... children."""
    ends = []
    while r.n > j:
        r, child = BLOCK_TREE.parent(r), r
        if (end := _end(child, r)) is None:
            return
        ends.append(end)
    siblings = BLOCK_TREE.children(BLOCK_TREE.parent(r))
    for result in siblings[siblings.index(r) :: sign(direction)][1:]:
        for end in reversed(ends):
            result = BLOCK_TREE.children(result)[end]
        yield result


def block_jump_between(before: Rectangulation, after: Rectangulation) -> Jump | None:
    """Return the jump between two block-aligned rectangulations of one size, if there is one."""
    while before != after:
        p, q = BLOCK_TREE.parent(before), BLOCK_TREE.parent(after)
        if p == q:
            siblings = BLOCK_TREE.children(p)
            steps = siblings.index(after) - siblings.index(before)
            return Jump(before.n, "left" if steps < 0 else "right", abs(steps))
        if (end := _end(before, p)) is None or end != _end(after, q):
            break
        before, after = p, q
    return None
