"""The verdict on a listing, as data."""

from __future__ import annotations

import json
from dataclasses import dataclass, field, fields
from typing import Any, Final, Generic, Literal, TypeVar

from permgen.core.checks import brief
from permgen.core.errors import PermgenError
from permgen.core.jumps import Jump
from permgen.rect.rectangulation import Rectangulation
from permgen.verification.wording import describe

T = TypeVar("T")

FORMAT: Final = 1

Expect = Literal["set", "gray", "order"]
Order = Literal["reference", "reverse", "rotation", "reversed rotation", "other"]


@dataclass(frozen=True)
class Case(Generic[T]):
    """One fault. `line` counts from 1, and so does `item`, which is given inside a list of items.

    `found` is the object that stands there, or `text` if none can be read. `other_line` holds the
    first copy of a duplicate, or the item before a step. `expected` is a missing object, or the
    one that the reference reaches by `jump`. A stranger contains `pattern` at `places`:
    positions from 1, or wall numbers.
    """

    reason: str
    line: int | None = None
    item: int | None = None
    found: T | None = None
    text: str | None = None
    other_line: int | None = None
    expected: T | None = None
    jump: Jump | None = None
    pattern: str | None = None
    places: tuple[int, ...] = ()


@dataclass(frozen=True)
class Faults(Generic[T]):
    """The total and the first cases of one kind of fault. It is true if there are any.

    If `exact` is false, the reference was too long to finish, and `total` is a lower bound.
    """

    total: int = 0
    cases: tuple[Case[T], ...] = ()
    exact: bool = True

    def __bool__(self) -> bool:
        return self.total > 0


@dataclass(frozen=True, repr=False)
class Report(Generic[T]):
    """What `verify` found. It is true if `ok`, and `str` gives it in words and pictures.

    `gray`, `minimal` and `cyclic` are None where an unreadable line leaves them open. `unit` says
    whether a case's `line` counts lines, or the items of an iterable.
    """

    ok: bool
    listing: str
    kind: Literal["permutation", "rectangulation"]
    n: int
    expect: Expect
    prefix: bool
    up_to: str | None
    base: int | None
    unit: Literal["line", "item"]
    items: int
    well_formed: bool
    members: bool
    distinct: bool
    complete: bool
    gray: bool | None
    minimal: bool | None
    cyclic: bool | None
    order: Order
    malformed: Faults[T] = field(default_factory=Faults)
    strangers: Faults[T] = field(default_factory=Faults)
    duplicates: Faults[T] = field(default_factory=Faults)
    missing: Faults[T] = field(default_factory=Faults)
    non_jumps: Faults[T] = field(default_factory=Faults)
    non_minimal: Faults[T] = field(default_factory=Faults)
    misordered: Faults[T] = field(default_factory=Faults)
    hint: str | None = None
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<Report on {self.items} items for {self.listing}: {'ok' if self else 'FAILED'}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Report.from_json, (self.to_json(),)

    def to_json(self) -> str:
        """Return the report as one JSON object, whose field "format" is its version."""
        return json.dumps({"format": FORMAT, **_plain(self)})

    @staticmethod
    def from_json(text: str | bytes) -> Report[Any]:
        """Read what `to_json` or `permgen verify --json` wrote."""
        try:
            data = json.loads(text)
            if (version := data.pop("format")) != FORMAT:
                raise PermgenError(f"its format is {brief(version)}, and this release reads 1")
            read = Rectangulation if data["kind"] == "rectangulation" else tuple
            for name, value in data.items():
                data[name] = _faults(value, read) if isinstance(value, dict) else value
            return Report(**{**data, "notes": tuple(data["notes"])})
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            cause = f"it lacks the field {error}" if isinstance(error, KeyError) else error
            raise PermgenError(f"{brief(text, 40)} is no report of permgen: {cause}") from None


def _plain(value: Any) -> Any:
    if isinstance(value, Report | Faults | Case):
        return {f.name: _plain(getattr(value, f.name)) for f in fields(value)}
    if isinstance(value, Rectangulation):
        return value.boxes()
    if isinstance(value, Jump):
        return value._asdict()
    if isinstance(value, int) and value.bit_length() > 10_000:
        return hex(value)  # JSON readers refuse so many digits
    return [_plain(x) for x in value] if isinstance(value, tuple) else value


def _faults(data: dict[str, Any], read: Any) -> Faults[Any]:
    readers = {"found": read, "expected": read, "jump": lambda d: Jump(**d), "places": tuple}
    cases: list[Case[Any]] = [
        Case(**{k: readers[k](v) if k in readers and v is not None else v for k, v in case.items()})
        for case in data["cases"]
    ]
    total = data["total"]
    return Faults(int(total, 16) if isinstance(total, str) else total, (*cases,), data["exact"])


class Tally(Generic[T]):
    """Collects one kind of fault, and keeps the first `most` cases by their place in the input."""

    def __init__(self, most: int) -> None:
        self.most, self.total = most, 0
        self.kept: list[tuple[int, Any]] = []

    def add(self, index: int, case: Any) -> None:
        """Count a fault. `case` is a `Case`, or a function that makes it only if it is shown."""
        self.total += 1
        if len(self.kept) < self.most or (self.kept and index < self.kept[-1][0]):
            self.kept = sorted([*self.kept, (index, case)], key=lambda x: x[0])[: self.most]

    def faults(self, exact: bool = True) -> Faults[T]:
        """Return the result."""
        cases = tuple(case() if callable(case) else case for _, case in self.kept)
        return Faults(self.total, cases, exact)
