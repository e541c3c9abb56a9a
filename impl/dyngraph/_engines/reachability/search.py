"""A breadth-first search from both ends, for a subclass to prune."""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import i64
from dyngraph._support.neighbour_lists import NeighbourLists

_UNSEEN: Final = -2


class Side:
    """One of the two searches. What it found stays until it starts again."""

    def __init__(self, arcs: NeighbourLists) -> None:
        self.arcs = arcs
        self.found: i64 = 0
        self.scanned: i64 = 0
        self.work: i64 = 0
        self.queue = filled(len(arcs.of), NONE)
        self.reached_from = filled(len(arcs.of), _UNSEEN)

    def grow(self, n: int) -> None:
        self.queue = padded(self.queue, n, NONE)
        self.reached_from = padded(self.reached_from, n, _UNSEEN)

    def start(self, v: i64) -> None:
        for at in range(self.found):
            self.reached_from[self.queue[at]] = _UNSEEN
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
        return self.work + 1 + len(self.arcs.of[self.queue[self.scanned]])

    def take_next(self) -> i64:
        self.work = self.work_after_next_scan()
        self.scanned += 1
        return self.queue[self.scanned - 1]

    def exhaust(self, v: int) -> list[int]:
        """All that its arcs lead to from `v`, with no pruning."""
        self.start(v)
        while not self.is_exhausted():
            x = self.take_next()
            for y in self.arcs.of[x]:
                if self.reached_from[y] == _UNSEEN:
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

    def __init__(self, heads: NeighbourLists, tails: NeighbourLists) -> None:
        self.forward = Side(heads)
        self.backward = Side(tails)
        self.source: i64 = NONE
        self.target: i64 = NONE
        self._middle: i64 = NONE

    def grow(self, n: int) -> None:
        self.forward.grow(n)
        self.backward.grow(n)

    def may_step(self, x: i64, y: i64, is_forward: bool) -> bool:
        """Whether a side that is at `x` should go on to its neighbour `y`."""
        raise NotImplementedError

    def finds(self, source: int, target: int) -> bool:
        """Whether the sides meet. If not, one of them is exhausted. The two vertices differ."""
        self.source = source
        self.target = target
        forward, backward = self.forward, self.backward
        forward.start(source)
        backward.start(target)
        while not (forward.is_exhausted() or backward.is_exhausted()):
            is_forward = forward.work_after_next_scan() <= backward.work_after_next_scan()
            side = forward if is_forward else backward
            other = backward if is_forward else forward
            x = side.take_next()
            for y in side.arcs.of[x]:
                if side.reached_from[y] == _UNSEEN and self.may_step(x, y, is_forward):
                    side.visit(y, x)
                    if other.reached_from[y] != _UNSEEN:
                        self._middle = y
                        return True
        return False

    def path(self) -> list[int]:
        """The path that was just found."""
        there = self.forward.path_to_start(self._middle)
        return there[::-1] + self.backward.path_to_start(self._middle)[1:]

    def work(self) -> int:
        """Of the last search."""
        return self.forward.work + self.backward.work
