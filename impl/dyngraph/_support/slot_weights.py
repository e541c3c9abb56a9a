"""A weight for each slot of an edge table, compared exactly, and a heap of slots in that order."""

from __future__ import annotations

from typing import Any, Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.exact import precedes, rank_of
from dyngraph._support.native import extend, i32, i64, vec

_DROPPED_BITS: Final = 5
_LIMIT: Final = 1 << 59
ROUNDED: Final = 2
"""The bit of a short key which says that unequal weights may share it."""


def short_key(rank: int, is_float: bool) -> int:
    """A machine integer that never contradicts the order of the weights.

    post: -(2**62) < __return__ < 2**62
    """
    coarse = rank >> _DROPPED_BITS
    if coarse >= _LIMIT or coarse <= -_LIMIT:
        return ((_LIMIT if coarse > 0 else -_LIMIT) << 2) + ROUNDED
    if coarse << _DROPPED_BITS != rank:
        return (coarse << 2) + ROUNDED
    return (coarse << 2) + (1 if is_float else 0)


class SlotWeights:
    """A slot without a weight has None. Most comparisons read only the packed `keys`."""

    def __init__(self) -> None:
        self.weights: list[Any] = []
        self.keys = vec[i64]([])

    def make_room(self, slots: int) -> None:
        more = slots - len(self.weights)
        self.keys = extend(self.keys, vec[i64]([0] * more))
        self.weights.extend([None] * more)

    def put(self, slot: int, weight: Any) -> None:
        self.weights[slot] = weight
        self.keys[slot] = short_key(rank_of(weight), isinstance(weight, float))

    def is_lighter(self, a: i64, b: i64) -> bool:
        """An int counts as lighter than an equal float."""
        of_a: i64 = self.keys[a]
        of_b: i64 = self.keys[b]
        if of_a != of_b or not of_a & ROUNDED:
            return of_a < of_b
        return precedes(self.weights[a], self.weights[b])


class SlotHeap:
    """A binary heap of the first `count` of `slots`. Any other slot has the `place` NONE."""

    def __init__(self, order: SlotWeights) -> None:
        self.slots = filled(0, NONE)
        self.place = filled(0, NONE)
        self.count: i64 = 0
        self._order = order

    def make_room(self, slots: int) -> None:
        self.slots = padded(self.slots, slots, NONE)
        self.place = padded(self.place, slots, NONE)

    def add(self, slot: i64) -> None:
        self.count += 1
        self._settle(slot, self.count - 1)

    def remove(self, slot: i64) -> None:
        self.count -= 1
        last: i64 = self.slots[self.count]
        if last != slot:
            self._settle(last, self.place[slot])
        self.place[slot] = NONE

    def _settle(self, slot: i64, hole: i64) -> None:
        """Move a hole up or down until `slot` fits it."""
        order = self._order
        while hole > 0 and order.is_lighter(slot, self.slots[(hole - 1) >> 1]):
            hole = self._fill(hole, (hole - 1) >> 1)
        while (child := 2 * hole + 1) < self.count:
            if child + 1 < self.count and order.is_lighter(
                self.slots[child + 1], self.slots[child]
            ):
                child += 1
            if not order.is_lighter(self.slots[child], slot):
                break
            hole = self._fill(hole, child)
        self.slots[hole] = i32(slot)
        self.place[slot] = i32(hole)

    def _fill(self, hole: i64, source: i64) -> i64:
        moved = self.slots[hole] = self.slots[source]
        self.place[moved] = i32(hole)
        return source
