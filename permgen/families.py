"""The named families, and the two calls that make a listing."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Literal, NamedTuple, TypeVar

from permgen.bijection.correspondence import TWO_CLUMPED
from permgen.bijection.twins import TwinnedAvoiders
from permgen.core.checks import brief, choice, size, suggestion
from permgen.core.errors import PermgenError
from permgen.core.language import GrayCode, Language
from permgen.core.listing import Listing
from permgen.core.source import Recipe, Source
from permgen.core.subsets import subset
from permgen.perm import containment
from permgen.perm.languages import Avoiders
from permgen.perm.permutation import Permutation
from permgen.rect import patterns as wall_patterns
from permgen.rect.classes import PatternClass
from permgen.rect.direct import BLOCK_ALIGNED, DIAGONAL, GENERIC
from permgen.rect.rectangulation import Rectangulation

__all__ = ["permutations", "rectangulations"]

T = TypeVar("T")

Order = Literal["gray", "lex"]


class Family(NamedTuple):
    """A family's patterns, as text. A rectangulation family avoids them within the class `base`.

    A language has the tree of the class `twin`, or if that is block-aligned, its count at n + 1.
    """

    name: str
    aliases: tuple[str, ...]
    avoids: str
    base: int | None = None
    twin: tuple[int, str] | None = None

    @property
    def noun(self) -> str:
        return "permutation" if self.base is None else "rectangulation"


# Asinowski, Cardinal, Felsner and Fusy (arXiv:2402.01483) describe the windmills by mesh patterns.
_WINDMILLS = (
    "mesh(25314, {(0,3), (0,4), (1,3), (4,2), (5,1), (5,2)}), "
    "mesh(41352, {(0,1), (0,2), (1,2), (4,3), (5,3), (5,4)})"
)

FAMILIES = (
    Family("permutations", ("all",), ""),
    Family("2-clumped", ("two-clumped",), TWO_CLUMPED, twin=(GENERIC, "")),
    Family("baxter", (), "2-41-3, 3-14-2", twin=(DIAGONAL, "")),
    Family("twisted-baxter", (), "2-41-3, 3-41-2", twin=(DIAGONAL, "")),
    Family("co-twisted-baxter", (), "2-14-3, 3-14-2", twin=(DIAGONAL, "")),
    Family("semi-baxter", (), "2-41-3", twin=(GENERIC, "5")),
    Family("one-sided-baxter", (), "2-41-3, 3-14-2, 2-14-3, 3-41-2", twin=(DIAGONAL, "56")),
    Family("anti-baxter", (), "2-14-3, 3-41-2", twin=(BLOCK_ALIGNED, "")),
    Family("guillotine-2-clumped", (), f"{TWO_CLUMPED}, {_WINDMILLS}", twin=(GENERIC, "12")),
    Family("separable", (), "2413, 3142", twin=(DIAGONAL, "12")),
    Family("one-sided-separable", (), "2413, 3142, 2-14-3, 3-41-2", twin=(DIAGONAL, "1256")),
    Family("x-shaped", (), "2413, 3142, 2143, 3412", twin=(DIAGONAL, "125678")),
    Family("generic", ("strong",), "", GENERIC),
    Family("diagonal", ("mosaic", "weak"), "", DIAGONAL),
    Family("one-sided", ("1-sided", "area-universal"), "56", DIAGONAL),
    Family("block-aligned", (), "", BLOCK_ALIGNED),
    Family("guillotine", (), "12", GENERIC),
    Family("guillotine-diagonal", ("slicing",), "12", DIAGONAL),
    Family("guillotine-one-sided", ("aspect-ratio-universal",), "1256", DIAGONAL),
    Family("guillotine-h-free", (), "125678", DIAGONAL),
    Family("guillotine-block-aligned", (), "12", BLOCK_ALIGNED),
)

_BY_NAME = {name: family for family in FAMILIES for name in (family.name, *family.aliases)}


def find_family(name: object, noun: str | None = None) -> Family:
    """Return the family with this name or alias, which must be of `noun`s if that is given."""
    family = _BY_NAME.get("-".join(str(name).lower().replace("_", " ").split()))
    if family is None:
        known = [key for key, other in _BY_NAME.items() if noun in (None, other.noun)]
        raise PermgenError(f"unknown family {brief(name)}; {suggestion(name, known)}")
    if noun not in (None, family.noun):
        raise PermgenError(f"{brief(name)} is a family of {family.noun}s: call {family.noun}s()")
    return family


def _pattern_class(n: int, base: int, digits: str, more: Iterable[Any] = ()) -> PatternClass:
    return PatternClass(n, base, [*wall_patterns.as_patterns(digits or ()), *more])


def _listing(
    function: Callable[..., Listing[T]],
    family: Family,
    language: Language[T],
    gray_code: Callable[[], GrayCode[T]],
    avoiding: Iterable[object],
    where: object,
    order: Order,
) -> Listing[T]:
    code = gray_code() if choice(order, "order", ("gray", "lex")) == "gray" else None
    if isinstance(where, Listing) and where.n != language.n:
        raise PermgenError(f"`where` lists objects of size {where.n}, not n = {language.n}")
    if isinstance(where, Iterable) and not callable(where) and not isinstance(where, str | bytes):
        where = tuple(map(language.tree.coerce, where))  # an iterator could not be read again
    if where is not None:
        language, code = subset(language, code, where)
    given = {"avoiding": tuple(map(str, avoiding)) or None, "where": where}
    given["order"] = None if order == "gray" else order
    keywords = tuple((name, value) for name, value in given.items() if value is not None)
    return Listing(Source(Recipe(function, (language.n, family.name), keywords), language, code))


def permutations(
    n: int,
    family: str = "permutations",
    *,
    avoiding: containment.Patterns = (),
    where: Callable[[Permutation], object] | Iterable[Iterable[int]] | None = None,
    order: Order = "gray",
) -> Listing[Permutation]:
    """Return the permutations of length n in a family, in the order J(L_n) of Algorithm M.

    `avoiding` adds patterns, and `where` a predicate or an explicit set. A language that is not
    zigzag has no such order, and is refused with a witness unless `order` is "lex".

    >>> list(permutations(3, avoiding="231"))
    [(1, 2, 3), (1, 3, 2), (3, 1, 2), (3, 2, 1), (2, 1, 3)]
    """
    n, named, more = (
        size(n, 0),
        find_family(family, "permutation"),
        containment.as_patterns(avoiding),
    )
    patterns = tuple(dict.fromkeys([*containment.as_patterns(named.avoids or ()), *more]))
    language, twin_code = Avoiders(n, patterns), None
    if named.twin and n and not more:
        base, digits = named.twin
        twin = _pattern_class(n + (base == BLOCK_ALIGNED), base, digits)
        language, twin_code = (
            TwinnedAvoiders(n, patterns, twin),
            twin.direct if twin.n == n else None,
        )
    return _listing(
        permutations, named, language, lambda: language.gray_code(twin_code), more, where, order
    )


def rectangulations(
    n: int,
    family: str = "generic",
    *,
    avoiding: wall_patterns.PatternLike | Iterable[wall_patterns.PatternLike] = (),
    where: Callable[[Rectangulation], object] | Iterable[Rectangulation] | None = None,
    order: Order = "gray",
) -> Listing[Rectangulation]:
    """Return the rectangulations with n rectangles in a family, in the order of Algorithm M□.

    `avoiding` adds patterns, and `where` a predicate or an explicit set. The order "lex" sorts by
    the insertion points of r_2, r_3 and so on, and needs no zigzag set.

    >>> rectangulations(5, avoiding="12").count()
    114
    """
    n, named = size(n, 1), find_family(family, "rectangulation")
    more = wall_patterns.as_patterns(avoiding)
    assert named.base is not None
    language = _pattern_class(n, named.base, named.avoids, more)
    return _listing(rectangulations, named, language, language.gray_code, more, where, order)
