"""The numbers on a line without brackets. They are read exactly, and never evaluated."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction

from permgen.core.checks import brief
from permgen.core.errors import PermgenError

Number = int | Decimal | Fraction

MAX_DIGITS = 400
MAX_OBJECT = 2**22
"""Characters in the text of one object."""

NUMBER = r"[-+]?(?:[0-9]+/[0-9]+|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
_NUMBER = re.compile(NUMBER)
_SEPARATOR = re.compile(r"\s*[,;|]\s*|\s+")
_BRACKETED_DIGITS = re.compile(r"\(([0-9]{1,9})\)|([0-9])")
_JUMP = re.compile(r"[0-9]+ (left|right) [0-9]+")


def number(text: str) -> Number:
    """Read an integer, a decimal or a fraction."""
    if len(text) > MAX_DIGITS or len(text.lower().partition("e")[2].lstrip("+-0")) > 3:
        if _NUMBER.fullmatch(text):
            raise PermgenError(f"the number {brief(text, 40)} has too many digits")
    elif text.isascii() and text.isdigit():
        return int(text)
    if not _NUMBER.fullmatch(text):
        raise PermgenError(f"{brief(text, 40)} is not a number" if text else "a field is empty")
    if "/" in text and not int(text.partition("/")[2]):
        raise PermgenError(f"{brief(text, 40)} divides by zero")
    return Fraction(text) if "/" in text else Decimal(text)


def _fields(text: str) -> list[str]:
    if len(text) > MAX_OBJECT:
        raise PermgenError(f"one object may have {MAX_OBJECT} characters at most")
    if _JUMP.fullmatch(text):
        raise PermgenError("this is a jump, where an object is needed")
    return _SEPARATOR.split(text.replace('"', " ").replace("'", " ").strip(" \t,;|"))


def is_permuta_word(text: str) -> bool:
    """Tell whether this is a word like (10)(9)(0), or like 12(10)3."""
    return "(" in text and len(text) <= MAX_OBJECT and not _BRACKETED_DIGITS.sub("", text)


def permutation_numbers(text: str) -> list[Number]:
    """Read entries with separators, or one run of digits."""
    if is_permuta_word(text):
        return [int(a or b) for a, b in _BRACKETED_DIGITS.findall(text)]
    fields = _fields(text)
    if len(fields) == 1 and fields[0].isascii() and fields[0].isdigit():
        if len(fields[0]) > 10:
            raise PermgenError("a run of more than 10 digits is ambiguous: separate the entries")
        return list(map(int, fields[0]))
    return list(map(number, fields))


def box_numbers(text: str) -> list[list[Number]]:
    """Read boxes that are joined by |, or else every four numbers as a box."""
    if "|" in text and len(text) <= MAX_OBJECT:
        parts = text.strip(" \"'|,;").split("|")
        if any(len(part.split()) > 1 or "," in part for part in parts):
            return [list(map(number, _fields(part.strip()))) for part in parts]
    return in_fours(list(map(number, _fields(text))))


def in_fours(numbers: list[Number]) -> list[list[Number]]:
    """Cut a flat row into boxes."""
    if len(numbers) % 4:
        raise PermgenError(f"{len(numbers)} numbers do not make boxes of four")
    return [numbers[i : i + 4] for i in range(0, len(numbers), 4)]
