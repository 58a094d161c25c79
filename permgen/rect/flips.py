"""Wall slides, simple flips and T-flips (Section 2.2), and D-flips (Section 9.3).

These are geometric operations, which know nothing of insertion points. A flip that ends a wall
on another one may do so between any two joints from the far side, so it can have several results.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations_with_replacement, product

from more_itertools import first

from permgen.rect.framework import Framework
from permgen.rect.jumps import all_jumps, jump_between
from permgen.rect.rectangulation import Rectangulation, as_rectangulation


def wall_slides(r: Rectangulation) -> Iterator[Rectangulation]:
    """Yield each result of swapping two neighbouring joints from opposite sides of a wall."""
    r = as_rectangulation(r)
    F = Framework.of(r)
    for wall in r.walls():
        for i in range(1, len(wall.joints)):
            if wall.joints[i - 1].type != wall.joints[i].type:
                chain = list(F.chains[wall.number])
                chain[i], chain[i + 1] = chain[i + 1], chain[i]
                yield F.changed({}, {wall.number: chain})


def _with(chain: Sequence[int], new: Sequence[int], low: int, high: int) -> Iterator[list[int]]:
    """Yield each way to put new walls, in their order, between two walls of a chain."""
    gaps = range(chain.index(low) + 1, chain.index(high) + 1)
    for places in combinations_with_replacement(gaps, len(new)):
        result = list(chain)
        for place, wall in zip(places[::-1], new[::-1], strict=True):
            result.insert(place, wall)
        yield result


def _without(F: Framework, carrier: int, walls: Sequence[int]) -> list[int]:
    return [wall for wall in F.chains[carrier] if wall not in walls]


def _turns(r: Rectangulation, k: int) -> Iterator[Rectangulation]:
    """Turn k consecutive parallel walls without joints, which cut one block into strips."""
    F, walls = Framework.of(r), r.walls()
    for start in range(len(walls) - k + 1):
        turning = walls[start : start + k]
        if any(wall.joints or wall.vertical != turning[0].vertical for wall in turning):
            continue
        labels, a = [wall.number for wall in turning], int(not turning[0].vertical)
        strips = range(start, start + k + 1)[:: -1 if a else 1]
        near, far = F.sides[strips[0]][a], F.sides[strips[-1]][a + 2]
        low, high = F.chains[labels[0]]
        cuts = [low, *labels, high]
        sides = {
            i: (cuts[t], near, cuts[t + 1], far) if a else (near, cuts[t], far, cuts[t + 1])
            for t, i in enumerate(strips)
        }
        chains = {end: _without(F, end, labels) for end in (low, high)}
        chains.update({wall: [near, far] for wall in labels})
        for ends in product(*(_with(F.chains[end], labels, low, high) for end in (near, far))):
            yield F.changed(sides, {**chains, near: ends[0], far: ends[1]})


def simple_flips(r: Rectangulation) -> Iterator[Rectangulation]:
    """Yield each result of turning a wall that separates just two rectangles."""
    return _turns(as_rectangulation(r), 1)


def d_flips(r: Rectangulation) -> Iterator[Rectangulation]:
    """Yield each result of turning two walls at once, which separate just three rectangles."""
    return _turns(as_rectangulation(r), 2)


def t_flips(r: Rectangulation) -> Iterator[Rectangulation]:
    """Yield each result of turning a wall's end edge about its joint, to extend the wall t."""
    r = as_rectangulation(r)
    F = Framework.of(r)
    for wall, end in product((wall for wall in r.walls() if wall.joints), (0, 2)):
        w, b = wall.number, int(wall.vertical)
        u, t = F.chains[w][:2] if end == 0 else F.chains[w][:-3:-1]
        at_end = [(i, side) for i, side in F.beside(w) if F.sides[i][b + end] == u]
        # The rectangle between u and t grows across the other one, up to the wall f.
        (grows, side), (yields, _) = sorted(at_end, key=lambda x: t not in F.sides[x[0]])
        grown, shrunk = list(F.sides[grows]), list(F.sides[yields])
        f, low, high = shrunk[side], shrunk[b], shrunk[b + 2]
        grown[side], shrunk[b + end] = f, t
        longer = [f, *F.chains[t]] if side < 2 else [*F.chains[t], f]
        chains = {w: _without(F, w, [u]), u: _without(F, u, [w]), t: longer}
        for chain in _with(F.chains[f], [t], low, high):
            yield F.changed({grows: grown, yields: shrunk}, {**chains, f: chain})


FLIPS: dict[str, Callable[[Rectangulation], Iterator[Rectangulation]]] = {
    "W": wall_slides,
    "S": simple_flips,
    "T": t_flips,
    "D": d_flips,
}


def _named_neighbours(r: Rectangulation) -> dict[Rectangulation, str]:
    return {result: name for name, flips in FLIPS.items() for result in flips(r)}


def _along_jump(before: Rectangulation, after: Rectangulation) -> str:
    """Cover the insertion points that a jump passes by flips, each reaching as far as it can."""
    if not (jump := jump_between(before, after)):
        return ""
    ahead = list(all_jumps(before, jump.mover, jump.direction))[: jump.steps]
    word = ""
    while ahead:
        names = _named_neighbours(before)
        i = max(i for i, r in enumerate(ahead) if r in names)
        word, before, ahead = word + names[ahead[i]], ahead[i], ahead[i + 1 :]
    return word


def _with_simple_flips(before: Rectangulation, after: Rectangulation) -> str:
    """Look for one T- or D-flip among at most three simple flips (Theorem 35)."""
    spheres = [{before: None}], [{after: None}]
    for total in range(1, 4):
        for side in spheres:
            inner = set[Rectangulation]().union(*side)
            side.append({s: None for r in side[-1] for s in simple_flips(r) if s not in inner})
        for i, name in product(range(total + 1), "TD"):
            if any(s in spheres[1][total - i] for r in spheres[0][i] for s in FLIPS[name](r)):
                return "S" * i + name + "S" * (total - i)
    return ""


def change_between(before: Rectangulation, after: Rectangulation) -> str | None:
    """Name a change: "W", "S", "T" or "D" for one flip, or else a word of flips, or None.

    A word is found for any jump, and for one T- or D-flip among up to three simple flips. That
    covers every step of every Gray code.

    >>> from permgen import rectangulations
    >>> items = list(rectangulations(3))
    >>> [change_between(a, b) for a, b in zip(items, items[1:])]
    ['S', 'T', 'S', 'S', 'T']
    """
    before, after = as_rectangulation(before), as_rectangulation(after)
    if before.n != after.n or before == after:
        return None
    name = first((name for name, flips in FLIPS.items() if after in flips(before)), "")
    return name or _along_jump(before, after) or _with_simple_flips(before, after) or None
