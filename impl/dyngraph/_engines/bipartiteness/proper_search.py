"""A breadth-first search along the edges whose ends differ in colour, one arc at a time."""

from __future__ import annotations

from dyngraph._support.arrays import NONE, filled
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64, vec


class ProperSearch:
    """It has reached the first `count` of `met`. Its start is `reached_from` itself."""

    def __init__(self, graph: EdgeTable) -> None:
        self._graph = graph
        self.met = filled(graph.n, NONE)
        self.reached_from = filled(graph.n, NONE)
        self.count: i64 = 0
        self._scanned: i64 = 0
        self._arc: i64 = NONE

    def start(self, v: i64) -> None:
        for at in range(self.count):
            self.reached_from[self.met[at]] = NONE
        self.met[0] = self.reached_from[v] = i32(v)
        self.count, self._scanned, self._arc = 1, 0, self._graph.first[v]

    def is_over(self) -> bool:
        return self._scanned == self.count

    def step(self, colours: vec[i32]) -> i64:
        """Returns the vertex that it reaches for the first time, or NONE."""
        graph, arc = self._graph, self._arc
        if arc == NONE:
            self._scanned += 1
            if self._scanned < self.count:
                self._arc = graph.first[self.met[self._scanned]]
            return NONE
        x, y = self.met[self._scanned], graph.head[arc]
        self._arc = graph.after[arc]
        if colours[x] == colours[y] or self.reached_from[y] != NONE:
            return NONE
        self.reached_from[y] = x
        self.met[self.count] = y
        self.count += 1
        return y

    def way_back(self, v: int) -> list[int]:
        """From a vertex that it has reached to its start."""
        way = [v]
        while self.reached_from[v] != v:
            v = self.reached_from[v]
            way.append(v)
        return way
