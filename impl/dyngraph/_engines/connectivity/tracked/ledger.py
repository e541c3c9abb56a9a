"""What is kept about components apart from any forest, so that it outlasts a switch of engines."""

from __future__ import annotations

from heapq import heapify, heappop, heappush
from typing import Any

from dyngraph._support.arrays import NONE


class Ledger:
    """`terms` has each vertex's value, as `exact.term` gives it, once any has one.

    Once ids are asked for, each component has one *anchor*: the vertex whose entry in `ids` is the
    component's id, and not NONE. `events` is where merges and splits go while someone listens.
    """

    def __init__(self, nodes: list[Any]) -> None:
        self.nodes = nodes
        self.terms: list[int] = []
        self.ids: list[int] = []
        self.is_numbered = False
        self.next_id = 0
        self.events: Any = None
        self._count_of_size: dict[int, int] = {}
        # Negated, and with some that no component has any more.
        self._sizes: list[int] = []

    def term(self, v: int) -> int:
        return self.terms[v] if v < len(self.terms) else 0

    def is_anchor(self, v: int) -> bool:
        return v < len(self.ids) and self.ids[v] != NONE

    def fresh_id(self) -> int:
        self.next_id += 1
        return self.next_id - 1

    def ids_by_node(self) -> dict[Any, int]:
        """Of the anchors."""
        pairs = zip(self.nodes, self.ids, strict=False)
        return {node: number for node, number in pairs if number != NONE and node is not None}

    def count_size(self, size: int, change: int) -> None:
        """One component more, or one fewer, has this size. O(log n) amortized."""
        before = self._count_of_size.pop(size, 0)
        if before + change:
            self._count_of_size[size] = before + change
        if not before:
            heappush(self._sizes, -size)
        if len(self._sizes) > 2 * len(self._count_of_size) + 16:
            self._sizes = [-each for each in self._count_of_size]
            heapify(self._sizes)

    def largest_size(self) -> int:
        """There must be a component."""
        while -self._sizes[0] not in self._count_of_size:
            heappop(self._sizes)
        return -self._sizes[0]

    def record(
        self, is_merge: bool, u: int, v: int, ids: tuple[int, int], sizes: tuple[int, int]
    ) -> None:
        """The side of `u` is the larger."""
        change = 1 if is_merge else -1
        self.count_size(sizes[0] + sizes[1], change)
        self.count_size(sizes[0], -change)
        self.count_size(sizes[1], -change)
        if self.events is not None:
            edge = self.nodes[u], self.nodes[v]
            self.events.append(("merge" if is_merge else "split", edge, ids, sizes))
