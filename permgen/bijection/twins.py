"""Languages that are in bijection with a class of rectangulations, and so count like it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from permgen.core.engine import Engine
from permgen.perm.languages import Avoiders
from permgen.perm.patterns import Pattern
from permgen.rect.classes import PatternClass


class TwinnedAvoiders(Avoiders):
    """Avoiders with as many members as `twin`, whose size is n or n + 1."""

    def __init__(self, n: int, patterns: Sequence[Pattern], twin: PatternClass) -> None:
        super().__init__(n, patterns)
        self.twin = twin

    def terms(self, engine: Engine) -> Iterator[int]:
        return islice(self.twin.terms(engine) or (), self.twin.n - self.n, None)

    def count(self, engine: Engine) -> int:
        return self.last_term(self.terms(engine))
