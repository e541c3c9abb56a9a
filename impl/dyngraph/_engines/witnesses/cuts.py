"""What the certificates of bridges and of blocks share."""

from __future__ import annotations

from typing import Any, cast

from dyngraph._engines.adaptive.counting import CountingSwitch
from dyngraph._engines.interface import Counting
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._engines.witnesses.shown import shown_nodes
from dyngraph._support.arrays import NONE, filled


class LowPointForest:
    """The fields of `LowPoints`, by a depth-first search. `order` has parents before children."""

    def __init__(self, graph: NumberedGraph) -> None:
        n = graph.n
        self.root, self.link, self.depth = filled(n, NONE), filled(n, NONE), filled(n, 0)
        self.parent, self.low, self.escape = filled(n, NONE), filled(n, NONE), filled(n, NONE)
        self.order = filled(n, NONE)
        self._next_place = filled(n, 0)
        self._count = 0
        for root in range(n):
            if self.root[root] == NONE:
                self._search(graph, root)

    def _search(self, graph: NumberedGraph, root: int) -> None:
        x = root
        self._visit(graph, x, root)
        while x != NONE:
            place = self._next_place[x]
            if place == graph.start[x + 1]:
                child, x = x, self.parent[x]
                if x != NONE:
                    self._lower(x, self.low[child], self.link[child])
                continue
            self._next_place[x] = place + 1
            y, edge = graph.heads[place], graph.arcs[place] >> 1
            if self.root[y] == NONE:
                self.parent[y] = x
                self.link[y] = edge
                self.depth[y] = self.depth[x] + 1
                self._visit(graph, y, root)
                x = y
            elif edge != self.link[x]:
                self._lower(x, y, edge)

    def _visit(self, graph: NumberedGraph, x: int, root: int) -> None:
        self.root[x] = root
        self.low[x] = x
        self._next_place[x] = graph.start[x]
        self.order[self._count] = x
        self._count += 1

    def _lower(self, x: int, low: int, escape: int) -> None:
        if self.depth[low] < self.depth[self.low[x]]:
            self.low[x] = low
            self.escape[x] = escape

    def fields(self) -> dict[str, object]:
        return {
            "root": list(self.root),
            "link": list(self.link),
            "depth": list(self.depth),
            "low": list(self.low),
            "escape": list(self.escape),
        }


class CertifiedParts:
    """2-edge components or blocks. Each is the nodes with one `name`, and their `head` if any."""

    def __init__(self, graph: NumberedGraph, name: list[int], head: list[int]) -> None:
        self._graph, self._name, self._head = graph, name, head
        self._sizes = filled(graph.n, 0)
        for x in range(graph.n):
            self._sizes[name[x]] += 1
        self._stamps = filled(graph.n, 0)
        self._stamp = 0

    def named_by(self, vertices: list[int] | None, query: str) -> int:
        """The name of the part that has just these vertices, each once."""
        if not vertices:
            raise refuted(query)
        nodes = shown_nodes(self._graph, vertices, query)
        name = self._name[nodes[-1] if self._head[nodes[-1]] == nodes[0] else nodes[0]]
        head = self._head[name]
        self._stamp += 1
        for x in nodes:
            if self._stamps[x] == self._stamp or (self._name[x] != name and x != head):
                raise refuted(query, x)
            self._stamps[x] = self._stamp
        if len(nodes) != self._sizes[name] + int(head != NONE):
            raise refuted(query, name)
        return name

    def compare_all(self, parts: list[list[int]], names: list[int], query: str) -> None:
        """`names` are those of all that should be listed, in rising order."""
        if sorted([self.named_by(part, query) for part in parts]) != names:
            raise refuted(query)


def is_miscounted(switch: CountingSwitch[Any, Any], cuts: int) -> bool:
    """Only a count that is kept already is asked for, since it would be kept from then on."""
    if switch.is_counting:
        return switch.number_of_cuts() != cuts
    return switch.quick is not None and cast(Counting, switch.engine()).number_of_cuts() != cuts
