"""A partition of the vertices, in which one vertex changes its part in O(1)."""

from __future__ import annotations

from dyngraph._support.arc_lists import ArcLists
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import i32, i64


class Parts(ArcLists):
    """Each part has a label below n, a `count` and a list of its members. A vertex starts alone.

    >>> parts = Parts(3)
    >>> parts.move(0, parts.label[2])
    >>> parts.members(parts.label[0]), parts.number()
    ([0, 2], 2)
    """

    def __init__(self, n: int) -> None:
        super().__init__()
        self.label = filled(0, NONE)
        self.count = filled(0, 1)
        self._first = filled(0, NONE)
        self._unused = filled(0, NONE)
        self._spare: i64 = 0
        self.grow(n)

    def grow(self, n: int) -> None:
        old = len(self.label)
        self.make_room(n)
        self.label = padded(self.label, n, NONE)
        self.count = padded(self.count, n, 1)
        self._first = padded(self._first, n, NONE)
        self._unused = padded(self._unused, n, NONE)
        for v in range(old, n):
            self.label[v] = v
            self._first[v] = v

    def number(self) -> int:
        return len(self.label) - self._spare

    def fresh(self) -> i64:
        """A label for a part that is about to get members. Some part must have two."""
        self._spare -= 1
        return self._unused[self._spare]

    def move(self, x: i64, label: i64) -> None:
        old = self.label[x]
        self.drop(self._first, old, x)
        self.push(self._first, label, x)
        self.label[x] = i32(label)
        self.count[label] += 1
        self.count[old] -= 1
        if not self.count[old]:
            self._unused[self._spare] = old
            self._spare += 1

    def unite(self, a: i64, b: i64) -> i64:
        """Move the smaller of two parts into the other. Returns how many vertices moved."""
        if self.count[a] > self.count[b]:
            a, b = b, a
        moved: i64 = self.count[a]
        for _ in range(moved):
            self.move(self._first[a], b)
        return moved

    def members(self, label: int) -> list[int]:
        found: list[int] = []
        x = self._first[label]
        while x != NONE:
            found.append(x)
            x = self.after[x]
        return found
