"""Which lines hold objects. Whatever else is passed over is blank, a comment, or noted."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from permgen.core.checks import brief, shorten
from permgen.formats.brackets import CALL, Brackets
from permgen.formats.fields import is_permuta_word
from permgen.formats.lines import decoded

MAX_TITLES = 5

_PLAIN = re.compile(r"[0-9][0-9 |]*")
# Invisible marks, the minus sign, and the full-width forms of ASCII.
_PLAINER = {0xFEFF: "", 0x200B: "", 0x1A: "", 0x2212: "-"}
_PLAINER |= {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)}
_OPENING = re.compile(rf"(?:[A-Za-z_]\w*\s*=\s*)?(?:{CALL}|[\[({{])")
_LABEL = re.compile(r"[0-9]+(?::|\)\s|\.\s(?!.*[0-9]\.))\s*(?=\S)")
_CYCLES = re.compile(r"\([0-9 ,]+\)\s*\(")
_TRAILER = re.compile(r"\.*(?:number of rectangulations: (-?[0-9]{1,30})|(output limit reached))")
_INDEX_HEADER = re.compile(r'(?i)"?(?:|index|rank|id|no\.?|nr\.?|row)"?\s*[,;\t]')
_FIRST_FIELD = re.compile(r'"?[0-9]+"?\s*[,;\t]\s*')


class Record(NamedTuple):
    """The text or the numbers of one object, or else a problem. `listed` if in a container."""

    line: int
    data: Any
    text: str
    problem: str = ""
    listed: bool = False


class Records:
    """The records among some lines; anything that is not text is a record as it stands."""

    def __init__(self, boxes: bool, blank_is_empty: bool) -> None:
        self.boxes, self.blank_is_empty = boxes, blank_is_empty
        self.brackets = Brackets(boxes)
        self.titles: list[tuple[int, str]] = []
        self.trailers: list[str] = []
        self.announced: int | None = None
        self.begun = self.index_column = self.labels = False
        self.multi_line: bool | None = None

    def of(self, lines: Iterable[Any]) -> Iterator[Record]:
        """Yield the records."""
        for number, line in enumerate(_one_by_one(lines), 1):
            if not isinstance(line, str):
                self.begun = True
                yield Record(number, line, "")
                continue
            is_plain = line.isascii() and "\x1a" not in line
            text = (line if is_plain else line.translate(_PLAINER)).strip()
            if self.brackets.stack:
                yield from self._bracketed(text, number)
            elif _PLAIN.fullmatch(text):
                self.begun = True
                yield Record(number, text, text)
            elif not text and self.blank_is_empty:
                yield Record(number, [], text)
            elif text.strip(",;\t ") and not text.startswith(("#", "//", "```")):
                yield from self._line(text, number, line)
        yield from (Record(f.line, None, "", f.problem) for f in self.brackets.abandon())
        if self.titles and not self.begun:  # such as the message of a program that crashed
            yield Record(
                self.titles[0][0], None, self.titles[0][1], "no object follows these words"
            )

    def _line(self, text: str, number: int, line: str) -> Iterator[Record]:
        if self.boxes and (trailer := _TRAILER.fullmatch(text)):
            if trailer[1]:
                self.announced = (self.announced or 0) + int(trailer[1])
            if len(self.trailers) < MAX_TITLES:
                self.trailers.append(f"line {number} is a trailer: {brief(text)}")
            return
        if not self.begun and len(self.titles) < MAX_TITLES and _is_title(text):
            self.titles.append((number, text))
            self.index_column = bool(_INDEX_HEADER.match(line.lstrip("\ufeff")))
            return
        self.begun, body = True, text
        if label := (_FIRST_FIELD if self.index_column else _LABEL).match(text):
            self.labels, body = True, text[label.end() :]
        if body[:1] == body[-1:] == '"' and _OPENING.match(body, 1):
            body = body[1:-1]  # a CSV cell that holds a list
        word = body.partition("#")[0].strip()
        if not _OPENING.match(body) or (not self.boxes and is_permuta_word(word)):
            yield Record(number, word, text)
        elif not self.boxes and _CYCLES.match(body):
            problem = "this is ambiguous: cycles, or several permutations; use one-line notation"
            yield Record(number, None, text, problem)
        else:
            yield from self._bracketed(body, number)

    def _bracketed(self, text: str, number: int) -> Iterator[Record]:
        brackets, shown, sound = self.brackets, shorten(text), True
        for found in brackets.feed(text, number):
            sound = sound and not found.problem
            own = shown if found.line == number and not found.listed else ""
            yield Record(found.line, found.data, own, found.problem, found.listed)
        # The first line decides, so that in a file of whole lines a cut one spoils no other.
        if self.multi_line is None:
            self.multi_line = bool(brackets.stack)
        if not self.multi_line:
            yield from (Record(number, None, shown, f.problem) for f in brackets.abandon() if sound)

    def remarks(self) -> list[str]:
        """Say what was passed over, the authors' trailers apart."""
        titles = self.titles if self.begun else []
        found = [f"line {i} is taken for a title or header: {brief(text)}" for i, text in titles]
        if self.labels:
            found.append("the first number on a line is taken for its index")
        if self.brackets.ignored:
            found.append(f"these fields are ignored: {brief(list(self.brackets.ignored))}")
        return found


def _one_by_one(lines: Iterable[Any]) -> Iterator[Any]:
    """Split any text that holds several lines, lest a comment swallow those after it."""
    for item in lines:
        line = decoded(item) if isinstance(item, bytes) else item
        if isinstance(line, str) and ("\r" in line or 0 <= line.find("\n") < len(line) - 1):
            yield from re.split(r"\r\n?|\n", line.removesuffix("\n").removesuffix("\r"))
        else:
            yield line


def _is_title(text: str) -> bool:
    """Tell words, or the header of a table, from an object with a slip in it."""
    head = text[:200].partition("#")[0]
    if _OPENING.match(head.lstrip('"')) or (_OPENING.search(head) and head[:1].isdigit()):
        return False
    if re.match(r"[,;]0[,;]1\b", head) or not any(map(str.isalnum, head)):
        return True  # the header that pandas writes, or a rule
    letters, digits = sum(map(str.isalpha, head)), sum(map(str.isdigit, head))
    return letters > digits if head[0].isdigit() else 2 * letters >= digits or letters > 3
