"""Euler-tour trees whose vertices have keys, and that find the least key in a tree."""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import filled, padded
from dyngraph._support.native import i64
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph.trees._packed_splay import NIL

NO_KEY: Final = 2**31 - 1
"""Above every key."""


class KeyedTourForest(EulerTourForest):
    """A vertex has NO_KEY until it is given another.

    >>> forest = KeyedTourForest(3)
    >>> forest.set_key(0, 7); forest.set_key(2, 4)
    >>> _ = forest.link(0, 1)
    >>> forest.least_key(1)
    7
    """

    def __init__(self, n: int) -> None:
        super().__init__(n)
        self._keys = filled(1, NO_KEY)
        self._least = filled(1, NO_KEY)

    def refresh(self, x: i64) -> None:
        """Find the least key of this subtree as well."""
        super().refresh(x)
        below = min(self._least[self.left[x]], self._least[self.right[x]])
        self._least[x] = min(self._keys[x], below)

    def make_room(self, entries: int) -> None:
        super().make_room(entries)
        self._keys = padded(self._keys, entries, NO_KEY)
        self._least = padded(self._least, entries, NO_KEY)

    def key(self, v: int) -> int:
        """The key of `v`. O(1)."""
        x = self.vertex(v)
        return self._keys[x]

    def set_key(self, v: int, key: int) -> None:
        """Replace the key of `v`."""
        x = self.vertex(v)
        self.splay(x)
        self._keys[x] = key
        self.refresh(x)

    def least_key(self, v: int) -> int:
        """The least key in the tree of `v`, or NO_KEY."""
        x = self.vertex(v)
        self.splay(x)
        return self._least[x]

    def least_keys(self) -> dict[int, int]:
        """What `least_key` would say of each vertex whose tree has a key. Changes nothing."""
        found: dict[int, int] = {}
        for tour in self._tours():
            (least,) = [self._least[x] for x in tour if self.parent[x] == NIL]
            if least != NO_KEY:
                found.update({self.head[x]: least for x in tour})
        return found

    def _fill(self, x: int, head: int, twin: int, marks: int) -> None:
        self._keys[x] = NO_KEY
        super()._fill(x, head, twin, marks)
