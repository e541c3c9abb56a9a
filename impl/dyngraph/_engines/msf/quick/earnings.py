"""What a load and insertions would have cost `hdt`, and so the quick engine may spend.

`hdt` builds a stage for each edge that closes a cycle, and builds it into another each time that
the edges after it have doubled. So an edge that lasts costs it several times as much as one that is
soon deleted. Its deletions can be as cheap as the quick engine's, and so earn nothing here.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64
from dyngraph._support.slot_weights import SlotHeap

_LASTING: Final = 128
"""An edge has lasted once so many have entered the heap after it."""
_WORTH_OF_LASTING: Final = 5


class Earnings:
    """An edge that closes a cycle earns `per_cycle` steps, and more if it lasts in the heap."""

    def __init__(self, heap: SlotHeap, per_cycle: i64) -> None:
        self.per_cycle = per_cycle
        self._heap = heap
        # The latest entries stand in a ring, where each slot knows its last place.
        self._ring = filled(_LASTING, NONE)
        self._place = filled(0, NONE)
        self._next: i64 = 0

    def make_room(self, slots: int) -> None:
        self._place = padded(self._place, slots, NONE)

    def of_the_load(self, graph: EdgeTable) -> i64:
        """The first stage is built on the ends of the non-tree edges. Each earns `per_cycle`."""
        is_end = filled(graph.n, 0)
        ends: i64 = 0
        for at in range(2 * self._heap.count):
            end = graph.head[2 * self._heap.slots[at >> 1] + (at & 1)]
            ends += 1 - is_end[end]
            is_end[end] = 1
        return self.per_cycle * ends

    def entering(self, slot: i64) -> i64:
        """A slot is about to enter the heap. Returns what an earlier one has earned by lasting."""
        at = self._next
        old = self._ring[at]
        lasted = old != NONE and self._place[old] == at and self._heap.place[old] != NONE
        self._ring[at] = i32(slot)
        self._place[slot] = i32(at)
        self._next = (at + 1) % _LASTING
        return _WORTH_OF_LASTING * self.per_cycle if lasted else 0
