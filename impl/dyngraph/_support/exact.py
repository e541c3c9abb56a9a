"""The order and the sums of ints and floats, never rounded, so a term leaves without drift."""

from __future__ import annotations

from math import inf
from typing import Any, Final

# Every finite float is a whole number of units of 2^-1074.
UNIT_BITS: Final = 1074
_UNITS_IN_ONE: Final[Any] = 1 << UNIT_BITS
# The low bits of a sum count the floats among its terms.
_COUNT_BITS: Final = 32
# Up to 2^53 every int is a float, and from there every float is an int.
_EXACT_BITS: Final = 53


def units_of(value: int | float) -> int:
    """How many times 2^-1074 it is."""
    # Typed as a union, compiled code could round a large int to a double.
    exact: Any = value
    numerator, denominator = exact.as_integer_ratio()
    units: int = numerator << (UNIT_BITS + 1 - denominator.bit_length())
    return units


def rank_of(weight: int | float) -> int:
    """An integer that orders the weights exactly, and is far shorter than their units.

    >>> pairs = [(-1, -0.5), (0, 5e-324), (2.0**53, 2**53 + 1), (1, 1.0)]
    >>> [rank_of(a) < rank_of(b) for a, b in pairs]
    [True, True, True, False]
    """
    # Compiled code rounds an `int | float` in arithmetic to a double.
    units = units_of(weight)
    size = abs(units)
    if size >> (UNIT_BITS + _EXACT_BITS):
        rank = ((UNIT_BITS + 1) << _EXACT_BITS) + (size >> UNIT_BITS)
    else:
        exponent = max(size.bit_length() - _EXACT_BITS, 0)
        rank = (exponent << _EXACT_BITS) + (size >> exponent)
    return rank if units > 0 else -rank


def precedes(first: Any, second: Any) -> bool:
    """Whether one weight comes before another: by value, and an int before an equal float."""
    if first == second:
        return isinstance(second, float) and not isinstance(first, float)
    return bool(first < second)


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
