"""The checks, one module for each part of the paper. Importing this package registers them."""

from proofs_check.statements import (
    blocks,
    classes,
    gray_codes,
    jumps,
    languages,
    lattices,
    maps,
    running_times,
    stack,
    structure,
    tables,
    tameness,
)

__all__ = [
    "blocks",
    "classes",
    "gray_codes",
    "jumps",
    "languages",
    "lattices",
    "maps",
    "running_times",
    "stack",
    "structure",
    "tables",
    "tameness",
]
