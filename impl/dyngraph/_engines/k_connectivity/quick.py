"""k-connectivity by low degrees, the last cut, and searches near what changed.

An update takes O(1). A query takes O(km) at worst for each edge deleted and each vertex added
since the last "no small cut", and far less where short detours exist.
"""

from __future__ import annotations

from typing import Any

from dyngraph._engines.interface import Pair
from dyngraph._engines.k_connectivity.degrees import Degrees
from dyngraph._engines.k_connectivity.doubts import Doubts
from dyngraph._engines.k_connectivity.paths import Paths
from dyngraph._support.arrays import NONE
from dyngraph._support.native import i64
from dyngraph._support.quick import QuickEngine
from dyngraph_spec.invariants.doubts import LowDegrees


class QuickCuts(QuickEngine):
    """Its cuts are of edges or of vertices, as `paths` has it."""

    def __init__(self, paths: Paths, allowance: i64) -> None:
        super().__init__(paths.graph, allowance)
        self.degrees = Degrees(paths.graph, paths.k, paths.copies)
        self._paths = paths
        self._small_cuts = Doubts(paths, self.degrees)
        self._empty_cuts: Doubts | None = self._small_cuts if paths.k == 1 else None
        """The same for k = 1. Only `cut` needs it, since a disconnected graph's cut is empty."""
        self._all = [self._small_cuts]
        self._cut: list[Any] | None = None

    def grow(self, n: int) -> None:
        self.degrees.grow(n)
        for doubts in self._all:
            doubts.grow(n)

    def insert(self, u: int, v: int) -> None:
        self._count(u, v, 1)
        for doubts in self._all:
            doubts.insert(u, v)

    def delete(self, u: int, v: int) -> None:
        self._count(u, v, -1)
        for doubts in self._all:
            doubts.delete(u, v)

    def _count(self, u: i64, v: i64, change: i64) -> None:
        self.work += 1
        self._cut = None
        self.degrees.count(u, v, change)

    def vertices_with_edges(self) -> int:
        return self.degrees.live

    def has_cut(self) -> bool:
        return self.degrees.low.size > 0 or self._search(self._small_cuts)

    def cut(self) -> list[Any] | None:
        if self._cut is None and self.has_cut() and not self._is_complete():
            if self._empty_cuts is None:
                self._empty_cuts = Doubts(self._paths.single(), self.degrees)
                self._all.append(self._empty_cuts)
            self._cut = [] if self._search(self._empty_cuts) else self._listed_cut()
        return self._cut

    def _search(self, doubts: Doubts) -> bool:
        before = doubts.paths.work
        found = doubts.has_cut(self.allowance - self.work)
        spent = doubts.paths.work - before
        self.work += spent
        self.allowance += doubts.excuse(spent)
        return found

    def _is_complete(self) -> bool:
        """Such a graph has no vertex cut, however low its degrees."""
        live = self.degrees.live
        return self._paths.cuts_vertices and 2 * self.degrees.edges == live * (live - 1)

    def _listed_cut(self) -> list[Any]:
        degrees, last, graph = self.degrees, self._small_cuts.last_cut, self.graph
        cuts_vertices = self._paths.cuts_vertices
        found: list[Any] = []
        if not degrees.low.size:
            if cuts_vertices:
                return [v for v in last.border if degrees.of[v]]
            return [pair for pair, copies in last.crossing.items() for _ in range(copies)]
        at: i64 = 0
        while cuts_vertices and degrees.of[degrees.low.items[at]] == degrees.live - 1:
            at += 1
        self.work += at
        arc = graph.first[degrees.low.items[at]]
        while arc != NONE:
            if cuts_vertices:
                found.append(int(graph.head[arc]))
            else:
                found += [graph.ends(arc >> 1)] * int(graph.copies[arc >> 1])
            arc = graph.after[arc]
        return found

    def edges(self) -> list[Pair]:
        return self.graph.simple_pairs(self._paths.copies)

    def counters(self) -> dict[str, int]:
        return self._small_cuts.counts | {"work": self.work}

    def snapshot(self) -> list[object]:
        edges, degrees = self.edges(), self.degrees
        of: list[int] = []
        for v in range(self.graph.n):
            of.append(degrees.of[v])
        low = frozenset(degrees.low.members())
        parts: list[object] = [LowDegrees(self._paths.k, tuple(edges), tuple(of), low)]
        for doubts in self._all:
            parts += doubts.snapshot(edges)
        return parts
