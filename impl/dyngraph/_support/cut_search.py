"""Bridges, articulation points and what they part, by a depth-first search of an edge table.

Reference: Hopcroft and Tarjan, "Efficient algorithms for graph manipulation", CACM 16(6), 1973.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim

_BYTES_PER_VERTEX: Final = 250


class CutSearch:
    """Each query searches an undirected multigraph afresh, in O(n + m).

    `_low[x]` is the least depth that the subtree of x reaches without the tree edge above x.

    >>> from dyngraph._support.edge_table import table_of
    >>> search = CutSearch(table_of(4, [(0, 1), (0, 1), (1, 2)]))
    >>> search.two_edge_components([0, 1, 2, 3]), search.blocks()
    ([[0, 1], [2], [3]], [[0, 1], [1, 2]])
    """

    def __init__(self, graph: EdgeTable) -> None:
        claim(_BYTES_PER_VERTEX * graph.n)
        self._graph = graph
        self._parent = filled(graph.n, NONE)
        self._low = filled(graph.n, NONE)
        self._depth = filled(0, NONE)

    def number_of_bridges(self) -> int:
        return len([x for x in self._search_all() if self._hangs_by_a_bridge(x)])

    def two_edge_component(self, v: int) -> list[int]:
        return self.two_edge_components([v])[0]

    def two_edge_components(self, starts: list[int]) -> list[list[int]]:
        """All those that are connected to these vertices, beginning with that of the first."""
        parts: list[list[int]] = []
        part_of = filled(self._graph.n, NONE)
        for x in self._search(starts):
            if self._parent[x] == NONE or self._hangs_by_a_bridge(x):
                part_of[x] = len(parts)
                parts.append([x])
            else:
                part_of[x] = part_of[self._parent[x]]
                parts[part_of[x]].append(x)
        return parts

    def separating_bridges(self, u: int, v: int) -> list[tuple[int, int]]:
        return [(x, self._parent[x]) for x in self._way(u, v) if self._hangs_by_a_bridge(x)]

    def number_of_articulation_points(self) -> int:
        """They are the vertices in two blocks."""
        memberships = filled(self._graph.n, 0)
        count = 0
        for block in self.blocks():
            for x in block:
                memberships[x] += 1
                if memberships[x] == 2:
                    count += 1
        return count

    def blocks(self) -> list[list[int]]:
        found: list[list[int]] = []
        block_above = filled(self._graph.n, NONE)
        for x in self._search_all():
            if (parent := self._parent[x]) == NONE:
                continue
            if self._begins_a_block(x):
                block_above[x] = len(found)
                found.append([parent, x])
            else:
                block_above[x] = block_above[parent]
                found[block_above[x]].append(x)
        return found

    def separating_nodes(self, u: int, v: int) -> list[int]:
        return [self._parent[x] for x in self._way(u, v)[:-1] if self._begins_a_block(x)]

    def _hangs_by_a_bridge(self, x: int) -> bool:
        return self._parent[x] != NONE and self._low[x] == self._depth[x]

    def _begins_a_block(self, x: int) -> bool:
        return self._low[x] >= self._depth[x] - 1

    def _way(self, u: int, v: int) -> list[int]:
        """The vertices from `u` up to the root `v`, without that; none if they are apart."""
        self._search([v])
        way: list[int] = []
        while self._depth[u] > 0:
            way.append(u)
            u = self._parent[u]
        return way

    def _search_all(self) -> list[int]:
        return self._search(list(range(self._graph.n)))

    def _search(self, roots: list[int]) -> list[int]:
        """Returns the vertices that it meets, each parent before its children."""
        graph = self._graph
        self._depth = filled(graph.n, NONE)
        next_arc = filled(graph.n, NONE)
        order: list[int] = []
        for root in roots:
            if self._depth[root] != NONE:
                continue
            x, parent = root, NONE
            while x != NONE:
                if self._depth[x] == NONE:
                    self._parent[x] = parent
                    self._depth[x] = 0 if parent == NONE else self._depth[parent] + 1
                    self._low[x] = self._depth[x]
                    next_arc[x] = graph.first[x]
                    order.append(x)
                arc = next_arc[x]
                if arc == NONE:
                    child, x = x, self._parent[x]
                    if x != NONE:
                        self._low[x] = min(self._low[x], self._low[child])
                    continue
                next_arc[x] = graph.after[arc]
                y = graph.head[arc]
                if self._depth[y] == NONE:
                    parent, x = x, y
                elif y != self._parent[x] or graph.copies[arc >> 1] > 1:
                    self._low[x] = min(self._low[x], self._depth[y])
        return order
