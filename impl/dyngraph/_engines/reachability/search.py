"""A breadth-first search from both ends, for a subclass to prune."""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import i64
from dyngraph._support.packed_lists import PackedLists

UNSEEN: Final = -2


class Side:
    """One of the two searches. What it found stays until it starts again."""

    def __init__(self, arcs: PackedLists) -> None:
        self.arcs = arcs
        self.found: i64 = 0
        self.scanned: i64 = 0
        self.work: i64 = 0
        self.queue = filled(arcs.n, NONE)
        self.reached_from = filled(arcs.n, UNSEEN)

    def grow(self, n: int) -> None:
        self.queue = padded(self.queue, n, NONE)
        self.reached_from = padded(self.reached_from, n, UNSEEN)

    def start(self, v: i64) -> None:
        for at in range(self.found):
            self.reached_from[self.queue[at]] = UNSEEN
        self.found = 0
        self.scanned = 0
        self.work = 0
        self.visit(v, NONE)

    def visit(self, v: i64, reached_from: i64) -> None:
        self.reached_from[v] = reached_from
        self.queue[self.found] = v
        self.found += 1

    def is_exhausted(self) -> bool:
        return self.scanned == self.found

    def work_after_next_scan(self) -> i64:
        return self.work + 1 + self.arcs.degree(self.queue[self.scanned])

    def take_next(self) -> i64:
        self.work = self.work_after_next_scan()
        self.scanned += 1
        return self.queue[self.scanned - 1]

    def exhaust(self, v: int) -> list[int]:
        """All that its arcs lead to from `v`, with no pruning."""
        self.start(v)
        while not self.is_exhausted():
            x = self.take_next()
            for at in range(self.arcs.start[x], self.arcs.end[x]):
                y = self.arcs.items[at]
                if self.reached_from[y] == UNSEEN:
                    self.visit(y, x)
        return self.vertices()

    def vertices(self) -> list[int]:
        return [self.queue[at] for at in range(self.found)]

    def path_to_start(self, v: int) -> list[int]:
        vertices: list[int] = []
        while v != NONE:
            vertices.append(v)
            v = self.reached_from[v]
        return vertices


class TwoWaySearch:
    """It advances whichever side will have done less, so a "no" costs twice the cheaper side."""

    def __init__(self, heads: PackedLists, tails: PackedLists) -> None:
        self.forward = Side(heads)
        self.backward = Side(tails)
        self.source: i64 = NONE
        self.target: i64 = NONE
        self._middle: i64 = NONE

    def grow(self, n: int) -> None:
        self.forward.grow(n)
        self.backward.grow(n)

    def scan(self, side: Side, other: Side, is_forward: bool) -> i64:
        """Visit those neighbours of the next vertex that matter, up to any that `other` has seen.

        Returns that one, or NONE.
        """
        raise NotImplementedError

    def finds(self, source: int, target: int) -> bool:
        """Whether the sides meet. If not, one of them is exhausted. The two vertices differ."""
        self.source = source
        self.target = target
        forward, backward = self.forward, self.backward
        forward.start(source)
        backward.start(target)
        while not (forward.is_exhausted() or backward.is_exhausted()):
            if forward.work_after_next_scan() <= backward.work_after_next_scan():
                self._middle = self.scan(forward, backward, True)
            else:
                self._middle = self.scan(backward, forward, False)
            if self._middle != NONE:
                return True
        return False

    def path(self) -> list[int]:
        """The path that was just found."""
        there = self.forward.path_to_start(self._middle)
        return there[::-1] + self.backward.path_to_start(self._middle)[1:]

    def work(self) -> int:
        """Of the last search."""
        return self.forward.work + self.backward.work
