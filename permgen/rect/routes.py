"""The definition route and the greedy route to a Gray code of rectangulations.

Each takes a listing, a predicate or an explicit set. The first two are asked about all
rectangulations of size n, so these functions are for small n.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from permgen.core.greedy import GreedyRun, greedy
from permgen.core.jumps import Direction, sign
from permgen.core.routes import find_witness, members_of, order_by_definition
from permgen.core.tree import Tree, Witness
from permgen.rect.jumps import RectangulationSet, all_jumps
from permgen.rect.operations import TREE
from permgen.rect.rectangulation import Rectangulation, as_rectangulation


def zigzag_witness(n: int, members: RectangulationSet) -> Witness[Rectangulation] | None:
    """Return a smallest witness that the set is not zigzag (Section 3.3), or None if it is."""
    return find_witness(TREE, n, members)


def recursive_order(n: int, members: RectangulationSet) -> list[Rectangulation]:
    """Return the order of Section 3.4: each node's children, alternately leftwards and rightwards.

    For a block-aligned listing the children are the sequences c(P) of Section 9.3.
    """
    return order_by_definition(TREE, n, members)


def _jumps_in_tree(
    tree: Tree[Rectangulation], r: Rectangulation, j: int, direction: Direction
) -> Iterator[Rectangulation]:
    """Like `all_jumps`, with the children of another tree in place of the insertion points."""
    ends = []
    while r.n > j:
        r, child = tree.parent(r), r
        siblings = tree.children(r)
        if child not in (siblings[0], siblings[-1]):
            return
        ends.append(0 if child == siblings[0] else -1)
    siblings = tree.children(tree.parent(r))
    for result in siblings[siblings.index(r) :: sign(direction)][1:]:
        for end in reversed(ends):
            result = tree.children(result)[end]
        yield result


def algorithm_j(
    n: int, members: RectangulationSet, start: Rectangulation | None = None
) -> GreedyRun[Rectangulation]:
    """Run Algorithm J□ (Section 3.2) on any set, from `start` or else from n columns.

    For a block-aligned listing, a jump moves along the sequences c(P) of Section 9.3.
    """
    tree, found = members_of(TREE, n, members)
    if start is None:
        start = tree.root
        while start.n < n:
            start = tree.children(start)[-1]
    jumps = all_jumps if tree is TREE else partial(_jumps_in_tree, tree)
    return greedy(n, found, as_rectangulation(start), jumps)
