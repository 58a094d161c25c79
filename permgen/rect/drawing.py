"""From any drawing of a rectangulation to its one canonical drawing.

In a generic tiling, every vertex is the top-left or bottom-right corner of exactly one box and
the top-right or bottom-left corner of exactly one box, once the outer corners are paired off.
The converse holds too: these corners are the mixed derivative of the number of boxes that cover
a point, so if they cancel, that number is 1 throughout the frame.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from numbers import Number
from operator import itemgetter, lt
from typing import Any

from permgen.core.checks import MAX_N, brief, shorten
from permgen.core.errors import PermgenError

Box = tuple[int, int, int, int]
"""(x0, y0, x1, y1): the bottom-left and the top-right corner, with y upwards."""

_AnyBox = tuple[Any, ...]
_Point = tuple[Any, Any]
_HEIGHT = itemgetter(1)


def read_boxes(drawing: object) -> list[_AnyBox]:
    """Return a user's drawing as tuples of four finite real numbers."""
    if isinstance(drawing, str | bytes) or not isinstance(drawing, Iterable):
        raise PermgenError(f"{brief(drawing)} is not a list of boxes (x0, y0, x1, y1)")
    boxes = []
    for given in drawing:
        try:
            x0, y0, x1, y1 = box = tuple(given)
        except (TypeError, ValueError):
            raise PermgenError(f"{brief(given)} is not a box (x0, y0, x1, y1)") from None
        if not (type(x0) is type(y0) is type(x1) is type(y1) is int or all(map(_is_real, box))):
            raise PermgenError(f"the box {brief(given)} must hold four finite real numbers")
        boxes.append(box)
        if len(boxes) > MAX_N:
            raise PermgenError(f"a rectangulation may have at most {MAX_N} rectangles")
    if not boxes:
        raise PermgenError("a rectangulation needs at least one box, and none was given")
    return boxes


def _is_real(x: Any) -> bool:
    try:
        return isinstance(x, Number) and not isinstance(x, bool) and -_INFINITY < x < _INFINITY
    except (TypeError, ArithmeticError):
        return False


_INFINITY: Any = float("inf")


def canonical(boxes: Sequence[_AnyBox]) -> tuple[Box, ...]:
    """Return the boxes as r_1, ..., r_n in the compact layout, or raise if they are no tiling."""
    x0s, y0s, x1s, y1s = zip(*boxes, strict=True)
    left, bottom, right, top = min(x0s), min(y0s), max(x1s), max(y1s)
    nw, se = list(zip(x0s, y1s, strict=True)), list(zip(x1s, y0s, strict=True))
    ne, sw = list(zip(x1s, y1s, strict=True)), list(zip(x0s, y0s, strict=True))
    vertices = {*nw, *se, (left, bottom), (right, top)}
    if (
        len(vertices) != 2 * len(boxes) + 2
        or vertices != {*ne, *sw, (left, top), (right, bottom)}
        or not all(map(lt, x0s + y0s, x1s + y1s))
    ):
        raise PermgenError(_fault(boxes))

    # A wall's coordinate follows from its vertices, in order, and the vertex before each.
    below_an_edge, left_of_an_edge = {*sw, *se}, {*sw, *nw}
    by_x = sorted(vertices)
    x = _coordinates(by_x, 1, below_an_edge, {*ne, *se})
    y = _coordinates(sorted(by_x, key=_HEIGHT), 0, left_of_an_edge, {*nw, *ne})
    order = _numbering(nw, ne, sw, se, (left, top))
    return tuple([(x[sw[i]], y[sw[i]], x[ne[i]], y[ne[i]]) for i in order])


def _coordinates(
    vertices: list[_Point], along: int, continues: set[_Point], has_previous: set[_Point]
) -> dict[_Point, int]:
    """Give each wall of one direction the least coordinate beyond those that its edges start on.

    `vertices` runs wall by wall. Seen across the walls, the vertex before v is the last one met
    on the same line; it counts if an edge joins the two.
    """
    coordinate: dict[_Point, int] = {}
    last_on_line: dict[Any, int] = {}
    wall, least = [], 0
    for v in vertices:
        wall.append(v)
        if v in has_previous and (previous := last_on_line[v[along]]) >= least:
            least = previous + 1
        if v not in continues:
            for u in wall:
                coordinate[u] = last_on_line[u[along]] = least
            wall, least = [], 0
    return coordinate


def _numbering(
    nw: list[_Point], ne: list[_Point], sw: list[_Point], se: list[_Point], start: _Point
) -> list[int]:
    """Return the boxes in reverse order of deletion (Section 2.3).

    One wall ends at the bottom-right corner of r_{j-1}, and r_j has its top-left corner where
    that wall starts.
    """
    with_ne, with_sw = {p: i for i, p in enumerate(ne)}, {p: i for i, p in enumerate(sw)}
    order = [nw.index(start)]
    for _ in range(len(nw) - 1):
        corner = se[order[-1]]
        neighbours = with_ne if corner in with_ne else with_sw
        while corner in neighbours:
            i = neighbours[corner]
            corner = nw[i]
        order.append(i)
    return order


def _fault(boxes: Sequence[_AnyBox]) -> str:
    """Say why the boxes are no generic tiling."""

    def show(numbers: Iterable[Any]) -> str:
        return shorten(f"({', '.join(map(str, numbers))})")

    for box in boxes:
        if not (box[0] < box[2] and box[1] < box[3]):
            return f"the box {show(box)} is empty: (x0, y0, x1, y1) needs x0 < x1 and y0 < y1"
    bottom, top = min(box[1] for box in boxes), max(box[3] for box in boxes)
    waiting, gap = sorted(boxes, reverse=True), None
    strip: list[_AnyBox] = []
    for x0, x1 in pairwise(sorted({x for box in boxes for x in box[::2]})):
        strip = [box for box in strip if box[2] > x0]
        while waiting and waiting[-1][0] == x0:
            strip.append(waiting.pop())
        strip.sort(key=lambda box: box[1])
        for lower, upper in pairwise([(x0, bottom, x1, bottom), *strip, (x0, top, x1, top)]):
            if lower[3] > upper[1]:
                return f"the boxes {show(lower)} and {show(upper)} overlap"
            if lower[3] < upper[1]:
                gap = gap or (x0, lower[3], x1, upper[1])
    if gap:
        return f"the boxes leave a gap at {show(gap)}"
    corners = Counter((x, y) for box in boxes for x in box[::2] for y in box[1::2])
    return f"four boxes meet at the point {show(corners.most_common(1)[0][0])}"
