"""A list whose items can be moved, and compared by their places in O(1) time.

Each item has a label, and the labels rise along the list. Where moved items find no gap, the least
aligned range of labels that is sparse enough is spread out evenly: O(log n) amortized for each.
Reference: Bender, Cole, Demaine, Farach-Colton and Zito, "Two simplified algorithms for maintaining
order in a list".
"""

from __future__ import annotations

from dyngraph._support.arrays import filled
from dyngraph._support.native import i64, vec


class OrderedList:
    """An order of 0..n-1. It is a ring, with the item n, whose label is 0, before the first.

    >>> items = OrderedList([2, 0, 1, 3])
    >>> items.move([3, 2], 0, is_after=True)
    >>> items.listed(), items.label[3] < items.label[2]
    ([0, 3, 2, 1], True)
    """

    def __init__(self, items: list[int]) -> None:
        n = len(items)
        self.label = vec[i64]([0] * (n + 1))
        self.work = 0
        self.relabellings = 0
        self._head = n
        # The square of the number of items fits, so the whole range is sparse enough.
        self._limit = 1 << (2 * n.bit_length())
        self._next = filled(n + 1, n)
        self._previous = filled(n + 1, n)
        self._link(items, n)
        self._spread(n, n + 1, 0, self._limit)

    def listed(self) -> list[int]:
        """The items in order."""
        items: list[int] = []
        item = self._next[self._head]
        while item != self._head:
            items.append(item)
            item = self._next[item]
        return items

    def move(self, items: list[int], anchor: int, is_after: bool) -> None:
        """Put some items, in the order given, just after or just before another."""
        for item in items:
            self._join(self._previous[item], self._next[item])
        first = anchor if is_after else self._previous[anchor]
        self._link(items, first)
        low, high = self.label[first], self._label_after(items[-1])
        if high - low > len(items):
            self._spread(first, len(items) + 1, low, high)
        else:
            self._relabel(first, items[-1], len(items) + 1)

    def _relabel(self, first: int, last: int, count: int) -> None:
        """Of the `count` items from `first` to `last`, only the first has a label yet."""
        self.relabellings += 1
        low, width = self.label[first], 1
        while count * count > width:
            self.work += 1
            width += width
            low -= low % width
            while first != self._head and self.label[self._previous[first]] >= low:
                first = self._previous[first]
                count += 1
            while self._label_after(last) < low + width:
                last = self._next[last]
                count += 1
        self._spread(first, count, low, low + width)

    def _label_after(self, item: int) -> int:
        following = self._next[item]
        return self._limit if following == self._head else self.label[following]

    def _spread(self, item: int, count: int, low: int, high: int) -> None:
        self.work += count
        step = (high - low) // count
        for _ in range(count):
            self.label[item] = low
            low += step
            item = self._next[item]

    def _link(self, items: list[int], earlier: int) -> None:
        later = self._next[earlier]
        for item in items:
            self._join(earlier, item)
            earlier = item
        self._join(earlier, later)

    def _join(self, earlier: int, later: int) -> None:
        self._next[earlier] = later
        self._previous[later] = earlier
