"""The order of weights in packed keys, and the heap of the quick minimum spanning forest."""

from __future__ import annotations

from dyngraph._support.arrays import NONE
from dyngraph._support.slot_weights import ROUNDED, SlotHeap, SlotWeights, short_key
from proofs.contracts.harnesses import about, pick


class _Symbolic(SlotWeights):
    def is_lighter(self, a: int, b: int) -> bool:
        return bool(self.weights[a] < self.weights[b])


@about(short_key)
def short_keys(a: int, a_is_float: bool, b: int, b_is_float: bool) -> bool:
    """Of any two weights in order, the first has the lesser key, or both have one rounded key.

    pre: a < b or (a == b and b_is_float and not a_is_float)
    post: __return__
    """
    first, second = short_key(a, a_is_float), short_key(b, b_is_float)
    return first < second or (first == second and first % 4 == ROUNDED)


@about(SlotHeap._settle, SlotHeap.remove)
def heap_removal(weights: tuple[int, int, int, int, int, int], which: int) -> bool:
    """Taking any slot from a heap of 6 with any weights leaves the others in order and in place.

    pre: all(weights[(at - 1) // 2] <= weights[at] for at in range(1, 6))
    post: __return__
    """
    order = _Symbolic()
    order.weights = list(weights)
    heap, gone = SlotHeap(order), pick(which, range(6))
    heap.make_room(6)
    for slot in range(6):
        heap.add(slot)
    heap.remove(gone)
    left = [heap.slots[at] for at in range(heap.count)]
    places = [NONE if slot == gone else left.index(slot) for slot in range(6)]
    in_order = all(weights[left[(at - 1) // 2]] <= weights[left[at]] for at in range(1, 5))
    return in_order and len(left) == 5 and list(heap.place) == places
