"""Sums of ints and floats that never round, so a term can be taken out again without drift."""

from __future__ import annotations

from math import inf
from typing import Any, Final

# Every finite float is a whole number of units of 2^-1074.
UNIT_BITS: Final = 1074
_UNITS_IN_ONE: Final[Any] = 1 << UNIT_BITS
# The low bits of a sum count the floats among its terms.
_COUNT_BITS: Final = 32


def units_of(value: int | float) -> int:
    """How many times 2^-1074 it is."""
    # Typed as a union, compiled code could round a large int to a double.
    exact: Any = value
    numerator, denominator = exact.as_integer_ratio()
    units: int = numerator << (UNIT_BITS + 1 - denominator.bit_length())
    return units


def term(value: int | float) -> int:
    """An integer to add or subtract in place of `value`."""
    return (units_of(value) << _COUNT_BITS) + int(isinstance(value, float))


def total(terms: int) -> int | float:
    """The value of a sum of terms: an int if all were, and otherwise the nearest float."""
    units = terms >> _COUNT_BITS
    if terms == units << _COUNT_BITS:
        return units >> UNIT_BITS
    # Python's own division, which rounds the exact quotient once.
    exact: Any = units
    try:
        quotient: int | float = exact / _UNITS_IN_ONE
    except OverflowError:
        return inf if units > 0 else -inf
    return quotient
