"""Henzinger and King's simple algorithm for biconnectivity: connectivity without each node.

An update takes O(n log^2 n) amortized time, `biconnected` takes O(log^2 n), and space is
O(n (m + n log n)). The connectivity structures are deterministic, so this engine is too.
Reference: "Fully dynamic biconnectivity and transitive closure", FOCS 1995, §2.1.
"""

from __future__ import annotations

from dyngraph._engines.biconnectivity.henzinger_king.block_tree import BlockTree, block_around
from dyngraph._engines.connectivity.hdt import StandaloneHdt
from dyngraph._engines.henzinger_king.few_weights import delete_and_replace
from dyngraph._engines.interface import Pair
from dyngraph._support.idioms import any_key
from dyngraph_spec.invariants.hk_biconnectivity import Punctured


class HkSimpleBiconnectivity:
    """A simple graph G, with G without x for each node x. There x stays, as an isolated node."""

    def __init__(self, n: int, edges: list[Pair]) -> None:
        self._graph = StandaloneHdt(n, edges)
        self._without = [
            StandaloneHdt(n, [(u, v) for u, v in edges if u != x and v != x]) for x in range(n)
        ]
        self._around: list[dict[int, None]] = [{} for _ in range(n)]
        self._tree = BlockTree(n, self._label)
        self._replacements = 0
        self._labels_asked = 0
        for u, v in self._graph.spanning_forest():
            self._link(u, v)

    def insert(self, u: int, v: int) -> None:
        if not self._graph.connected(u, v):
            self._link(u, v)
        self._graph.insert(u, v)
        for x, graph in enumerate(self._without):
            if x != u and x != v:
                if not graph.connected(u, v):
                    self._tree.forget(x)
                graph.insert(u, v)

    def delete(self, u: int, v: int) -> None:
        if v in self._around[u]:
            del self._around[u][v], self._around[v][u]
            self._tree.cut(u, v)
            if (replacement := delete_and_replace(self._graph, u, v)) is not None:
                self._link(replacement[0], replacement[1])
                self._replacements += 1
        else:
            self._graph.delete(u, v)
        for x, graph in enumerate(self._without):
            if x != u and x != v:
                graph.delete(u, v)
                if not graph.connected(u, v):
                    self._tree.forget(x)

    def _link(self, u: int, v: int) -> None:
        self._around[u][v] = self._around[v][u] = None
        self._tree.link(u, v)

    def _label(self, p: int, x: int, q: int) -> int:
        self._labels_asked += 1
        return int(self._without[x].connected(p, q))

    def _class_of(self, x: int, p: int) -> list[int]:
        return [q for q in self._around[x] if self._without[x].connected(p, q)]

    def biconnected(self, u: int, v: int) -> bool:
        return self._graph.connected(u, v) and self._tree.first_cut(u, v) is None

    def is_articulation_point(self, v: int) -> bool:
        return self._without[v].number_of_components() > self._graph.number_of_components() + 1

    def articulation_points(self) -> list[int]:
        return [v for v in range(len(self._around)) if self.is_articulation_point(v)]

    def separating_node(self, u: int, v: int) -> int | None:
        wedge = self._tree.first_cut(u, v) if self._graph.connected(u, v) else None
        return None if wedge is None else wedge[1]

    def block(self, u: int, v: int) -> list[int] | None:
        if not self._around[u] or not self.biconnected(u, v):
            return None
        first = any_key(self._around[u]) if u == v else self._tree.step(u, v, 1)
        return block_around(u, first, self._class_of)

    def edges(self) -> list[Pair]:
        return self._graph.edges()

    def counters(self) -> dict[str, int]:
        graphs = [self._graph, *self._without]
        return {
            "work": self._tree.work + sum(graph.counters()["work"] for graph in graphs),
            "replacements": self._replacements,
            "labels_asked": self._labels_asked,
        }

    def snapshot(self) -> list[object]:
        without = tuple([frozenset(graph.edges()) for graph in self._without])
        state = Punctured(frozenset(self.edges()), self._tree.edges(), without, self._tree.labels())
        return [state, *self._graph.snapshot()]
