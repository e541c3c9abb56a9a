"""The certificates `EdgeCut` and `NoEdgeCut`."""

from __future__ import annotations

from dyngraph._engines.interface import Pair
from dyngraph._engines.k_edge.gabow import Intersection
from dyngraph._engines.witnesses.connectivity import SearchForest
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.heap import Meter


def edge_cut_fields(graph: NumberedGraph, k: int, cut: list[Pair] | None) -> dict[str, object]:
    """The certificate of an engine's answer to `small_cut`."""
    return _forests(graph, k) if cut is None else _sides(graph, cut)


def _sides(graph: NumberedGraph, pairs: list[Pair]) -> dict[str, object]:
    table, m = graph.table, len(graph.edges)
    kept, first_copy = filled(table.slots, 0), filled(table.slots, NONE)
    for edge in range(m):
        if not kept[graph.slots[edge]]:
            first_copy[graph.slots[edge]] = edge
        kept[graph.slots[edge]] += 1
    cut: list[int] = []
    place = [NONE] * m
    for a, b in pairs:
        if (slot := table.find(a, b)) == NONE or not kept[slot]:
            raise refuted("small_cut")
        kept[slot] -= 1
        place[first_copy[slot] + kept[slot]] = len(cut)
        cut.append(first_copy[slot] + kept[slot])
    root = SearchForest(graph, kept).root
    side = [1 if root[x] else 0 for x in range(graph.n)]
    return {"kind": "EdgeCut", "cut": cut, "place": place, "side": side}


def _forests(graph: NumberedGraph, k: int) -> dict[str, object]:
    forest = [NONE] * (2 * len(graph.edges))
    if graph.n < 2:
        empty: dict[str, object] = {"into": [], "link": [], "depth": []}
        return {"kind": "NoEdgeCut", "root": 0, "forest": forest, **empty}
    if any(graph.start[x + 1] - graph.start[x] < k for x in range(graph.n)):
        raise refuted("small_cut")
    return _Packing(graph, k).fields(forest)


class _Packing(Intersection):
    """Gabow's k trees, in the graph's own numbers."""

    def __init__(self, graph: NumberedGraph, k: int) -> None:
        self._numbers = [edge for edge, (u, v) in enumerate(graph.edges) if u != v]
        super().__init__([graph.edges[edge] for edge in self._numbers], k, Meter())
        if self.cut is not None:
            raise refuted("small_cut")

    def fields(self, forest: list[int]) -> dict[str, object]:
        self._start_round()
        n, k = self._n, self._trees
        into = [[NONE] * n for _ in range(k)]
        link = [[NONE] * n for _ in range(k)]
        depth = [[0] * n for _ in range(k)]
        listed = filled(n, 0)
        for at, (u, v) in enumerate(self._edges):
            for way in range(2):
                own = 2 * at + way
                if (tree := self._tree_of[own]) == NONE:
                    continue
                arc, head, tail = 2 * self._numbers[at] + way, u if way else v, v if way else u
                forest[arc] = tree
                into[listed[head]][head] = arc
                listed[head] += 1
                at_head = self._depth[tree * n + self._head[own]]
                at_tail = self._depth[tree * n + self._head[own ^ 1]]
                deeper = head if at_head > at_tail else tail
                link[tree][deeper], depth[tree][deeper] = arc, max(at_head, at_tail)
        rows: dict[str, object] = {"into": into, "link": link, "depth": depth}
        return {"kind": "NoEdgeCut", "root": self._edges[0][0], "forest": forest, **rows}
