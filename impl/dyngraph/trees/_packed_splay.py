"""Sequences as splay trees (Sleator and Tarjan), whose entries are numbers in packed arrays.

`_splay.py` does the same for nodes that are objects, which lazy tags and nested trees need. Arrays
take a third of the memory, and a walk to a root reads only one of them.

Every operation takes O(log n) amortized time, provided that a caller who walks down to an entry
then splays it. None recurses: a splay tree can be as deep as it is long.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import filled, padded
from dyngraph._support.native import append, i32, i64, vec

NIL: Final = 0
"""No entry. Its summary is that of the empty sequence."""


class Sequences:
    """A subclass keeps a summary of each subtree in `refresh`. `work` counts the steps."""

    def __init__(self) -> None:
        self.left = filled(1, NIL)
        self.right = filled(1, NIL)
        self.parent = filled(1, NIL)
        self.work: i64 = 0

    def refresh(self, x: i64) -> None:
        """Recompute the summary of `x` from its own data and its children's summaries."""
        raise NotImplementedError

    def make_room(self, entries: int) -> None:
        """Lengthen the arrays. Each new entry is a sequence of its own."""
        self.left = padded(self.left, entries, NIL)
        self.right = padded(self.right, entries, NIL)
        self.parent = padded(self.parent, entries, NIL)

    def rotate(self, x: i64, parent: i64) -> None:
        """Lift `x` above its `parent`, keeping the order. The summary of `x` is left stale."""
        grandparent = self.parent[parent]
        if self.left[parent] == x:
            middle = self.right[x]
            self.left[parent] = middle
            self.right[x] = i32(parent)
        else:
            middle = self.left[x]
            self.right[parent] = middle
            self.left[x] = i32(parent)
        if middle != NIL:
            self.parent[middle] = i32(parent)
        self.parent[parent] = i32(x)
        self.parent[x] = grandparent
        if grandparent != NIL:
            if self.left[grandparent] == parent:
                self.left[grandparent] = i32(x)
            else:
                self.right[grandparent] = i32(x)
        self.refresh(parent)

    def splay(self, x: i64) -> None:
        """Make `x` the root of its sequence."""
        if self.parent[x] == NIL:
            self.work += 1
            return
        steps: i64 = 0
        while (parent := self.parent[x]) != NIL:
            grandparent = self.parent[parent]
            if grandparent == NIL:
                self.rotate(x, parent)
            elif (self.left[grandparent] == parent) == (self.left[parent] == x):
                self.rotate(parent, grandparent)
                self.rotate(x, parent)
            else:
                self.rotate(x, parent)
                self.rotate(x, grandparent)
            steps += 1
        self.refresh(x)
        self.work += 1 + steps

    def swap_left(self, root: int, subtree: int) -> int:
        """Put the sequence rooted at `subtree` before `root`, and return what stood there."""
        before = self.left[root]
        self.left[root] = subtree
        self._adopt(root, before, subtree)
        return before

    def swap_right(self, root: int, subtree: int) -> int:
        """Put the sequence rooted at `subtree` after `root`, and return what stood there."""
        after = self.right[root]
        self.right[root] = subtree
        self._adopt(root, after, subtree)
        return after

    def join(self, first: int, second: int) -> int:
        """Concatenate two sequences, given by their roots. Returns the root."""
        if first == NIL or second == NIL:
            return second if first == NIL else first
        last = first
        while self.right[last] != NIL:
            last = self.right[last]
        self.splay(last)
        self.swap_right(last, second)
        return last

    def build(self, start: int, stop: int) -> None:
        """Link start..stop-1, which stand alone, into one balanced sequence, in linear time."""
        # Counting from 1, an odd multiple of 2^k is k above the leaves. Each entry gets its left
        # subtree in its turn, and waits for its right one until a higher entry comes.
        firsts = filled(stop - start, NIL)
        for x in range(start, stop + 1):
            subtree, first, number = NIL, x, x - start + 1
            while first > start and (number % 2 == 0 or x == stop):
                waiting = first - 1
                if subtree != NIL:
                    self.swap_right(waiting, subtree)
                subtree, first, number = waiting, firsts[waiting - start], number >> 1
            if x < stop:
                firsts[x - start] = first
                if subtree != NIL:
                    self.swap_left(x, subtree)
        self.work += stop - start

    def in_order(self, root: int) -> vec[i32]:
        """The sequence whose root this is, in linear time and without changing its shape."""
        sequence = filled(0, NIL)
        x = self.leftmost(root)
        while x != NIL:
            sequence = append(sequence, x)
            if self.right[x] != NIL:
                x = self.leftmost(self.right[x])
                continue
            while self.parent[x] != NIL and self.right[self.parent[x]] == x:
                x = self.parent[x]
            x = self.parent[x]
        return sequence

    def leftmost(self, x: int) -> int:
        """The first entry below `x`."""
        while self.left[x] != NIL:
            x = self.left[x]
        return x

    def _adopt(self, root: int, dropped: int, adopted: int) -> None:
        if dropped != NIL:
            self.parent[dropped] = NIL
        if adopted != NIL:
            self.parent[adopted] = root
        self.refresh(root)
