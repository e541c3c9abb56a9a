"""Exact reachability: one well-connected pivot decides most pairs, and a search decides the rest.

If u reaches the pivot and the pivot reaches v, then u reaches v. If the pivot reaches u but not v,
or v reaches the pivot but u does not, then u does not. Such a query takes O(1) time. Any other is a
search from both ends, which the same rules prune. While the graph is acyclic a topological order
does that instead, and refutes in O(1) time every pair that is the wrong way round.

The pivot is chosen only once searches have cost as much as choosing it does. That buys O(n + m)
steps of upkeep, each call adds O(1), and the pivot is dropped when they are spent. Searches pay
likewise for the repairs of the order that they ask for. So an update takes O(1) amortized time, and
a query O(n + m). The gain is a heuristic one, on graphs with a large strong component or with none.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.reachability.order import TopologicalOrder
from dyngraph._engines.reachability.search import UNSEEN, Side, TwoWaySearch
from dyngraph._engines.reachability.walks import without_loops
from dyngraph._support.arrays import NONE
from dyngraph._support.native import i64
from dyngraph._support.packed_lists import PackedLists
from dyngraph.trees._reach_tree import ReachTree
from dyngraph_spec.invariants.pivot import PivotTrees

_UPKEEP_PER_CALL: Final = 8
_SEARCH_PER_REPAIR: Final = 4
"""Repairs that keep finding a cycle gain nothing, so they get only a share of the work."""


def rules_out(out_u: int, out_v: int, in_u: int, in_v: int) -> bool:
    """Whether these ranks in the outward and inward trees show that u does not reach v.

    If it does, the outward tree has v if it has u, and the inward tree has u if it has v.

    post: __return__ != ((out_u != NONE) <= (out_v != NONE) and (in_v != NONE) <= (in_u != NONE))
    post: not (__return__ and in_u != NONE and out_v != NONE)
    """
    return (out_u != NONE and out_v == NONE) or (in_v != NONE and in_u == NONE)


class _SearchPastPivot(TwoWaySearch):
    """It skips the vertices that the pivot's trees rule out."""

    def __init__(
        self, heads: PackedLists, tails: PackedLists, outward: ReachTree, inward: ReachTree
    ) -> None:
        super().__init__(heads, tails)
        self._outward = outward
        self._inward = inward

    def is_ruled_out(self, u: int, v: int) -> bool:
        outward, inward = self._outward, self._inward
        return rules_out(outward.rank[u], outward.rank[v], inward.rank[u], inward.rank[v])

    def scan(self, side: Side, other: Side, is_forward: bool) -> i64:
        x, arcs = side.take_next(), side.arcs
        for at in range(i64(arcs.start[x]), i64(arcs.end[x])):
            y: i64 = arcs.items[at]
            if side.reached_from[y] != UNSEEN:
                continue
            if not self.is_ruled_out(
                y if is_forward else self.source, self.target if is_forward else y
            ):
                side.visit(y, x)
                if other.reached_from[y] != UNSEEN:
                    return y
        return NONE


class PivotReachability:
    """A simple digraph on 0..n-1. Without a pivot both trees are empty, and decide nothing."""

    def __init__(self, n: int, edges: list[tuple[int, int]], haste: int = 1) -> None:
        self._n = n
        self._heads = PackedLists(n, edges, is_reversed=False)
        self._tails = PackedLists(n, edges, is_reversed=True)
        self._from_pivot = ReachTree(self._heads, self._tails)
        self._to_pivot = ReachTree(self._tails, self._heads)
        self._search = _SearchPastPivot(self._heads, self._tails, self._from_pivot, self._to_pivot)
        self._order = TopologicalOrder(self._heads, self._tails, haste)
        self._work = n + len(edges)
        self._searched_since_election = 0
        self._upkeep_allowed = 0
        self._elections = self._retirements = self._searches = 0
        self._proved = self._refuted = self._refuted_by_order = 0

    def grow(self, n: int) -> None:
        self._n = n
        self._heads.grow(n)
        self._tails.grow(n)
        self._from_pivot.grow(n)
        self._to_pivot.grow(n)
        self._search.grow(n)
        self._order.grow(n)

    def insert(self, u: int, v: int) -> None:
        self._heads.add(u, v)
        self._tails.add(v, u)
        self._from_pivot.inserted(u, v)
        self._to_pivot.inserted(v, u)
        self._order.inserted(u, v)
        self._count_update()

    def delete(self, u: int, v: int) -> None:
        self._heads.remove(u, v)
        self._tails.remove(v, u)
        self._from_pivot.deleted(u, v)
        self._to_pivot.deleted(v, u)
        self._order.deleted(u, v)
        self._count_update()

    def reachable(self, u: int, v: int) -> bool:
        self._count_call()
        return u == v or self._passes_pivot(u, v) or self._successful_search(u, v) is not None

    def path(self, u: int, v: int) -> list[int] | None:
        self._count_call()
        if u == v:
            return [u]
        if self._passes_pivot(u, v):
            there, back = self._to_pivot.path_to_root(u), self._from_pivot.path_to_root(v)
            return without_loops(there + back[::-1])
        search = self._successful_search(u, v)
        return None if search is None else search.path()

    def descendants(self, v: int) -> list[int]:
        return self._exhaust(self._search.forward, v)

    def ancestors(self, v: int) -> list[int]:
        return self._exhaust(self._search.backward, v)

    def strongly_connected(self, u: int, v: int) -> bool:
        if self._order.is_current():
            self._count_call()
            return u == v
        if self._order.precedes(u, v):
            u, v = v, u  # The way against the order is the likelier to fail.
        return self.reachable(u, v) and self.reachable(v, u)

    def is_acyclic(self) -> bool:
        self._count_call()
        self._order.repair()
        return self._order.is_current()

    def find_cycle(self) -> list[tuple[int, int]] | None:
        return None if self.is_acyclic() else self._order.cycle()

    def topological_order(self) -> list[int] | None:
        return self._order.vertices() if self.is_acyclic() else None

    def _passes_pivot(self, u: int, v: int) -> bool:
        if self._to_pivot.rank[u] == NONE or self._from_pivot.rank[v] == NONE:
            return False
        self._proved += 1
        return True

    def _successful_search(self, u: int, v: int) -> TwoWaySearch | None:
        """The search that has just found a path, unless there is none."""
        if self._search.is_ruled_out(u, v):
            self._refuted += 1
            return None
        if self._heads.degree(u) == 0 or self._tails.degree(v) == 0:
            return None
        order = self._order
        order.repair_if_paid()
        search: TwoWaySearch = self._search
        if not order.is_current():
            found = search.finds(u, v)
        elif order.precedes(u, v):
            search = order.search
            found = order.finds_forward_path(u, v)
        else:
            self._refuted_by_order += 1
            return None
        self._count_search(search.work())
        return search if found else None

    def _count_search(self, work: int) -> None:
        self._searches += 1
        self._work += work
        self._order.earn(work // _SEARCH_PER_REPAIR)
        self._searched_since_election += work
        if self._searched_since_election > self._size():
            self._elect()

    def _exhaust(self, side: Side, v: int) -> list[int]:
        vertices = side.exhaust(v)
        self._work += side.work
        return vertices

    def _elect(self) -> None:
        """Make a pivot of the vertex in the middle of the most paths of two arcs."""
        self._searched_since_election = 0
        self._work += self._n
        best = most_paths = 0
        for v in range(self._n):
            paths: int = self._tails.degree(v) * self._heads.degree(v)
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
        return self._n + self._heads.count

    def edges(self) -> list[tuple[int, int]]:
        return self._heads.pairs()

    def counters(self) -> dict[str, int]:
        of_order = self._order.counters()
        return {
            **of_order,
            "work": self._work + self._upkeep() + of_order["work"],
            "proved_by_pivot": self._proved,
            "refuted_by_pivot": self._refuted,
            "refuted_by_order": self._refuted_by_order,
            "searches": self._searches,
            "elections": self._elections,
            "retirements": self._retirements,
            "quick_repairs": self._from_pivot.quick_repairs + self._to_pivot.quick_repairs,
            "regrowths": self._from_pivot.regrowths + self._to_pivot.regrowths,
        }

    def snapshot(self) -> list[object]:
        outward, inward = self._from_pivot.snapshot(), self._to_pivot.snapshot()
        return [PivotTrees(outward, inward), outward, inward, self._order.snapshot()]
