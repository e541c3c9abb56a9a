"""The certificates `VertexCut` and `NoVertexCut`."""

from __future__ import annotations

from random import Random
from typing import Final

from dyngraph._engines.witnesses.connectivity import SearchForest, search_forest
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.memory import claim
from dyngraph._support.native import i32, i64, vec

_BYTES_PER_STEP: Final = 80


def vertex_cut_fields(graph: NumberedGraph, k: int, cut: list[int] | None) -> dict[str, object]:
    """The certificate of an engine's answer to `small_cut`."""
    return _evens_order(graph, min(k, graph.n)) if cut is None else _sides(graph, cut)


def _sides(graph: NumberedGraph, vertices: list[int]) -> dict[str, object]:
    """A graph that is disconnected already must have given the empty cut."""
    if vertices and search_forest(graph).trees > 1:
        raise refuted("small_cut")
    side, usable = filled(graph.n, 0), filled(graph.table.slots, 1)
    cut: list[int] = []
    for vertex in vertices:
        if not 0 <= vertex < graph.table.n or (x := graph.number[vertex]) == NONE:
            raise refuted("small_cut")
        side[x] = 2 + len(cut)
        cut.append(x)
        for place in range(graph.start[x], graph.start[x + 1]):
            usable[graph.slots[graph.arcs[place] >> 1]] = 0
    root = SearchForest(graph, usable).root
    near = NONE
    for x in range(graph.n):
        if not side[x]:
            near = x if near == NONE else near
            side[x] = 0 if root[x] == near else 1
    return {"kind": "VertexCut", "cut": cut, "side": list(side)}


def _evens_order(graph: NumberedGraph, k: int) -> dict[str, object]:
    """In a random order the earlier nodes are spread evenly, so most fans are short."""
    n = graph.n
    # Only then are k rows of n within O(m).
    if any(graph.start[x + 1] - graph.start[x] < min(k, n - 1) for x in range(n)):
        raise refuted("small_cut")
    order = list(range(n))
    Random(0).shuffle(order)
    fans, rank = _Fans(graph, k), filled(n, NONE)
    for at, x in enumerate(order):
        if at >= k:
            fans.add(x, rank)
        rank[x] = at
    first = order[:k]
    between: list[list[int]] = [[] for _ in first]
    edge_to: list[list[int]] = []
    for j, x in enumerate(first):
        edge = filled(n, NONE)
        for place in range(graph.start[x], graph.start[x + 1]):
            edge[graph.heads[place]] = graph.arcs[place] >> 1
        edge_to.append(list(edge))
        for i in range(j + 1, k):
            between[i].append(fans.add(first[i], edge) if edge[first[i]] == NONE else NONE)
    return {
        "kind": "NoVertexCut",
        "hubs": fans.hubs,
        "paths": fans.paths,
        "steps": fans.steps,
        "bounds": fans.bounds,
        "first": first,
        "edge_to": edge_to,
        "between": between,
        "rank": list(rank),
    }


class _Fans:
    """Each is k augmenting paths, where a node is an entrance and an exit with one arc between."""

    def __init__(self, graph: NumberedGraph, k: int) -> None:
        self.hubs: list[int] = []
        self.paths: list[list[int]] = []
        self.steps: list[list[int]] = []
        self.bounds: list[list[int]] = []
        self._graph, self._k = graph, k
        n = graph.n
        # For a node on a path: the next one towards the hub, and the edge to it.
        self._inward, self._step = filled(n, NONE), filled(n, NONE)
        self._used: list[int] = []
        # A search comes to an exit from an entrance, and to that from an exit by an edge.
        self._entrance, self._before, self._edge = filled(n, NONE), filled(n, NONE), filled(n, NONE)
        self._queue = filled(n, NONE)
        self._queued: i64 = 0

    def add(self, hub: int, tips: vec[i32]) -> int:
        """Its tips are among the nodes whose entry in `tips` is not NONE. Returns its number."""
        found = [self._augment(hub, tips) for _ in range(self._k)]
        nodes: list[int] = []
        steps: list[int] = []
        bounds = [0]
        for x in found:
            while x != hub:
                nodes.append(x)
                steps.append(self._step[x])
                x = self._inward[x]
            bounds.append(len(nodes))
        while self._used:
            self._inward[self._used.pop()] = NONE
        # The size is not known beforehand, and can be quadratic.
        claim(_BYTES_PER_STEP * len(nodes))
        self.hubs.append(hub)
        self.paths.append(nodes)
        self.steps.append(steps)
        self.bounds.append(bounds)
        return len(self.hubs) - 1

    def _augment(self, hub: i64, tips: vec[i32]) -> int:
        """One more path. Returns the new tip."""
        x = tip = self._search(hub, tips)
        while x != hub:
            before = i64(self._before[x])
            self._inward[x] = i32(NONE if before == x else before)
            self._step[x] = self._edge[x]
            self._used.append(x)
            x = i64(self._entrance[before])
        for at in range(self._queued):
            self._entrance[self._queue[at]] = NONE
        return tip

    def _search(self, hub: i64, tips: vec[i32]) -> i64:
        start, heads, arcs = self._graph.start, self._graph.heads, self._graph.arcs
        self._queued = 0
        self._enter(hub, hub, NONE)
        scanned: i64 = 0
        while scanned < self._queued:
            x = i64(self._queue[scanned])
            scanned += 1
            for place in range(i64(start[x]), i64(start[x + 1])):
                y = i64(heads[place])
                self._enter(y, x, i64(arcs[place]) >> 1)
                if tips[y] != NONE and self._inward[y] == NONE:
                    return y
            if self._inward[x] != NONE:
                self._enter(x, x, NONE)
        raise refuted("small_cut")

    def _enter(self, y: i64, before: i64, edge: i64) -> None:
        """From the entrance of a node on a path, the only way on is back along that path."""
        onward = y if self._inward[y] == NONE else i64(self._inward[y])
        if self._entrance[onward] == NONE:
            self._entrance[onward] = i32(y)
            self._before[y], self._edge[y] = i32(before), i32(edge)
            self._queue[self._queued] = i32(onward)
            self._queued += 1
