"""The definition route and the greedy route to a Gray code of rectangulations.

Each takes a listing, a predicate or an explicit set. The first two are asked about all
rectangulations of size n, so these functions are for small n.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from permgen.core.greedy import GreedyRun, graph_of_jumps, greedy
from permgen.core.routes import find_witness, members_of, order_by_definition
from permgen.core.tree import Lineage, Witness
from permgen.rect.jumps import RectangulationSet, all_jumps
from permgen.rect.operations import TREE
from permgen.rect.rectangulation import Rectangulation, as_rectangulation
from permgen.rect.tree_jumps import jumps_in


def zigzag_witness(n: int, members: RectangulationSet) -> Witness[Rectangulation] | None:
    """Return a smallest witness that the set is not zigzag (Section 3.3), or None if it is."""
    return find_witness(TREE, n, members)


def recursive_order(n: int, members: RectangulationSet) -> list[Rectangulation]:
    """Return the order of Section 3.4: each node's children, alternately leftwards and rightwards.

    For a block-aligned listing the children are the sequences c(P) of Section 9.3.
    """
    return order_by_definition(TREE, n, members)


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
    return greedy(n, found, as_rectangulation(start), partial(jumps_in, Lineage(tree)))


def jump_graph(items: Iterable[Rectangulation]) -> dict[Rectangulation, list[Rectangulation]]:
    """Return the graph of minimal jumps on a set, as adjacency lists that networkx accepts."""
    return graph_of_jumps(TREE, items, all_jumps)
