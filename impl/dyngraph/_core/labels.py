"""The user's nodes, and the vertices that stand for them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Final

from dyngraph._core.errors import NodeNotFound, refuse_none
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.memory import claim
from dyngraph._support.native import append, i32, vec

BYTES_PER_NODE: Final = 250


class Labels:
    """`vertices` maps each node to its vertex, and `nodes` back. A spare vertex has the node None.

    One write to `vertices` adds or removes a node, so neither can be left half done.
    """

    def __init__(self) -> None:
        self.vertices: dict[Any, int] = {}
        self.nodes: list[Any] = []
        self.spare: list[int] = []
        # The vertices of the nodes that are small ints. An array spares the dict's cache misses.
        self._of_number = filled(0, NONE)
        # Each int below this is a node and its own vertex, which spares the array's miss too.
        self._in_place = 0

    def load(self, nodes: Iterable[Any], edges: Iterable[tuple[Any, Any]]) -> vec[i32]:
        """Number the first nodes as they appear. Returns the two ends of each edge in turn."""
        for node in nodes:
            self._number(node)
        ends = filled(0, NONE)
        for u, v in edges:
            claim(64)
            ends = append(ends, self._number(u))
            ends = append(ends, self._number(v))
        refuse_none(self.nodes)
        self._index_numbers()
        return ends

    def grow(self, n: int) -> None:
        """Add spare vertices until there are `n` in all."""
        old = len(self.nodes)
        self.nodes.extend([None] * (n - old))
        self.spare.extend(range(n - 1, old - 1, -1))
        self._index_numbers()

    def find(self, node: object) -> int:
        """The vertex of a node, or NONE."""
        place = self._place(node)
        if place != NONE:
            if place < self._in_place:
                return place
            if (vertex := self._of_number[place]) != NONE:
                return vertex
        return self.vertices.get(node, NONE)

    def vertex(self, node: Any) -> int:
        """The vertex of a node. Raises NodeNotFound if it has none."""
        vertex = self.find(node)
        if vertex == NONE:
            raise NodeNotFound(node)
        return vertex

    def add(self, node: object) -> None:
        """Give a new node a spare vertex."""
        claim(BYTES_PER_NODE)
        vertex = self.spare.pop()
        self.nodes[vertex] = node
        self.vertices[node] = vertex
        self._index(node, vertex)

    def remove(self, vertex: int) -> None:
        """Make a vertex spare."""
        node = self.nodes[vertex]
        if (place := self._place(node)) != NONE:
            self._of_number[place] = NONE
        self._in_place = min(self._in_place, vertex)
        del self.vertices[node]
        self.nodes[vertex] = None
        self.spare.append(vertex)

    def _number(self, node: object) -> int:
        vertex = self.vertices.setdefault(node, len(self.nodes))
        if vertex == len(self.nodes):
            claim(BYTES_PER_NODE)
            self.nodes.append(node)
        return vertex

    def _place(self, node: Any) -> int:
        if type(node) is not int:
            return NONE
        # Compared as an int of any size: as a machine integer, a large one would raise.
        number: int = node
        limit: int = len(self._of_number)
        return number if 0 <= number < limit else NONE

    def _index_numbers(self) -> None:
        self._of_number = filled(2 * len(self.nodes), NONE)
        for node, vertex in self.vertices.items():
            self._index(node, vertex)

    def _index(self, node: object, vertex: int) -> None:
        if (place := self._place(node)) != NONE:
            self._of_number[place] = vertex
            if place == vertex == self._in_place:
                self._in_place += 1
