"""Exact reachability: one well-connected pivot decides most pairs, and a search decides the rest.

If u reaches the pivot and the pivot reaches v, then u reaches v. If the pivot reaches u but not v,
or v reaches the pivot but u does not, then u does not. Such a query takes O(1) time. Any other is a
search from both ends, which the same rules prune.

The pivot is chosen only once searches have cost as much as choosing it does. That buys O(n + m)
steps of upkeep, each call adds O(1), and the pivot is dropped when they are spent. So all the work
is within a constant factor of the calls and the searches: an update takes O(1) amortized time, and
a query O(n + m). The gain is a heuristic one, on graphs with a large strong component.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.reachability.walks import without_loops
from dyngraph._support.neighbour_lists import NeighbourLists
from dyngraph.trees._reach_tree import NONE, ReachTree
from dyngraph_spec.invariants.pivot import PivotTrees

_UPKEEP_PER_CALL: Final = 8


def rules_out(out_u: int, out_v: int, in_u: int, in_v: int) -> bool:
    """Whether these ranks in the outward and inward trees show that u does not reach v.

    If it does, the outward tree has v if it has u, and the inward tree has u if it has v.

    post: __return__ != ((out_u != NONE) <= (out_v != NONE) and (in_v != NONE) <= (in_u != NONE))
    post: not (__return__ and in_u != NONE and out_v != NONE)
    """
    return (out_u != NONE and out_v == NONE) or (in_v != NONE and in_u == NONE)


class _Side:
    """One of the two breadth-first searches. Its arrays serve every query, under a new stamp."""

    def __init__(self, arcs: NeighbourLists) -> None:
        self.arcs = arcs
        self.stamp = 0
        self.seen = [0] * len(arcs.of)
        self.queue: list[int] = []
        self.scanned = 0
        self.work = 0
        self._reached_from = [NONE] * len(arcs.of)

    def start(self, v: int) -> None:
        self.stamp += 1
        self.queue = []
        self.scanned = self.work = 0
        self.visit(v, NONE)

    def visit(self, v: int, reached_from: int) -> None:
        self.seen[v] = self.stamp
        self._reached_from[v] = reached_from
        self.queue.append(v)

    def work_after_next_scan(self) -> int:
        return self.work + 1 + len(self.arcs.of[self.queue[self.scanned]])

    def take_next(self) -> int:
        self.work = self.work_after_next_scan()
        self.scanned += 1
        return self.queue[self.scanned - 1]

    def path_to_start(self, v: int) -> list[int]:
        vertices: list[int] = []
        while v != NONE:
            vertices.append(v)
            v = self._reached_from[v]
        return vertices


class PivotReachability:
    """A simple digraph on 0..n-1. Without a pivot both trees are empty, and decide nothing."""

    def __init__(self, n: int, edges: list[tuple[int, int]]) -> None:
        self._n = n
        self._heads = NeighbourLists(n)
        self._tails = NeighbourLists(n)
        for u, v in edges:
            self._heads.add(u, v)
            self._tails.add(v, u)
        self._from_pivot = ReachTree(self._heads, self._tails)
        self._to_pivot = ReachTree(self._tails, self._heads)
        self._forward = _Side(self._heads)
        self._backward = _Side(self._tails)
        self._work = n + len(edges)
        self._searched_since_election = 0
        self._upkeep_allowed = 0
        self._elections = self._retirements = self._searches = 0
        self._proved = self._refuted = 0

    def insert(self, u: int, v: int) -> None:
        self._heads.add(u, v)
        self._tails.add(v, u)
        self._from_pivot.inserted(u, v)
        self._to_pivot.inserted(v, u)
        self._count_update()

    def delete(self, u: int, v: int) -> None:
        self._heads.remove(u, v)
        self._tails.remove(v, u)
        self._from_pivot.deleted(u, v)
        self._to_pivot.deleted(v, u)
        self._count_update()

    def reachable(self, u: int, v: int) -> bool:
        self._count_call()
        return u == v or self._passes_pivot(u, v) or self._meeting_point(u, v) != NONE

    def path(self, u: int, v: int) -> list[int] | None:
        self._count_call()
        if u == v:
            return [u]
        if self._passes_pivot(u, v):
            there, back = self._to_pivot.path_to_root(u), self._from_pivot.path_to_root(v)
            return without_loops(there + back[::-1])
        middle = self._meeting_point(u, v)
        if middle == NONE:
            return None
        return self._forward.path_to_start(middle)[::-1] + self._backward.path_to_start(middle)[1:]

    def descendants(self, v: int) -> list[int]:
        return self._exhaust(self._forward, v)

    def ancestors(self, v: int) -> list[int]:
        return self._exhaust(self._backward, v)

    def _passes_pivot(self, u: int, v: int) -> bool:
        if self._to_pivot.rank[u] == NONE or self._from_pivot.rank[v] == NONE:
            return False
        self._proved += 1
        return True

    def _is_ruled_out(self, u: int, v: int) -> bool:
        from_pivot, to_pivot = self._from_pivot.rank, self._to_pivot.rank
        return rules_out(from_pivot[u], from_pivot[v], to_pivot[u], to_pivot[v])

    def _meeting_point(self, u: int, v: int) -> int:
        """A vertex that both searches reach, or NONE."""
        if self._is_ruled_out(u, v):
            self._refuted += 1
            return NONE
        if not self._heads.of[u] or not self._tails.of[v]:
            return NONE
        self._searches += 1
        middle = self._search(u, v)
        work = self._forward.work + self._backward.work
        self._work += work
        self._searched_since_election += work
        if self._searched_since_election > self._size():
            self._elect()
        return middle

    def _search(self, u: int, v: int) -> int:
        """Advance whichever side will have done less, so a "no" costs twice the cheaper side."""
        forward, backward = self._forward, self._backward
        forward.start(u)
        backward.start(v)
        while forward.scanned < len(forward.queue) and backward.scanned < len(backward.queue):
            is_forward = forward.work_after_next_scan() <= backward.work_after_next_scan()
            side, other = (forward, backward) if is_forward else (backward, forward)
            x = side.take_next()
            for y in side.arcs.of[x]:
                if side.seen[y] == side.stamp:
                    continue
                if self._is_ruled_out(y, v) if is_forward else self._is_ruled_out(u, y):
                    continue
                side.visit(y, x)
                if other.seen[y] == other.stamp:
                    return y
        return NONE

    def _exhaust(self, side: _Side, v: int) -> list[int]:
        side.start(v)
        while side.scanned < len(side.queue):
            x = side.take_next()
            for y in side.arcs.of[x]:
                if side.seen[y] != side.stamp:
                    side.visit(y, x)
        self._work += side.work
        return side.queue

    def _elect(self) -> None:
        """Make a pivot of the vertex in the middle of the most paths of two arcs."""
        self._searched_since_election = 0
        self._work += self._n
        best = most_paths = 0
        for v in range(self._n):
            paths = len(self._tails.of[v]) * len(self._heads.of[v])
            if paths > most_paths:
                best, most_paths = v, paths
        if best != self._from_pivot.root:
            self._elections += 1
            self._set_pivot(best)
        self._upkeep_allowed = self._upkeep() + 2 * self._size()

    def _set_pivot(self, pivot: int) -> None:
        self._from_pivot.plant(pivot)
        self._to_pivot.plant(pivot)

    def _count_update(self) -> None:
        self._count_call()
        if self._from_pivot.root != NONE and self._upkeep() > self._upkeep_allowed:
            self._retirements += 1
            self._searched_since_election = 0
            self._set_pivot(NONE)

    def _count_call(self) -> None:
        self._work += 1
        self._upkeep_allowed += _UPKEEP_PER_CALL

    def _upkeep(self) -> int:
        return self._from_pivot.work + self._to_pivot.work

    def _size(self) -> int:
        return self._n + self._heads.count()

    def edges(self) -> list[tuple[int, int]]:
        return self._heads.pairs()

    def counters(self) -> dict[str, int]:
        return {
            "work": self._work + self._upkeep(),
            "proved_by_pivot": self._proved,
            "refuted_by_pivot": self._refuted,
            "searches": self._searches,
            "elections": self._elections,
            "retirements": self._retirements,
            "quick_repairs": self._from_pivot.quick_repairs + self._to_pivot.quick_repairs,
            "regrowths": self._from_pivot.regrowths + self._to_pivot.regrowths,
        }

    def snapshot(self) -> list[object]:
        outward, inward = self._from_pivot.snapshot(), self._to_pivot.snapshot()
        return [PivotTrees(outward, inward), outward, inward]
