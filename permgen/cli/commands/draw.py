"""Draw a Gray code as a sheet, or draw one object.

The ending of -o chooses the format: .txt, .svg, .tex, or .html for a page that steps by keyboard.

examples:
  permgen draw generic -n 4
  permgen draw diagonal -n 5 -o diagonal-5.html
  permgen draw baxter -n 4 --map rho -o baxter-4.svg
  permgen draw generic "0 1 1 3 | 0 0 1 1 | 1 2 2 3 | 1 0 2 2" --mark P3 --insertion-points
"""

from __future__ import annotations

import os
import shutil
from collections.abc import Sequence
from typing import Any

from permgen.cli.options import Arguments, Options, listing_of
from permgen.cli.terminal import Progress, output
from permgen.core.budget import memory_budget
from permgen.core.checks import brief
from permgen.core.errors import PermgenError
from permgen.draw import picture, sheet, tikz
from permgen.families import find_family
from permgen.formats.reading import read_one
from permgen.formats.writing import find_map

_ENDINGS = {"": "text", ".txt": "text", ".svg": "svg", ".tex": "tikz", ".html": "html"}


def _format(a: Arguments) -> Any:
    ending = os.path.splitext(a.output or "")[1].lower()
    if a.format is None and ending not in _ENDINGS:
        raise PermgenError(
            f"{brief(a.output)} names no format: use .txt, .svg, .tex or .html, or give --format"
        )
    return a.format or _ENDINGS[ending]


def _refuse(a: Arguments, names: Sequence[str], cause: str) -> None:
    for name in names:
        if getattr(a, name.replace("-", "_")):
            raise PermgenError(f"--{name} is {cause}")


def _one_object(a: Arguments) -> str:
    _refuse(a, ["start", "limit", "title", "avoid"], "for a sheet, and an OBJECT is given")
    noun = find_family(a.family).noun
    x, _ = read_one(" ".join(a.object), noun, a.base, a.y_down)
    if a.map:
        x = find_map(a.map, a.layout, noun).function(x)
    format, points = _format(a), a.insertion_points
    text = picture(
        x, format, layout=a.layout, labels=a.labels, insertion_points=points, mark=a.mark
    )
    return tikz.document(text) if format == "tikz" else text


def _sheet(a: Arguments) -> str:
    _refuse(a, ["mark", "insertion-points"], "for one object: give an OBJECT")
    if a.n is None:
        raise PermgenError("give -n for a sheet, or one OBJECT; see permgen draw --help")
    listing = listing_of(a, a.n, a.order)._from(a.start)
    width = shutil.get_terminal_size((100, 24)).columns
    with Progress("pictures") as progress:
        return sheet(
            listing,
            _format(a),
            limit=a.limit,
            title=a.title,
            layout=a.layout,
            labels=a.labels,
            map=a.map,
            width=width,
            progress=progress,
        )


def run(words: Sequence[str]) -> int:
    options = Options("draw", __doc__)
    options.family()
    options.add("object", nargs="*", metavar="OBJECT", help="draw just this one")
    options.size(required=False)
    options.order()
    options.add("--map", metavar="M", help="draw the images under rho or gamma")
    options.add("--format", metavar="F", help="text, svg, tikz or html")
    options.layout()
    options.window()
    options.add("--title", help="the heading of the sheet")
    options.add("--no-labels", dest="labels", action="store_false", help="omit the numbers")
    options.add("--mark", metavar="P", help="mark an occurrence of this pattern in the OBJECT")
    options.add("--insertion-points", action="store_true", help="show those of the OBJECT")
    options.reading()
    options.file()
    options.memory()
    a = options.parse(words)
    with memory_budget(a.memory), output(a.output) as put:
        put(((_one_object(a) if a.object else _sheet(a)) + "\n").encode(errors="replace"))
    return 0
