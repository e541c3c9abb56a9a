"""The degrees of a graph, and the vertices whose degree is too low."""

from __future__ import annotations

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import extend, i32, i64, vec


class VertexSet:
    """Its members are the first `size` of `items`, in no order. Each change takes O(1)."""

    def __init__(self, n: int) -> None:
        self.size: i64 = 0
        self.items = filled(n, NONE)
        self._place = filled(n, NONE)

    def grow(self, n: int) -> None:
        self.items = padded(self.items, n, NONE)
        self._place = padded(self._place, n, NONE)

    def has(self, v: i64) -> bool:
        return self._place[v] != NONE

    def add(self, v: i64) -> None:
        if self._place[v] == NONE:
            self._place[v] = i32(self.size)
            self.items[self.size] = i32(v)
            self.size += 1

    def discard(self, v: i64) -> None:
        place = self._place[v]
        if place != NONE:
            self.size -= 1
            last = self.items[self.size]
            self.items[place] = last
            self._place[last] = place
            self._place[v] = NONE

    def members(self) -> list[int]:
        found: list[int] = []
        for at in range(self.size):
            found.append(self.items[at])
        return found


class Degrees:
    """An edge counts in at most `copies` copies. A vertex is *live* if it has an edge."""

    def __init__(self, graph: EdgeTable, k: i64, copies: i64) -> None:
        self.of = vec[i64]([0] * graph.n)
        self.live: i64 = 0
        self.edges: i64 = 0
        self.low = VertexSet(graph.n)
        """The live vertices of degree below k."""
        self._k = k
        for edge in range(graph.slots):
            u, v = graph.ends(edge)
            if u != v and graph.copies[edge]:
                self.count(u, v, min(graph.copies[edge], copies))

    def grow(self, n: int) -> None:
        self.of = extend(self.of, vec[i64]([0] * (n - len(self.of))))
        self.low.grow(n)

    def count(self, u: i64, v: i64, change: i64) -> None:
        """So many copies of an edge have come or, if negative, gone."""
        self.edges += change
        self._count_end(u, change)
        self._count_end(v, change)

    def _count_end(self, v: i64, change: i64) -> None:
        if self.of[v] == 0:
            self.live += 1
        self.of[v] += change
        if self.of[v] == 0:
            self.live -= 1
        if 0 < self.of[v] < self._k:
            self.low.add(v)
        else:
            self.low.discard(v)
