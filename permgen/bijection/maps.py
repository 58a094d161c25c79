"""The maps ρ and γ from permutations to rectangulations, built as Section 8.4 builds them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from permgen.core.errors import PermgenError
from permgen.perm.permutation import Permutation, as_permutation
from permgen.rect.drawing import Box
from permgen.rect.framework import arrange
from permgen.rect.rectangulation import Rectangulation, from_drawing


def _staircase(pi: Permutation) -> dict[int, Box]:
    """Add r_a for each entry a, as large as keeps the union a staircase (diagonal layout)."""
    if not (n := len(pi)):
        raise PermgenError("the empty permutation has no image: rectangulations start at n = 1")
    # The staircase's height over each unit of the x-axis, and its width beside each of the y-axis.
    # The index -1 stands for the outside, which counts as placed.
    height, width = [0] * n + [n], [0] * n + [n]
    boxes: dict[int, Box] = {}
    for a in pi:
        x0, y0 = width[n - a], height[a - 1]
        y1 = height[a - 2] if a == 1 or a - 1 in boxes else n - a + 1
        x1 = width[n - a - 1] if a == n or a + 1 in boxes else a
        height[x0:x1], width[y0:y1] = [y1] * (x1 - x0), [x1] * (y1 - y0)
        boxes[a] = x0, y0, x1, y1
    return boxes


def rho(pi: Iterable[int]) -> Rectangulation:
    """Return ρ(π), a diagonal rectangulation.

    >>> rho((3, 1, 2)).boxes("diagonal")
    ((0, 1, 1, 3), (1, 1, 3, 3), (0, 0, 3, 1))
    """
    return from_drawing(list(_staircase(as_permutation(pi)).values()))


def gamma(pi: Iterable[int]) -> Rectangulation:
    """Return γ(π): ρ(π) after the wall slides that give each wall the shuffle found in π.

    >>> gamma((2, 1, 4, 3)) == rho((2, 1, 4, 3)), gamma((2, 4, 1, 3)) == rho((2, 4, 1, 3))
    (False, True)
    """
    # In the diagonal layout a coordinate names its wall: x itself, or ~y.
    sides = [(x0, ~y0, x1, ~y1) for x0, y0, x1, y1 in _staircase(as_permutation(pi)).values()]
    shuffles: dict[int, list[int]] = defaultdict(list)
    for left, bottom, right, top in sides:
        # A shuffle records a rectangle by one of its sides. The two that the paper leaves out
        # record the ends of the wall, which come first and last anyway.
        shuffles[top].append(left)
        shuffles[bottom].append(right)
        shuffles[right].append(bottom)
        shuffles[left].append(top)
    return arrange(sides, shuffles.values())
