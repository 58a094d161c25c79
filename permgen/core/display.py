"""Hooks by which the top floor lends its notebook pictures to the values below it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

renderers: dict[str, Callable[[Any], str]] = {}
"""Filled by the package's `__init__`, under the keys "svg" and "html"."""
