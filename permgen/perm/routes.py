"""The definition route and the greedy route to a Gray code of permutations.

Each takes a listing, a predicate or an explicit set. The first two are asked about all n!
permutations, so these functions are for small n.
"""

from __future__ import annotations

from collections.abc import Iterable

from permgen.core.greedy import GreedyRun, graph_of_jumps, greedy
from permgen.core.routes import find_witness, members_of, order_by_definition
from permgen.core.tree import Witness
from permgen.perm.operations import TREE, PermutationSet, all_jumps
from permgen.perm.permutation import Permutation, as_permutation, identity


def zigzag_witness(n: int, members: PermutationSet) -> Witness[Permutation] | None:
    """Return a smallest witness that the set is no zigzag language, or None if it is one.

    >>> print(zigzag_witness(2, [(1, 2)]))
    it has 1 but not its first child 2 1
    """
    return find_witness(TREE, n, members)


def recursive_order(n: int, members: PermutationSet) -> list[Permutation]:
    """Return J(L_n) by its definition (Section 8.3)."""
    return order_by_definition(TREE, n, members)


def algorithm_j(
    n: int, members: PermutationSet, start: Iterable[int] | None = None
) -> GreedyRun[Permutation]:
    """Run Algorithm J (Section 8.3) on any set, from `start` or else from the identity.

    >>> algorithm_j(3, [(1, 2, 3), (3, 2, 1)]).stopped
    'stuck'
    """
    _, found = members_of(TREE, n, members)
    return greedy(n, found, identity(n) if start is None else as_permutation(start), all_jumps)


def jump_graph(items: Iterable[Iterable[int]]) -> dict[Permutation, list[Permutation]]:
    """Return the graph of minimal jumps on a set, as adjacency lists that networkx accepts."""
    return graph_of_jumps(TREE, items, all_jumps)
