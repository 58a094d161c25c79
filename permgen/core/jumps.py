"""The description of a jump, for values in a permutation and for rectangles alike."""

from __future__ import annotations

from typing import Final, Literal, NamedTuple

from permgen.core.checks import choice

Direction = Literal["left", "right"]

LEFT: Final = 0
RIGHT: Final = 1
DIRECTIONS: Final[tuple[Direction, Direction]] = ("left", "right")


class Jump(NamedTuple):
    """A jump of the value `mover`, or of the rectangle with that index, by `steps` steps."""

    mover: int
    direction: Direction
    steps: int

    def __str__(self) -> str:
        return f"{self.mover} {self.direction} {self.steps}"


def sign(direction: Direction) -> int:
    """Return -1 for "left" and 1 for "right"."""
    return -1 if choice(direction, "direction", DIRECTIONS) == "left" else 1
