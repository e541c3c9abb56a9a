"""Approximate counters, one for each level, packed in one integer (Thorup §10).

A counter is a float: mantissa * 2^exponent, with `precision` bits of mantissa, and always rounded
down. From its low end, a field holds the mantissa, a carry bit, the exponent and a guard bit. The
mantissa's top bit is set unless the exponent is 0, so fields compare as their values do.
"""

from __future__ import annotations

from operator import mul
from typing import Final

from dyngraph._engines.connectivity.incidence import group_of
from dyngraph._support.idioms import set_bits
from dyngraph_spec.invariants.incidence import KINDS, PRIMARY

_EXPONENT_BITS: Final = 6


def exponent_of(count: int, precision: int) -> int:
    """How many low bits of `count` its float drops.

    pre: 0 <= count < 2**16 and 1 <= precision <= 16
    post: all((__return__ + precision > k) == (k < precision or count >= 2**k) for k in range(17))
    """
    # crosshair: per_condition_timeout=10
    return max(count.bit_length() - precision, 0)


class FloatMaps:
    """Arithmetic on maps from the levels to counters. The empty map is 0.

    Maps that have no level in common are joined by `|`.
    """

    def __init__(self, levels: int, precision: int) -> None:
        self.precision = precision
        self._width = precision + _EXPONENT_BITS + 2
        self._field = (1 << self._width) - 1
        self._ones = sum(1 << self._width * level for level in range(levels))
        self._mantissas = self._in_every_field((1 << precision) - 1)
        self._above_mantissas = self._in_every_field(self._field) ^ self._mantissas
        self._exponents = self._in_every_field((1 << _EXPONENT_BITS) - 1)
        self._survivors = [
            self._in_every_field((1 << precision) - 1 >> (1 << bit))
            for bit in range(_EXPONENT_BITS)
        ]
        self._primaries = sum(1 << group_of(level, PRIMARY) for level in range(levels))
        self._masks: dict[int, int] = {}
        self.inexact_sums = 0

    def _in_every_field(self, value: int) -> int:
        # With `*`, compiled code aborts if Ctrl-C meets a product of long ints.
        product: int = mul(self._ones, value)
        return product

    def single(self, level: int, count: int) -> int:
        """The map with one counter."""
        exponent = exponent_of(count, self.precision)
        return (exponent << self.precision + 1 | count >> exponent) << self._width * level

    def value(self, weights: int, level: int) -> int:
        """One counter of a map."""
        field = weights >> self._width * level & self._field
        return (field & (1 << self.precision) - 1) << (field >> self.precision + 1)

    def below(self, weights: int, level: int) -> int:
        """A map without the counters from `level` on."""
        return weights & (1 << self._width * level) - 1

    def select(self, weights: int, marks: int) -> int:
        """The counters of the levels whose primary group is in `marks`."""
        marks &= self._primaries
        mask = self._masks.get(marks)
        if mask is None:
            mask = sum(self._field << self._width * (group // KINDS) for group in set_bits(marks))
            self._masks[marks] = mask
        return weights & mask

    def add(self, first: int, second: int) -> int:
        """Add all levels at once. Each sum is the exact one, rounded down to the precision."""
        total = first + second
        if not total & self._above_mantissas or not first or not second:
            return total
        self.inexact_sums += 1
        ones, precision, guard = self._ones, self.precision, self._width - 1
        first_is_larger = (first | ones << guard) - second >> guard & ones
        swap = (first ^ second) & ~self._fields(first_is_larger)
        larger, smaller = first ^ swap, second ^ swap
        total = larger + self._aligned(smaller, larger)
        carries = total >> precision & ones
        sums = total & (self._mantissas | ones << precision)
        halves = sums >> 1 & self._mantissas
        return (total ^ (sums ^ halves) & self._fields(carries)) + (carries << precision + 1)

    def _aligned(self, smaller: int, larger: int) -> int:
        """The mantissas of `smaller` at the exponents of `larger`: a shift for each bit of gap."""
        at = self.precision + 1
        gaps = (larger >> at & self._exponents) - (smaller >> at & self._exponents)
        mantissas = smaller & self._mantissas
        bit = 0
        while gaps:
            odd = gaps & self._ones
            shifted = mantissas >> (1 << bit) & self._survivors[bit]
            mantissas ^= (mantissas ^ shifted) & self._fields(odd)
            gaps = (gaps ^ odd) >> 1
            bit += 1
        return mantissas

    def _fields(self, flags: int) -> int:
        """Fill each field whose lowest bit is set."""
        return (flags << self._width) - flags
