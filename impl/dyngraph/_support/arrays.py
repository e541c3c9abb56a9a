"""Making packed arrays of machine integers."""

from __future__ import annotations

from typing import Final

from dyngraph._support.native import extend, i32, vec

NONE: Final = -1
"""In place of a vertex, an edge or an arc."""
LONGEST: Final = (1 << 30) - 1
"""No array is longer, so that twice an index, or twice a count of items, fits in 32 bits."""


def filled(length: int, value: int) -> vec[i32]:
    """An array that has one value throughout."""
    _refuse_too_long(length)
    return vec[i32]([value] * length)


def padded(array: vec[i32], length: int, value: int) -> vec[i32]:
    """What takes the place of `array`: its items, and then `value` up to `length`."""
    _refuse_too_long(length)
    return extend(array, filled(length - len(array), value))


def _refuse_too_long(length: int) -> None:
    if length > LONGEST:
        raise MemoryError("the graph has more vertices or edges than 32-bit indexes can hold")
