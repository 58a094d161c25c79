"""What the patterns mean geometrically (Section 2.2), and the representatives of Section 9."""

from __future__ import annotations

from itertools import product

from permgen import Rectangulation, rect
from proofs_check.objects import avoiders, block_aligned, generic, patterns_in, remembered, tilings
from proofs_check.registry import Case, Cases, check

_classes = remembered(rect.flip_classes)


@check("section-2.2-guillotine", "free of windmills equals guillotine by recursive cutting")
def _guillotine(size: int) -> Cases:
    for n in range(1, size + 1):
        for r in generic(n):
            yield Case(n, rect.is_guillotine(r) == patterns_in(r).isdisjoint("12"), r)


def _meeting_the_diagonal(n: int) -> set[Rectangulation]:
    """Tile an n × n square so that each box holds exactly one cell of the main diagonal."""
    return tilings(n, n, n, lambda b: min(b[2], n - b[1]) - max(b[0], n - b[3]) == 1)


@check("section-2.2-diagonal", "free of P3 and P4 equals every rectangle meeting the diagonal")
def _diagonal(size: int) -> Cases:
    for n in range(1, size + 1):
        drawn = _meeting_the_diagonal(n)
        for r in generic(n):
            yield Case(n, (r in drawn) == patterns_in(r).isdisjoint("34"), r)


@check("section-2.2-one-sided", "free of P3 to P6 equals every wall being a rectangle's side")
def _one_sided(size: int) -> Cases:
    for n in range(1, size + 1):
        for r in generic(n):
            # Each side of a box is given by its two ends.
            corners = [((a, b), (c, b), (a, d), (c, d)) for a, b, c, d in r.boxes()]
            sides = {(c[i], c[k]) for c in corners for i, k in ((0, 1), (0, 2), (1, 3), (2, 3))}
            one_sided = all((wall.first, wall.last) in sides for wall in r.walls())
            yield Case(n, one_sided == patterns_in(r).isdisjoint("3456"), r)


@check("section-9-r-classes", "each class under wall slides has one diagonal member")
def _r_classes(size: int) -> Cases:
    for n in range(1, size + 1):
        diagonal = set(avoiders(n, "34"))
        for chosen, members in _classes(n, "W").items():
            yield Case(n, members & diagonal == {chosen}, members)


@check(
    "section-9-s-classes", "each class under slides and simple flips has one block-aligned one", 6
)
def _s_classes(size: int) -> Cases:
    for n in range(1, size + 1):
        aligned = set(block_aligned(n))
        for chosen, members in _classes(n, "WS").items():
            yield Case(n, members & aligned == {chosen}, members)


@check("section-9-no-zigzag", "no representatives of the S-classes are closed under deletion")
def _no_consistent_choice(size: int) -> Cases:
    def represents(n: int, chosen: set[Rectangulation]) -> bool:
        return all(len(chosen & members) == 1 for members in _classes(n, "WS").values())

    parent = {r: rect.delete(r) for r in generic(3) + generic(4)}
    for choice in product(*_classes(4, "WS").values()):
        parents = {parent[r] for r in choice}
        consistent = represents(3, parents) and represents(2, {parent[r] for r in parents})
        yield Case(4, not consistent, set(choice))
