"""Print an object's place in the Gray code of its family and size, counted from 0.

examples:
  permgen rank baxter "3 1 2 4"
  permgen rank generic "0 1 1 2 | 1 1 2 2 | 0 0 2 1"
"""

from __future__ import annotations

from collections.abc import Sequence

from permgen.cli.options import Options, listing_of
from permgen.cli.terminal import Progress
from permgen.core.budget import memory_budget
from permgen.families import find_family
from permgen.formats.reading import read_one


def run(words: Sequence[str]) -> int:
    options = Options("rank", __doc__)
    options.family()
    options.add("object", nargs="+", metavar="OBJECT", help="in any form that `verify` reads")
    options.order()
    options.reading()
    options.memory()
    a = options.parse(words)
    x, n = read_one(" ".join(a.object), find_family(a.family).noun, a.base, a.y_down)
    listing = listing_of(a, n, a.order)
    with memory_budget(a.memory), Progress("nodes") as progress:
        listing._source.report = progress
        rank = listing.rank(x)
    print(rank)
    return 0
