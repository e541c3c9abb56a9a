"""A topological order that is repaired when it is needed, or else a cycle that forbids one.

A new arc that leads backward waits. To fit it in, a search from both ends looks for a path from its
head to its tail, among the vertices between them, as in Pearce and Kelly's algorithm. Such a path
closes a cycle, which settles the matter until one of its arcs goes. Without one, only the side that
ran out first is moved, past the other end.

A repair gives way to a fresh sort once it has cost as much, so it takes O(n + m) amortized time.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.reachability.search import UNSEEN, Side, TwoWaySearch
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.memory import claim
from dyngraph._support.native import i64
from dyngraph._support.ordered_list import OrderedList
from dyngraph._support.packed_lists import PackedLists, pair_key, pair_of
from dyngraph_spec.invariants.topological_order import LabelledOrder

_CREDIT_PER_ARC: Final = 8
"""About what it costs to fit in an arc at a new vertex."""
_BYTES_PER_ITEM: Final = 150


class SearchBetween(TwoWaySearch):
    """It takes only arcs that lead forward, and stays between its two ends."""

    def __init__(self, heads: PackedLists, tails: PackedLists, line: OrderedList) -> None:
        super().__init__(heads, tails)
        self.line = line

    def scan(self, side: Side, other: Side, is_forward: bool) -> i64:
        x, arcs, label = side.take_next(), side.arcs, self.line.label
        low: i64 = label[x if is_forward else self.source]
        high: i64 = label[self.target if is_forward else x]
        for at in range(i64(arcs.start[x]), i64(arcs.end[x])):
            y: i64 = arcs.items[at]
            place: i64 = label[y]
            if low <= place <= high and side.reached_from[y] == UNSEEN:
                side.visit(y, x)
                if other.reached_from[y] != UNSEEN:
                    return y
        return NONE


class TopologicalOrder:
    """Of the arcs in `heads`, which `tails` lists in reverse. It is told after they change.

    It sorts afresh once a repair has cost n + m steps, divided by `haste`.
    """

    def __init__(self, heads: PackedLists, tails: PackedLists, haste: int) -> None:
        self._haste = haste
        self._heads = heads
        self._line = OrderedList(_sorted_by_search(heads, list(range(heads.n))))
        self.search = SearchBetween(heads, tails, self._line)
        self._waiting = self._backward_arcs()
        self._next_on_cycle: dict[int, int] = {}
        # Whether the last search failed, and no arc has come and no vertex moved since.
        self._can_reuse_search = False
        self._work = self._credit = self._size()
        self._relabellings = self._moves = self._reuses = self._sorts = 0
        self._cycles_found = self._cycles_broken = 0

    def grow(self, n: int) -> None:
        """The new vertices come last."""
        items = self._line.listed()
        self._adopt(items + list(range(len(items), n)))
        self.search.grow(n)

    def inserted(self, u: int, v: int) -> None:
        """O(1), unless the last search was for a path from `v` to `u`: that is put to use."""
        search = self.search
        if self._can_reuse_search and search.source == v and search.target == u:
            self._reuses += 1
            self._fit(u, v)
        elif self.precedes(v, u):
            self._waiting[pair_key(u, v)] = None
            self.earn(_CREDIT_PER_ARC)
        self._can_reuse_search = False

    def deleted(self, u: int, v: int) -> None:
        """O(1), amortized over the search that found the cycle."""
        self._waiting.pop(pair_key(u, v), None)
        if self._next_on_cycle.get(u, NONE) == v:
            self._cycles_broken += 1
            self._next_on_cycle = {}

    def is_current(self) -> bool:
        """Whether no arc waits, so that every path leads forward."""
        return len(self._waiting) == 0

    def precedes(self, u: int, v: int) -> bool:
        return self._line.label[u] < self._line.label[v]

    def finds_forward_path(self, u: int, v: int) -> bool:
        """From `u` to `v`, which it precedes. The caller counts the work of `search`."""
        found = self.search.finds(u, v)
        self._can_reuse_search = not found
        return found

    def earn(self, work: int) -> None:
        """Allow `repair_if_paid` this much more, up to the price of a sort."""
        self._credit = min(self._credit + work, self._size())

    def repair_if_paid(self) -> None:
        """Repair on credit, unless an earlier repair is still owed for."""
        if self._credit >= 0 and self._needs_repair():
            before = self._total_work()
            self.repair()
            self._credit -= self._total_work() - before

    def repair(self) -> None:
        """Fit in the arcs that wait, until none does or a cycle is known."""
        limit = self._total_work() + self._size() // self._haste
        while self._needs_repair():
            key, _ = self._waiting.popitem()
            u, v = pair_of(key)
            self._work += 1
            if self.precedes(u, v):
                continue
            closes_cycle = self.finds_forward_path(v, u)
            self._work += self.search.work()
            if closes_cycle:
                self._waiting[key] = None
                self._keep_cycle(self.search.path())
            elif self._total_work() > limit:
                self._sort()
            else:
                self._fit(u, v)

    def vertices(self) -> list[int]:
        """All of them, in order."""
        self._work += self._heads.n
        return self._line.listed()

    def cycle(self) -> list[tuple[int, int]]:
        """The arcs of the known cycle in turn, or none."""
        self._work += len(self._next_on_cycle)
        return list(self._next_on_cycle.items())

    def _needs_repair(self) -> bool:
        return len(self._waiting) > 0 and len(self._next_on_cycle) == 0

    def _keep_cycle(self, vertices: list[int]) -> None:
        claim(_BYTES_PER_ITEM * len(vertices))
        self._cycles_found += 1
        for at, v in enumerate(vertices):
            self._next_on_cycle[v] = vertices[(at + 1) % len(vertices)]

    def _fit(self, u: int, v: int) -> None:
        """Make the arc from `u` to `v` lead forward, after a search that found no cycle.

        No forward arc leaves the exhausted side for a vertex that it passes, so none is turned.
        """
        is_forward = self.search.forward.is_exhausted()
        side = self.search.forward if is_forward else self.search.backward
        count: int = side.found
        if count * self._heads.n.bit_length() > self._size() // self._haste:
            self._sort()
            return
        claim(_BYTES_PER_ITEM * count)
        self._moves += 1
        self._work += count * count.bit_length()
        moved = side.vertices()
        if count > 1:
            vertex_with = {self._line.label[x]: x for x in moved}
            moved = [vertex_with[label] for label in sorted(vertex_with)]
        self._line.move(moved, u if is_forward else v, is_forward)
        self._can_reuse_search = False

    def _sort(self) -> None:
        """Afterwards each arc that still waits closes a cycle with forward arcs."""
        claim(_BYTES_PER_ITEM * self._size())
        self._sorts += 1
        self._work += self._size()
        self._adopt(_sorted_by_search(self._heads, self._line.listed()))
        self._waiting = self._backward_arcs()

    def _adopt(self, vertices: list[int]) -> None:
        self._work += self._line.work
        self._relabellings += self._line.relabellings
        self._line = OrderedList(vertices)
        self.search.line = self._line
        self._can_reuse_search = False

    def _backward_arcs(self) -> dict[int, None]:
        backward: dict[int, None] = {}
        for u in range(self._heads.n):
            for at in range(self._heads.start[u], self._heads.end[u]):
                v = self._heads.items[at]
                if self._line.label[v] < self._line.label[u]:
                    backward[pair_key(u, v)] = None
        return backward

    def _size(self) -> int:
        return self._heads.n + self._heads.count

    def _total_work(self) -> int:
        return self._work + self._line.work

    def counters(self) -> dict[str, int]:
        return {
            "work": self._total_work(),
            "moves": self._moves,
            "reused_searches": self._reuses,
            "relabellings": self._relabellings + self._line.relabellings,
            "sorts": self._sorts,
            "cycles_found": self._cycles_found,
            "cycles_broken": self._cycles_broken,
        }

    def snapshot(self) -> LabelledOrder:
        return LabelledOrder(
            frozenset(self._heads.pairs()),
            tuple(self._line.listed()),
            {v: self._line.label[v] for v in range(self._heads.n)},
            frozenset([pair_of(key) for key in self._waiting]),
            tuple(self._next_on_cycle.items()),
        )


def _sorted_by_search(heads: PackedLists, vertices: list[int]) -> list[int]:
    """The reverse of the order in which a depth-first search leaves them.

    It starts from the last, so that an order which is topological already stays as it is.
    """
    arcs_tried = filled(len(vertices), NONE)
    finished: list[int] = []
    stack: list[int] = []
    for root in reversed(vertices):
        if arcs_tried[root] == NONE:
            arcs_tried[root] = 0
            stack.append(root)
        while stack:
            u = stack[-1]
            if arcs_tried[u] == heads.degree(u):
                finished.append(stack.pop())
                continue
            v = heads.items[heads.start[u] + arcs_tried[u]]
            arcs_tried[u] += 1
            if arcs_tried[v] == NONE:
                arcs_tried[v] = 0
                stack.append(v)
    finished.reverse()
    return finished
