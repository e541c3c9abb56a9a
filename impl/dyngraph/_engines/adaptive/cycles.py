"""A shallow forest that counts, on each tree edge, the cycles that non-tree edges close over it."""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import append, i32, i64, vec
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.invariants.rooted_forest import CoverCounts

_BYTES_PER_STEP: Final = 150


class CycleForest(ShallowForest):
    """An update walks the cycle of a non-tree edge, or every cycle through a tree edge.

    Of those cycles, `cover[x]` use the edge from x to its parent. A subclass's constructor ends
    with `_count_every_cycle`.
    """

    def __init__(self, graph: EdgeTable, copies: int, allowance: i64) -> None:
        super().__init__(graph, copies, allowance)
        self.cover = filled(self.n, 0)
        self._swaps = 0

    def grow(self, n: int) -> None:
        super().grow(n)
        self.cover = padded(self.cover, n, 0)

    def insert(self, u: int, v: int) -> None:
        a, b, steps = u, v, 1
        while a != b:
            if self.size[a] > self.size[b]:
                a, b, u, v = b, a, v, u
            if self.parent[a] == NONE:
                break
            a = self.parent[a]
            steps += 1
        self.work += steps
        if a == b:
            self._count(u, v, +1)
        else:
            # The climb from u has ended at the root of the smaller tree.
            self._link(u, v)

    def delete(self, u: int, v: int) -> None:
        child, parent = (u, v) if self.parent[u] == v else (v, u)
        if self.parent[child] != parent or self.graph.find(u, v) != NONE:
            self._count(u, v, -1)
            return
        if not self.cover[child]:
            self._cut(child)
            return
        if self._holds_most(child):
            self._reroot(child)
            child = parent
        self._swap(child)

    def counters(self) -> dict[str, int]:
        return {"work": self.work, "shallow_swaps": self._swaps}

    def snapshot(self) -> list[object]:
        covers = tuple(self.cover)
        return [*super().snapshot(), CoverCounts(self._frozen(), covers)]

    def _count_every_cycle(self) -> None:
        graph = self.graph
        for edge in range(graph.slots):
            x, y = graph.head[2 * edge + 1], graph.head[2 * edge]
            if graph.copies[edge] and x != y and self.work <= self.allowance:
                self._count_copies(2 * edge, self._nontree_copies(x, 2 * edge))

    def _tree_path(self, u: int, v: int) -> list[int]:
        """Its vertices from `u` to `v`; none if they are in different trees."""
        from_u, from_v = [u], [v]
        while u != v and u != NONE and v != NONE:
            claim(_BYTES_PER_STEP)
            if self.size[u] <= self.size[v]:
                u = self.parent[u]
                from_u.append(u)
            else:
                v = self.parent[v]
                from_v.append(v)
        steps = len(from_u) + len(from_v)
        self.work += steps
        # For what the caller lists.
        claim(_BYTES_PER_STEP * steps)
        return from_u[:-1] + from_v[::-1] if u == v else []

    def _forgive(self, earlier_work: i64, steps: i64) -> None:
        """Listing an item costs `hdt` at least what a query does, so only the rest is work."""
        self.work = max(earlier_work, self.work - steps)

    def _holds_most(self, x: int) -> bool:
        """Whether the subtree of `x` is more than half of its tree."""
        above = x
        while self.size[above] < 2 * self.size[x]:
            above = self.parent[above]
            self.work += 1
            if above == NONE:
                return True
        return False

    def _swap(self, child: int) -> None:
        """Replace the edge above `child` by the one with the shortest cycle through it."""
        graph, leaving = self.graph, self._arcs_leaving(child)
        best = NONE
        shortest = self.n
        for arc in leaving:
            length = self._count_copies(arc, -self._copies_along(arc))
            if length < shortest:
                best, shortest = arc, length
            if self.work > self.allowance:
                return
        self._cut(child)
        self._link(graph.head[best ^ 1], graph.head[best])
        self._swaps += 1
        for arc in leaving:
            if self.work <= self.allowance:
                self._count_copies(arc, self._nontree_copies(graph.head[arc ^ 1], arc))

    def _arcs_leaving(self, top: int) -> vec[i32]:
        """From the subtree of `top`. Its cover count says when the scan has found them all."""
        graph, leaving, missing = self.graph, filled(0, NONE), self.cover[top]
        count = self._subtree(top)
        self.work += 2 * count
        at = 0
        while missing:
            arc = graph.first[self._queue[at]]
            while arc != NONE:
                if self._stamps[graph.head[arc]] != self._stamp:
                    leaving = append(leaving, arc)
                    missing -= self._copies_along(arc)
                self.work += 1
                arc = graph.after[arc]
            at += 1
        return leaving

    def _count_copies(self, arc: int, change: int) -> int:
        return self._count(self.graph.head[arc ^ 1], self.graph.head[arc], change) if change else 0

    def _count(self, a: int, b: int, change: int) -> int:
        """Count or uncount the cycle of an edge from `a` to `b`. Returns its path's length."""
        length = 0
        while a != b:
            if self.size[a] > self.size[b]:
                a, b = b, a
            self.cover[a] += change
            a = self.parent[a]
            length += 1
        self.work += length
        return length

    def _turn(self, root: i64, child: i64) -> None:
        self.cover[root] = self.cover[child]
        self.cover[child] = 0
