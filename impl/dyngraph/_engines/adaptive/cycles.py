"""A shallow forest that counts, on each tree edge, the cycles that non-tree edges close over it."""

from __future__ import annotations

from dyngraph._engines.interface import Pair
from dyngraph.trees._shallow import Node, ShallowForest
from dyngraph_spec.invariants.rooted_forest import CoverCounts


class CycleNode(Node):
    """Of the cycles that non-tree edges close, `cover` use the edge to the parent.

    For biconnectivity, `up` of those go on to the grandparent, and `side[s]` to the sibling s.
    """

    def __init__(self, name: int) -> None:
        super().__init__(name)
        self.cover = 0
        self.up = 0
        self.side: dict[CycleNode, int] | None = None
        self.sides_dropped = 0


class CycleForest(ShallowForest[CycleNode]):
    """An update walks the cycle of a non-tree edge, or every cycle through a tree edge."""

    def __init__(self, n: int, edges: list[Pair], allowance: int) -> None:
        super().__init__([CycleNode(v) for v in range(n)], edges, allowance)
        self._swaps = 0
        for x in self.nodes:
            for y in x.nontree or ():
                if x.name < y.name and self.work <= allowance:
                    self._count(x, y, +1)

    def insert(self, u: int, v: int) -> None:
        a, b = self.nodes[u], self.nodes[v]
        root_a, root_b = self._root(a), self._root(b)
        if root_a is root_b:
            self._list(a, b)
            self._count(a, b, +1)
        elif root_a.size <= root_b.size:
            self._link(a, b)
        else:
            self._link(b, a)

    def delete(self, u: int, v: int) -> None:
        a, b = self.nodes[u], self.nodes[v]
        if self._unlist(a, b):
            self._count(a, b, -1)
            return
        child, parent = (a, b) if a.parent is b else (b, a)
        if not child.cover:
            self._cut(child)
            return
        if 2 * child.size > self._root(child).size:
            self._reroot(child)
            child = parent
        self._swap(child)

    def counters(self) -> dict[str, int]:
        return {"work": self.work, "shallow_swaps": self._swaps}

    def snapshot(self) -> list[object]:
        covers = tuple([x.cover for x in self.nodes])
        return [*super().snapshot(), CoverCounts(self._frozen(), covers)]

    def _swap(self, child: CycleNode) -> None:
        """Replace the edge above `child` by the one with the shortest cycle through it."""
        inner: list[CycleNode] = []
        outer: list[CycleNode] = []
        for x in self._subtree(child):
            if x.nontree is None:
                continue
            self.work += len(x.nontree)
            for y in x.nontree:
                if y.stamp != self._stamp:
                    inner.append(x)
                    outer.append(y)
        best, shortest = 0, len(self.nodes)
        for at in range(len(inner)):
            length = self._count(inner[at], outer[at], -1)
            if length < shortest:
                best, shortest = at, length
            if self.work > self.allowance:
                self._cut(child)
                return
        self._cut(child)
        self._unlist(inner[best], outer[best])
        self._link(inner[best], outer[best])
        self._swaps += 1
        for at in range(len(inner)):
            if at != best and self.work <= self.allowance:
                self._count(inner[at], outer[at], +1)

    def _count(self, a: CycleNode, b: CycleNode, change: int) -> int:
        """Count or uncount the cycle of an edge from `a` to `b`. Returns its path's length."""
        length = 0
        while a is not b:
            # An ancestor has the larger subtree, so the smaller is below where the two meet.
            if a.size > b.size:
                a, b = b, a
            a.cover += change
            assert a.parent is not None
            a = a.parent
            length += 1
        self.work += length
        return length

    def _turn(self, root: CycleNode, child: CycleNode) -> None:
        root.cover, child.cover = child.cover, 0
