"""A tree of the vertices that a root reaches, in a directed graph whose arcs come and go.

An update takes time proportional to the arcs at the vertices that it attaches or detaches: O(m) at
worst, and O(1) unless it adds a vertex or deletes a tree arc.
"""

from __future__ import annotations

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import i64
from dyngraph._support.packed_lists import PackedLists
from dyngraph_spec.invariants.pivot import PivotTree


def is_better_parent(rank: int, best_rank: int) -> bool:
    """Whether a vertex of this rank is in the tree, and nearer to the root than the best so far.

    pre: rank >= NONE and best_rank >= NONE
    post: not __return__ or rank != NONE
    post: rank == NONE or __return__ == (best_rank == NONE or rank < best_rank)
    """
    return rank >= 0 and not 0 <= best_rank <= rank


class ReachTree:
    """A tree along the arcs in `down`, which `up` lists in reverse. At first it has no root.

    `rank[v]` is NONE outside the tree. Inside, it exceeds the parent's rank, so a vertex of lower
    rank is a safe new parent. It is told of an update after the lists have changed.
    """

    def __init__(self, down: PackedLists, up: PackedLists) -> None:
        self.root = NONE
        self.rank = filled(down.n, NONE)
        self.work: i64 = 0
        self.quick_repairs = 0
        self.regrowths = 0
        self._parent = filled(down.n, NONE)
        self._down = down
        self._up = up

    def grow(self, n: int) -> None:
        """Add vertices outside the tree until there are `n`."""
        self.rank = padded(self.rank, n, NONE)
        self._parent = padded(self._parent, n, NONE)

    def plant(self, root: int) -> None:
        """Start afresh from `root`, or with NONE stay empty."""
        self.work += len(self.rank)
        self.root = root
        self.rank = filled(self._down.n, NONE)
        self._parent = filled(self._down.n, NONE)
        if root != NONE:
            self.rank[root] = 0
            self._spread([root])

    def inserted(self, u: int, v: int) -> None:
        """Take in a new arc. A shortcut is used too, which keeps the subtrees small."""
        if self.rank[u] == NONE:
            return
        if self.rank[v] == NONE:
            self._attach(v, u)
            self._spread([v])
        elif self.rank[u] + 1 < self.rank[v]:
            self._attach(v, u)

    def deleted(self, u: int, v: int) -> None:
        """Take in the loss of an arc."""
        if self._parent[v] != u:
            return
        parent = self._best_parent(v)
        if parent != NONE and self.rank[parent] < self.rank[v]:
            self.quick_repairs += 1
            self._attach(v, parent)
            return
        attached: list[int] = []
        for orphan in self._detach(v):
            parent = self._best_parent(orphan)
            if parent != NONE:
                self._attach(orphan, parent)
                attached.append(orphan)
        self.regrowths += len(attached) > 0
        self._spread(attached)

    def path_to_root(self, v: int) -> list[int]:
        """The vertices from `v`, which is in the tree, up to the root."""
        vertices = [v]
        while vertices[-1] != self.root:
            vertices.append(self._parent[vertices[-1]])
        self.work += len(vertices)
        return vertices

    def _attach(self, v: int, parent: int) -> None:
        self._parent[v] = parent
        self.rank[v] = self.rank[parent] + 1

    def _best_parent(self, v: int) -> int:
        best = best_rank = NONE
        self.work += 1 + self._up.degree(v)
        for at in range(self._up.start[v], self._up.end[v]):
            u = self._up.items[at]
            if is_better_parent(self.rank[u], best_rank):
                best, best_rank = u, self.rank[u]
        return best

    def _detach(self, top: int) -> list[int]:
        """Take a subtree out, and return it with parents before their children."""
        subtree = [top]
        for u in subtree:
            self.rank[u] = NONE
            self._parent[u] = NONE
            self.work += 1 + self._down.degree(u)
            for at in range(self._down.start[u], self._down.end[u]):
                v = self._down.items[at]
                if self._parent[v] == u:
                    subtree.append(v)
        return subtree

    def _spread(self, queue: list[int]) -> None:
        for u in queue:
            self.work += 1 + self._down.degree(u)
            for at in range(self._down.start[u], self._down.end[u]):
                v = self._down.items[at]
                if self.rank[v] == NONE:
                    self._attach(v, u)
                    queue.append(v)

    def snapshot(self) -> PivotTree:
        """Its state, for the spec's laws."""
        return PivotTree(
            frozenset(self._down.pairs()),
            None if self.root == NONE else self.root,
            {v: self._parent[v] for v in range(self._down.n) if self._parent[v] != NONE},
            {v: self.rank[v] for v in range(self._down.n) if self.rank[v] != NONE},
        )
