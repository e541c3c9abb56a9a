"""Biconnectivity by labels on a shallow forest while that is cheap, else by `hdt`."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.counting import CountingSwitch
from dyngraph._engines.adaptive.part_forest import PartForest, Side
from dyngraph._engines.adaptive.switch import Terms, small_terms
from dyngraph._engines.biconnectivity.hdt.counting import CountingHdtBiconnectivity
from dyngraph._engines.biconnectivity.hdt.frugal import FrugalHdtBiconnectivity
from dyngraph._engines.biconnectivity.interface import ListingBiconnectivityEngine
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.cut_search import CutSearch
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import i32, i64
from dyngraph_spec.invariants.forest_parts import BlockLabels

_TERMS: Final = Terms(
    rate=130,
    bridge_rate=80,
    repeat_rate=600,
    least_rate=150,
    gain=12,
    query_rate=80,
    stake=120,
    bytes_per_item=1200,
    steps_per_work=16,
)
_BYTES_PER_NODE: Final = 50
_STEPS_PER_TURN: Final = 4


class ShallowBiconnectivity(PartForest):
    """A vertex has the label of the block of the edge above it, and a root has a label of its own.

    So a block is the vertices with its label, and its head, which is the nearest to the root.
    """

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, 1, 1, allowance)
        self._blocks_at = filled(self.n, 0)
        self._cuts: i64 = 0
        for members in CutSearch(graph).blocks():
            head = members[0]
            for x in members:
                head = self._higher(head, x)
                self._count_blocks(x, +1)
            block = members[1] if head == members[0] else members[0]
            self.head[block] = head
            for x in members:
                if x != head and x != block:
                    self.parts.move(x, block)

    def grow(self, n: int) -> None:
        super().grow(n)
        self._blocks_at = padded(self._blocks_at, n, 0)

    def together(self, u: int, v: int) -> bool:
        of_u, of_v = self.parts.label[u], self.parts.label[v]
        return of_u == of_v or self.head[of_u] == v or self.head[of_v] == u

    def _higher(self, a: int, b: int) -> int:
        return a if self.size[a] >= self.size[b] else b

    def _count_blocks(self, x: i64, change: int) -> None:
        if self._blocks_at[x] > 1:
            self._cuts -= 1
        self._blocks_at[x] += change
        if self._blocks_at[x] > 1:
            self._cuts += 1

    def _hangs_by_a_bridge(self, x: int) -> bool:
        return self.parts.count[self.parts.label[x]] == 1

    def _block_after(self, place: i64) -> i64:
        """That of the path's edge from this place to the next."""
        return self.parts.label[self._path[place if place < self._apex else place + 1]]

    def _turn(self, root: i64, child: i64) -> None:
        parts = self.parts
        block = parts.label[child]
        # They share a label only when a subtree is rehung within its block.
        if parts.label[root] != block:
            parts.move(root, block)
            parts.move(child, parts.fresh())
            self.head[block] = i32(child)
            self.work += _STEPS_PER_TURN

    def _link(self, x: int, parent: int) -> None:
        self._reroot(x)
        self.head[self.parts.label[x]] = parent
        self._count_blocks(x, +1)
        self._count_blocks(parent, +1)
        super()._link(x, parent)

    def _cut(self, x: int) -> None:
        self.head[self.parts.label[x]] = NONE
        self._count_blocks(x, -1)
        self._count_blocks(self.parent[x], -1)
        super()._cut(x)

    def _unite_along_path(self) -> None:
        for place in range(1, self._length):
            a, b = self._block_after(place - 1), self._block_after(place)
            if a != b:
                head = self._higher(self.head[a], self.head[b])
                self._unite(a, b)
                self.head[self._block_after(place)] = head
                self._count_blocks(self._path[place], -1)

    def _split_off(self, side: Side, part: i64) -> None:
        """The vertex where the side stopped heads the new block, or else the rest of the old."""
        joint = self._path[self._seen_from(side, side.reach)]
        piece, head = self.parts.fresh(), self.head[part]
        self.head[piece] = joint
        for at in range(side.count):
            x = side.queue[at]
            if x == head:
                self.head[piece] = head
                self.head[part] = joint
                x = joint
            self.parts.move(x, piece)
        self._count_blocks(joint, +1)

    def biconnected(self, u: int, v: int) -> bool:
        return self.together(u, v)

    def is_articulation_point(self, v: int) -> bool:
        return self._blocks_at[v] > 1

    def number_of_cuts(self) -> int:
        return self._cuts

    def articulation_points(self) -> list[int]:
        return [v for v in range(self.n) if self._blocks_at[v] > 1]

    def separating_node(self, u: int, v: int) -> int | None:
        if self.together(u, v) or self._find_path(u, v) < 0:
            return None
        place: i64 = 1
        while self._block_after(place - 1) == self._block_after(place):
            place += 1
        return self._path[place]

    def separating_nodes(self, u: int, v: int) -> list[int]:
        found: list[int] = []
        if not self.together(u, v):
            for place in range(1, self._find_path(u, v)):
                if self._block_after(place - 1) != self._block_after(place):
                    claim(_BYTES_PER_NODE)
                    found.append(self._path[place])
        self._forgive_listing(_TERMS.query_rate * len(found))
        return found

    def block(self, u: int, v: int) -> list[int] | None:
        x = v if self.size[u] > self.size[v] else u
        if self.parent[x] == NONE:
            x = self.first_child[x]
        if x == NONE or not self.together(u, v):
            return None
        block = self.parts.label[x]
        return [self.head[block], *self.parts.members(block)]

    def snapshot(self) -> list[object]:
        labels = tuple(self.parts.label)
        heads = tuple([None if self.head[x] == NONE else self.head[x] for x in labels])
        blocks = BlockLabels(self._frozen(), labels, heads, tuple(self._blocks_at), self._cuts)
        return [*super().snapshot(), blocks]


class AdaptiveBiconnectivity(CountingSwitch[ShallowBiconnectivity, ListingBiconnectivityEngine]):
    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        super().__init__(graph, small_terms(4) if small else _TERMS)

    def build_quick(self, allowance: i64) -> ShallowBiconnectivity:
        return ShallowBiconnectivity(self.graph, allowance)

    def build_guaranteed(self) -> ListingBiconnectivityEngine:
        n, edges = self.graph.n, self.graph.simple_pairs(1)
        if self.is_counting:
            return CountingHdtBiconnectivity(n, edges)
        return FrugalHdtBiconnectivity(n, edges)

    def biconnected(self, u: int, v: int) -> bool:
        self.count_query()
        if (quick := self.quick) is not None:
            return quick.together(u, v)
        return self.guaranteed().biconnected(u, v)

    def is_articulation_point(self, v: int) -> bool:
        return self.current().is_articulation_point(v)

    def articulation_points(self) -> list[int]:
        return self.engine().articulation_points()

    def separating_node(self, u: int, v: int) -> int | None:
        return self.current().separating_node(u, v)

    def block(self, u: int, v: int) -> list[int] | None:
        return self.current().block(u, v)

    def separating_nodes(self, u: int, v: int) -> list[int]:
        return self.current().separating_nodes(u, v)
