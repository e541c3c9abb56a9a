"""The certificate `Components`."""

from __future__ import annotations

from dyngraph._engines.connectivity.interface import ConnectivityEngine
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.native import i32, vec


class SearchForest:
    """Breadth first, over the edges in the `usable` slots. `order` has each tree in one piece."""

    def __init__(self, graph: NumberedGraph, usable: vec[i32]) -> None:
        n = graph.n
        self.root, self.link, self.depth = filled(n, NONE), filled(n, NONE), filled(n, 0)
        self.order = filled(n, NONE)
        self.trees = 0
        count = 0
        for at in range(n):
            if at == count:
                self._plant(at)
                count += 1
            x = self.order[at]
            for place in range(graph.start[x], graph.start[x + 1]):
                y, edge = graph.heads[place], graph.arcs[place] >> 1
                if self.root[y] == NONE and usable[graph.slots[edge]]:
                    self.root[y] = self.root[x]
                    self.link[y] = edge
                    self.depth[y] = self.depth[x] + 1
                    self.order[count] = y
                    count += 1

    def _plant(self, at: int) -> None:
        root = self.root[self.order[at - 1]] + 1 if at else 0
        while self.root[root] != NONE:
            root += 1
        self.root[root] = root
        self.order[at] = root
        self.trees += 1

    def fields(self) -> dict[str, object]:
        return {"root": list(self.root), "link": list(self.link), "depth": list(self.depth)}


def search_forest(graph: NumberedGraph) -> SearchForest:
    """Over all the edges."""
    return SearchForest(graph, filled(graph.table.slots, 1))


def shown_forest(graph: NumberedGraph, forest: list[tuple[int, int]]) -> SearchForest:
    """An engine's own spanning forest, rooted, so that the certificate is about that too."""
    usable = filled(graph.table.slots, 0)
    for a, b in forest:
        if (slot := graph.table.find(a, b)) == NONE:
            raise refuted("spanning_forest")
        usable[slot] = 1
    rooted = SearchForest(graph, usable)
    if len(forest) != graph.n - rooted.trees:
        raise refuted("spanning_forest")
    return rooted


def compare_components(engine: ConnectivityEngine, graph: NumberedGraph, root: list[int]) -> None:
    """Each node with its root, each root with the last and for its size, and the count."""
    vertices, sizes = graph.vertices, filled(graph.n, 0)
    for x in range(graph.n):
        sizes[root[x]] += 1
        if not engine.connected(vertices[x], vertices[root[x]]):
            raise refuted("connected", x, root[x])
    last, roots = NONE, 0
    for x in range(graph.n):
        if sizes[x]:
            if engine.component_size(vertices[x]) != sizes[x]:
                raise refuted("component_size", x)
            if last != NONE and engine.connected(vertices[last], vertices[x]):
                raise refuted("connected", last, x)
            last, roots = x, roots + 1
    if engine.number_of_components() != roots + graph.table.n - graph.n:
        raise refuted("number_of_components")
