"""The certificates `EdgeCut` and `NoEdgeCut`."""

from __future__ import annotations

from dyngraph._engines.interface import Pair
from dyngraph._engines.k_edge.gabow import Intersection
from dyngraph._engines.witnesses.connectivity import SearchForest, search_forest
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.heap import Meter
from dyngraph._support.native import i32, i64


def edge_cut_fields(graph: NumberedGraph, k: int, cut: list[Pair] | None) -> dict[str, object]:
    """The certificate of an engine's answer to `small_cut`."""
    return _forests(graph, k) if cut is None else _sides(graph, cut)


def _sides(graph: NumberedGraph, pairs: list[Pair]) -> dict[str, object]:
    """A graph that is disconnected already must have given the empty cut."""
    if pairs and search_forest(graph).trees > 1:
        raise refuted("small_cut")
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
    if graph.n < 2:
        tables: dict[str, object] = {"into": [], "link": [], "depth": []}
        return {"kind": "NoEdgeCut", "root": 0, "forest": [NONE] * (2 * len(graph.edges)), **tables}
    # Gabow's test would overlook a node that has no edge.
    if any(graph.start[x + 1] == graph.start[x] for x in range(graph.n)):
        raise refuted("small_cut")
    packing = _Packing(graph.edges, k, Meter())
    if packing.cut is not None:
        raise refuted("small_cut")
    return packing.fields()


class _Packing(Intersection):
    """Each tree begins as a depth-first forest of unused arcs. For k <= 2 that is already whole."""

    def _begin_tree(self) -> i64:
        n, head, tree_of = self._n, self._head, self._tree_of
        is_seen, cursor, above = filled(n, 0), filled(n, NONE), filled(n, NONE)
        missing: i64 = -1
        for start in range(n):
            if is_seen[start]:
                continue
            missing += 1
            is_seen[start], cursor[start] = 1, self._first_into[start]
            v = start
            while v != NONE:
                if (back := i64(cursor[v])) == NONE:
                    v = i64(above[v])
                    continue
                cursor[v] = self._next_into[back]
                w = i64(head[back ^ 1])
                if not is_seen[w] and tree_of[back ^ 1] == NONE:
                    tree_of[back ^ 1] = i32(self._trees - 1)
                    is_seen[w], self._is_deficient[w] = 1, 0
                    cursor[w], above[w] = self._first_into[w], i32(v)
                    v = w
        return missing

    def fields(self) -> dict[str, object]:
        """The arcs have the certificate's numbers already, but the vertices do not."""
        self._start_round()
        n, node = self._n, filled(self._n, NONE)
        for edge, (u, v) in enumerate(self._edges):
            node[self._head[2 * edge + 1]], node[self._head[2 * edge]] = u, v
        into = [filled(n, NONE) for _ in range(self._trees)]
        listed = filled(n, 0)
        for arc in range(i64(len(self._head))):
            if self._tree_of[arc] != NONE:
                x = node[self._head[arc]]
                into[listed[x]][x] = i32(arc)
                listed[x] += 1
        links: list[list[int]] = []
        depths: list[list[int]] = []
        link, depth = filled(n, NONE), filled(n, 0)
        for tree in range(self._trees):
            for at in range(i64(1), n):
                link[node[at]] = self._up[tree * n + at]
                depth[node[at]] = self._depth[tree * n + at]
            links.append(list(link))
            depths.append(list(depth))
        return {
            "kind": "NoEdgeCut",
            "root": node[0],
            "into": [list(row) for row in into],
            "forest": list(self._tree_of),
            "link": links,
            "depth": depths,
        }
