"""A minimum spanning forest in link-cut trees, with the other edges in a heap.

Of parallel edges it holds only the lightest. An insertion or a query takes O(log m) amortized time,
and so does a deletion, but for its search for a replacement, which may take linear time.
"""

from __future__ import annotations

from typing import Any, Final

from dyngraph._engines.interface import Triple, Weight
from dyngraph._engines.msf.quick.earnings import Earnings
from dyngraph._engines.msf.quick.search import STEPS_PER_SPLAY, ReplacementSearch
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.exact import precedes, term, total
from dyngraph._support.memory import claim
from dyngraph._support.native import i32, i64, vec
from dyngraph._support.quick import QuickEngine
from dyngraph._support.slot_weights import SlotHeap, SlotWeights
from dyngraph._support.weighted_table import WeightedTable
from dyngraph.trees._packed_link_cut import PackedLinkCut
from dyngraph_spec.invariants.quick_forest import LightestCopies, SplayedPaths

_BYTES_PER_VERTEX: Final = 120
_BYTES_PER_SLOT: Final = 130


class QuickMinimumForest(QuickEngine):
    """Only searches spend its allowance: `hdt` has link-cut trees too, and does as much to them."""

    def __init__(self, table: WeightedTable, allowance: i64, pace: i64, per_cycle: i64) -> None:
        super().__init__(table.edges, allowance)
        self._table = table
        self._order = SlotWeights()
        self._paths = PackedLinkCut(self._order)
        self._heap = SlotHeap(self._order)
        self._search = ReplacementSearch(self.graph, self._order, self._paths, self._heap, pace)
        self._earnings = Earnings(self._heap, per_cycle)
        self._n = 0
        self._terms = 0
        self._displacements: i64 = 0
        self._make_room_for_slots()
        self.grow(self.graph.n)
        self._load()
        self.work = 0
        self.allowance += self._earnings.of_the_load(self.graph)

    def grow(self, n: int) -> None:
        claim(_BYTES_PER_VERTEX * (n - self._n))
        self.trees += n - self._n
        self._n = n
        self._paths.grow(n)
        self._search.make_room()

    def insert(self, u: int, v: int) -> None:
        slot, weight = self.graph.last_updated, self._table.last_weight
        if slot >= len(self._order.weights):
            self._make_room_for_slots()
        if (held := self._order.weights[slot]) is not None:
            self.allowance += self._earnings.per_cycle
            if not precedes(weight, held):
                return
            self._withdraw(slot, u, v)
        self._order.put(slot, weight)
        if self._paths.expose(u, v):
            self.allowance += self._earnings.per_cycle if held is None else 0
            heaviest = self._paths.heaviest_to(v)
            if not self._order.is_lighter(slot, heaviest):
                self._leave_out(slot)
                return
            self._displacements += 1
            self._cut(heaviest)
            self._leave_out(heaviest)
            self._paths.expose(u, v)
        self._hang(u, v, slot)

    def delete(self, u: int, v: int) -> None:
        slot = self.graph.last_updated
        held, copies = self._order.weights[slot], self._table.weights.get(slot)
        if precedes(held, self._table.last_weight):
            return
        lightest = None if copies is None else self._lightest(copies, held)
        if lightest is not None and not precedes(held, lightest):
            self._order.put(slot, lightest)
            return
        start = self._withdraw(slot, u, v)
        if lightest is None:
            self._order.weights[slot] = None
        else:
            self._order.put(slot, lightest)
            self._heap.add(slot)
        if start != NONE:
            self._reconnect(start)

    def total_weight(self) -> Weight:
        return total(self._terms)

    def spanning_forest(self) -> list[Triple]:
        return [self._triple(slot) for slot in self._paths.slots()]

    def connected(self, u: int, v: int) -> bool:
        return self._paths.expose(u, v)

    def path(self, u: int, v: int) -> list[int] | None:
        return self._paths.path_to(v) if self._paths.expose(u, v) else None

    def bottleneck(self, u: int, v: int) -> Triple | None:
        if u == v or not self._paths.expose(u, v):
            return None
        return self._triple(self._paths.heaviest_to(v))

    def edges(self) -> list[Any]:
        return self._table.triples()

    def counters(self) -> dict[str, int]:
        return {
            "work": self.work + STEPS_PER_SPLAY * self._paths.work,
            "displacements": self._displacements,
            "side_searches": self._search.ended_in_side,
            "heap_searches": self._search.ended_in_heap,
        }

    def snapshot(self) -> list[object]:
        order, heap = self._order, self._heap
        slots = [slot for slot in range(len(order.weights)) if order.weights[slot] is not None]
        held = LightestCopies(
            tuple(self.edges()),
            {slot: self._triple(slot) for slot in slots},
            {slot: order.keys[slot] for slot in slots},
            tuple(self._paths.slots()),
            tuple([heap.slots[at] for at in range(heap.count)]),
            {slot: at for slot, at in enumerate(heap.place) if at != NONE},
            self.total_weight(),
        )
        return [held, SplayedPaths(held, self._paths.frozen())]

    def _triple(self, slot: int) -> Triple:
        a, b = self.graph.ends(slot)
        return a, b, self._order.weights[slot]

    def _make_room_for_slots(self) -> None:
        slots = self.graph.slots
        claim(_BYTES_PER_SLOT * slots)
        self._order.make_room(slots)
        self._heap.make_room(slots)
        self._paths.allow_slots(slots)
        self._earnings.make_room(slots)
        self._search.make_room()

    def _lightest(self, copies: list[Any], earlier: Any) -> Any:
        """An int may stand behind equal floats, unless such a float was the lightest `earlier`."""
        first = copies[0]
        if isinstance(first, float) and not (isinstance(earlier, float) and earlier == copies[0]):
            for weight in copies:
                self.work += 2
                if weight != copies[0]:
                    break
                if not isinstance(weight, float):
                    return weight
        return copies[0]

    def _withdraw(self, slot: int, u: int, v: int) -> int:
        """Take an edge from the heap, or from the forest: then give its end in the smaller tree."""
        if self._heap.place[slot] != NONE:
            self._heap.remove(slot)
            return NONE
        self._paths.expose(u, v)
        return u if self._cut(slot) else v

    def _leave_out(self, slot: int) -> None:
        self.allowance += self._earnings.entering(slot)
        self._heap.add(slot)

    def _reconnect(self, start: int) -> None:
        slot = self._search.lightest_from(start)
        self.work += self._search.steps
        if slot != NONE:
            a, b = self.graph.ends(slot)
            self._heap.remove(slot)
            self._paths.expose(a, b)
            self._hang(a, b, slot)

    def _hang(self, u: int, v: int, slot: int) -> None:
        self._paths.hang(u, v, slot)
        self._terms += term(self._order.weights[slot])
        self.trees -= 1

    def _cut(self, slot: int) -> bool:
        self._terms -= term(self._order.weights[slot])
        self.trees += 1
        return self._paths.cut(slot)

    def _load(self) -> None:
        """Kruskal's algorithm. The forest is then hung together from its leaves inwards."""
        n, head = self._n, self.graph.head
        leader, degree = filled(n, NONE), filled(n, 0)
        # The slots of a vertex's tree edges, xor-ed: for a leaf, that of its one edge.
        edges_at = filled(n, 0)
        for slot in self._weighed_in_order():
            a, b = _leader(leader, head[2 * slot]), _leader(leader, head[2 * slot + 1])
            if a == b:
                self._heap.add(slot)
                continue
            leader[min(a, b)] = max(a, b)
            for arc in range(2 * slot, 2 * slot + 2):
                degree[head[arc]] += 1
                edges_at[head[arc]] ^= slot
        for v in range(n):
            leaf = v
            while degree[leaf] == 1:
                slot = edges_at[leaf]
                parent = head[2 * slot] + head[2 * slot + 1] - leaf
                self._hang(leaf, parent, slot)
                degree[leaf] = 0
                degree[parent] -= 1
                edges_at[parent] ^= slot
                leaf = parent

    def _weighed_in_order(self) -> list[int]:
        """Give each edge its weight. Returns their slots, lightest first."""
        ints: list[int] = []
        floats: list[int] = []
        for slot, copies in self._table.weights.items():
            if self.graph.head[2 * slot] != self.graph.head[2 * slot + 1]:
                weight = self._lightest(copies, None)
                self._order.put(slot, weight)
                (floats if isinstance(weight, float) else ints).append(slot)
        return sorted(ints + floats, key=self._order.weights.__getitem__)


def _leader(leader: vec[i32], v: int) -> int:
    """Of a union-find whose roots have NONE. It halves the path."""
    while (above := leader[v]) != NONE:
        if leader[above] == NONE:
            return above
        leader[v] = leader[above]
        v = leader[v]
    return v
