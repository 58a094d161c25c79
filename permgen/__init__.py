"""Gray codes of permutations and rectangulations, and the maps between them.

After Merino and Mütze, "Combinatorial generation via permutation languages. III. Rectangulations".
The public names are those in the `__all__` of this package and of `perm`, `rect`, `bijection`
and `draw`.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from permgen import bijection, perm, rect
from permgen.bijection import (
    baxter_preimage,
    class_of,
    gamma,
    gamma_inverse,
    language_of,
    rho,
    twisted_baxter_preimage,
)
from permgen.core import display as _display
from permgen.core.budget import memory_budget
from permgen.core.checks import MAX_N
from permgen.core.errors import MemoryBudgetError, NotZigzagError, PermgenError, PermgenWarning
from permgen.core.greedy import GreedyRun
from permgen.core.jumps import Jump
from permgen.core.listing import Listing, TraceRow
from permgen.core.tameness import Tameness
from permgen.core.tree import Witness
from permgen.families import permutations, rectangulations
from permgen.perm import Permutation, tame
from permgen.rect import Rectangulation

__version__ = "1.0.0"

__all__ = [
    "MAX_N",
    "Case",
    "Faults",
    "GreedyRun",
    "Jump",
    "Listing",
    "MemoryBudgetError",
    "NotZigzagError",
    "PermgenError",
    "PermgenWarning",
    "Permutation",
    "Rectangulation",
    "Report",
    "Tameness",
    "TraceRow",
    "Witness",
    "assert_listing",
    "baxter_preimage",
    "bijection",
    "class_of",
    "draw",
    "gamma",
    "gamma_inverse",
    "language_of",
    "memory_budget",
    "perm",
    "permutations",
    "read_permutations",
    "read_rectangulations",
    "rect",
    "rectangulations",
    "rho",
    "tame",
    "twisted_baxter_preimage",
    "verify",
    "write",
]

# The upper floors load on first use, so that a short command starts quickly.
_LAZY = {
    "formats.writing": ("write",),
    "formats.reading": ("read_permutations", "read_rectangulations"),
    "verification.report": ("Case", "Faults", "Report"),
    "verification.verdict": ("assert_listing", "verify"),
}

if TYPE_CHECKING:
    from permgen import draw
    from permgen.formats.reading import read_permutations, read_rectangulations
    from permgen.formats.writing import write
    from permgen.verification.report import Case, Faults, Report
    from permgen.verification.verdict import assert_listing, verify
else:

    def __getattr__(name: str) -> Any:
        if name == "draw":
            return _import_module("permgen.draw")
        for module, names in _LAZY.items():
            if name in names:
                return getattr(_import_module(f"permgen.{module}"), name)
        raise AttributeError(f"module 'permgen' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


_display.renderers.update(
    svg=lambda x: _import_module("permgen.draw.notebook").svg(x),
    html=lambda x: _import_module("permgen.draw.notebook").html(x),
)
