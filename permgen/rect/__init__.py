"""Rectangulations: the value, its operations and patterns, and the slow routes to a Gray code."""

from permgen.rect.alignment import Block, blocks, is_block_aligned
from permgen.rect.drawing import Box
from permgen.rect.jumps import jump, jump_between, minimal_jump
from permgen.rect.operations import (
    InsertionPoint,
    columns,
    delete,
    insert,
    insertion_points,
    is_bottom_based,
    is_right_based,
    reflect,
)
from permgen.rect.patterns import (
    P1,
    P2,
    P3,
    P4,
    P5,
    P6,
    P7,
    P8,
    Pattern,
    WallPattern,
    avoids,
    contains,
    is_guillotine,
    parse_pattern,
)
from permgen.rect.rectangulation import Rectangulation
from permgen.rect.routes import algorithm_j, recursive_order, zigzag_witness
from permgen.rect.walls import Adjacency, Joint, Wall

__all__ = [
    "P1",
    "P2",
    "P3",
    "P4",
    "P5",
    "P6",
    "P7",
    "P8",
    "Adjacency",
    "Block",
    "Box",
    "InsertionPoint",
    "Joint",
    "Pattern",
    "Rectangulation",
    "Wall",
    "WallPattern",
    "algorithm_j",
    "avoids",
    "blocks",
    "columns",
    "contains",
    "delete",
    "insert",
    "insertion_points",
    "is_block_aligned",
    "is_bottom_based",
    "is_guillotine",
    "is_right_based",
    "jump",
    "jump_between",
    "minimal_jump",
    "parse_pattern",
    "recursive_order",
    "reflect",
    "zigzag_witness",
]
