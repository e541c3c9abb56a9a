"""A heap of integers that puts itself in order only when its least key has gone."""

from __future__ import annotations

from heapq import heapify, heappop, heappush


class Meter:
    """A count of elementary steps, shared by the parts of one structure."""

    __slots__ = ("work",)

    def __init__(self) -> None:
        self.work = 0


class LazyHeap:
    """A bag of integers. `add` and `remove` take O(1) amortized time.

    So does `least`, while its last answer is still in the bag or was undercut. Otherwise it pays
    O(log n) for each change that it has not yet paid for.

    >>> heap = LazyHeap(Meter())
    >>> for key in (5, 3, 3, 8):
    ...     heap.add(key)
    >>> heap.remove(3); heap.least()
    3
    >>> heap.remove(3); heap.least()
    5
    """

    __slots__ = ("_floor", "_meter", "_ordered", "_unordered", "counts")

    def __init__(self, meter: Meter) -> None:
        self.counts: dict[int, int] = {}
        self._meter = meter
        # No key is below the floor, so the floor is the least whenever it is a key.
        self._floor = 0
        # Between them these have every key, and some that are gone. Most heaps never need them.
        self._ordered: list[int] | None = None
        self._unordered: list[int] | None = None

    def add(self, key: int) -> None:
        """Add one copy of `key`."""
        self._meter.work += 1
        if not self.counts or key < self._floor:
            self._floor = key
        copies = self.counts.get(key, 0)
        self.counts[key] = copies + 1
        if not copies and self._unordered is not None:
            self._unordered.append(key)

    def remove(self, key: int) -> None:
        """Remove one copy of `key`, which must be there."""
        self._meter.work += 1
        copies = self.counts[key]
        if copies > 1:
            self.counts[key] = copies - 1
            return
        del self.counts[key]
        ordered, unordered = self._ordered, self._unordered
        if ordered is None or unordered is None:
            return
        if len(ordered) + len(unordered) > 2 * len(self.counts):
            self._ordered = self._unordered = None

    def least(self) -> int:
        """The least key. The heap must not be empty."""
        if self._floor in self.counts:
            return self._floor
        ordered, unordered = self._ordered, self._unordered
        if ordered is None or unordered is None:
            ordered, unordered = list(self.counts), []
            heapify(ordered)
            self._ordered, self._unordered = ordered, unordered
            self._meter.work += len(ordered)
        depth = (len(ordered) + len(unordered)).bit_length()
        while unordered:
            heappush(ordered, unordered.pop())
            self._meter.work += depth
        while ordered[0] not in self.counts:
            heappop(ordered)
            self._meter.work += depth
        self._floor = ordered[0]
        return self._floor
