"""Reading a listing as it really comes, from a path, an open file or any iterable."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import IO, Any, Literal, NamedTuple

from permgen.core.checks import brief, integer, shorten
from permgen.core.errors import PermgenError, notice
from permgen.formats import objects
from permgen.formats.lines import lines_of, text_lines
from permgen.formats.records import Record, Records
from permgen.perm.permutation import Permutation
from permgen.rect.rectangulation import Rectangulation

Items = str | os.PathLike[str] | IO[str] | IO[bytes] | Iterable[object]

_VOTERS = 5  # so that one odd line at the top does not decide the base


class Entry(NamedTuple):
    """One item as read: its value, or else its text and problem.

    `item` is its number, from 1, where the line alone does not identify it.
    """

    line: int
    item: int | None
    value: Any
    text: str = ""
    problem: str = ""

    @property
    def size(self) -> int:
        return self.value.n if isinstance(self.value, Rectangulation) else len(self.value)

    @property
    def place(self) -> str:
        """Where it stands, and its text if that is known."""
        item = "" if self.item is None else f", item {self.item}"
        return f"line {self.line}{item}" + (f" ({brief(self.text)})" if self.text else "")


class Reader:
    """One pass over an input. `base`, `unit` and the remarks are settled as it goes."""

    def __init__(
        self, source: Items, noun: str, base: int | None, y_down: bool, n: int | None = None
    ) -> None:
        self.source, self.boxes, self.y_down = source, noun == "rectangulation", y_down
        if self.boxes and base is not None:
            raise PermgenError(f"the base {brief(base)} is for permutations only")
        if y_down and not self.boxes:
            raise PermgenError("y downwards is for rectangulations only")
        self.base = None if base is None else integer(base, "the base", 0, 1)
        self.detected = base is None
        self.is_path = isinstance(source, str | os.PathLike)
        if isinstance(source, bytes) or not (self.is_path or isinstance(source, Iterable)):
            raise PermgenError(f"expected a path, an open file or an iterable, not {brief(source)}")
        name = os.fspath(source) if isinstance(source, str | os.PathLike) else None
        name = name if self.is_path else getattr(source, "name", None)
        self.name = {None: "the input", "<stdin>": "standard input"}.get(name, brief(name, 200))
        self.records = Records(self.boxes, n == 0)
        self.unit: Literal["line", "item"] = "line"

    def _lines(self) -> Iterator[Any]:
        source: Any = self.source
        if self.is_path:
            try:
                file = open(source, "rb")  # noqa: SIM115
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", None) or error
                hint = "; a str is a path, so pass text.splitlines()" * ("\n" in str(source))
                raise PermgenError(f"cannot read {self.name}: {cause}{hint}") from None
            with file:
                yield from lines_of(file, self.name)
        elif isinstance(source, io.TextIOBase):
            yield from text_lines(self.source, self.name)  # type: ignore[arg-type]
        elif isinstance(source, io.RawIOBase | io.BufferedIOBase):
            yield from lines_of(self.source, self.name)  # type: ignore[arg-type]
        else:
            for item in source:
                if not isinstance(item, str | bytes):
                    self.unit = "item"
                yield item

    def _entry(self, record: Record, item: int) -> Entry:
        """Return the entry; a permutation's values are not checked or shifted yet."""
        value: Any = None
        problem = record.problem
        if not problem:
            try:
                if self.boxes:
                    value = objects.rectangulation(record.data, self.y_down)
                else:
                    value = objects.entries(record.data)
            except PermgenError as error:
                problem = str(error)
        text = record.text or (brief(record.data) if problem and self.unit == "item" else "")
        return Entry(record.line, item if record.listed else None, value, shorten(text), problem)

    def _shifted(self, entry: Entry) -> Entry:
        if entry.value is None:
            return entry
        try:
            value = objects.permutation(entry.value, 1 if self.base is None else self.base)
        except PermgenError as error:
            text = entry.text or brief(entry.value)
            return Entry(entry.line, entry.item, None, text, str(error))
        return Entry(entry.line, entry.item, value, entry.text)

    def __iter__(self) -> Iterator[Entry]:
        found = (self._entry(r, i) for i, r in enumerate(self.records.of(self._lines()), 1))
        if self.boxes:
            yield from found
            return
        while self.base is None and (head := list(islice(found, _VOTERS))):
            votes = [objects.base_of(entry.value or ()) for entry in head]
            if bases := [base for base in votes if base is not None]:
                self.base = max(bases, key=bases.count)
            yield from map(self._shifted, head)
        yield from map(self._shifted, found)

    def remarks(self) -> list[str]:
        """Say what was passed over or guessed."""
        guessed = self.detected and self.base == 0
        return self.records.remarks() + ["the input is read as 0-based"] * guessed


def _values(reader: Reader) -> Iterator[Any]:
    told = 0
    for entry in chain(reader, [None]):
        if not told or entry is None:
            remarks = reader.records.remarks()
            for remark in remarks[max(told - 1, 0) :]:
                notice(f"{reader.name}: {remark}")
            told = len(remarks) + 1
        if entry is not None:
            if entry.value is None:
                place = entry.place.replace("line", reader.unit, 1)
                raise PermgenError(f"{reader.name}, {place}: {entry.problem}")
            yield entry.value


def read_permutations(source: Items, *, base: Literal[0, 1] | None = None) -> Iterator[Permutation]:
    """Yield the permutations of a path, an open file or an iterable of lines or sequences.

    Values count from `base`, which is detected by default. A bad line raises `PermgenError`.

    >>> list(read_permutations(["Perm((1, 3, 0, 2))", "3,2,1,0"]))
    [(2, 4, 1, 3), (4, 3, 2, 1)]
    """
    return _values(Reader(source, "permutation", base, False))


def read_rectangulations(source: Items, *, y_down: bool = False) -> Iterator[Rectangulation]:
    """Yield the rectangulations of a path, an open file or an iterable of lines or drawings.

    >>> print(*read_rectangulations(["[[0, 0.5, 1, 1], [0, 0, 1, 1/2]]"]))
    0 1 1 2 | 0 0 1 1
    """
    return _values(Reader(source, "rectangulation", None, y_down))


def read_one(text: str, noun: str, base: int | None, y_down: bool) -> tuple[Any, int]:
    """Return the one object of a command-line argument, and its size."""
    reader = Reader([text], noun, base, y_down, 0 if noun == "permutation" else None)
    reader.records.begun = True  # an argument has no title
    found = list(islice(reader, 2))
    if found and found[0].value is None:
        raise PermgenError(f"{brief(text)} is no {noun}: {found[0].problem}")
    if len(found) != 1:
        raise PermgenError(f"{brief(text)} must be exactly one {noun}")
    for remark in reader.remarks():
        notice(remark)
    return found[0].value, found[0].size
