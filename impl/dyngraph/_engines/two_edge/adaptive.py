"""2-edge connectivity by labels on a shallow forest while that is cheap, else by `hdt`."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.counting import CountingSwitch
from dyngraph._engines.adaptive.part_forest import PartForest, Side
from dyngraph._engines.adaptive.switch import Terms, small_terms
from dyngraph._engines.interface import Pair
from dyngraph._engines.two_edge.hdt.counting import CountingHdtTwoEdge
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph._engines.two_edge.interface import ListingTwoEdgeEngine
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import i32, i64, vec
from dyngraph_spec.invariants.forest_parts import TwoEdgeLabels

_TERMS: Final = Terms(
    rate=80,
    bridge_rate=60,
    repeat_rate=400,
    least_rate=120,
    gain=8,
    query_rate=50,
    stake=100,
    bytes_per_item=1200,
    steps_per_work=16,
)
_BYTES_PER_BRIDGE: Final = 150


class ShallowTwoEdge(PartForest):
    """The parts are the 2-edge components, so a bridge is an edge between two labels."""

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, 2, 0, allowance)
        tops = filled(self.n, NONE)
        for label in range(self.n):
            tops[label] = label
        for x in range(self.n):
            arc = graph.first[x]
            while arc != NONE:
                y = graph.head[arc]
                if not self.together(x, y) and self._nontree_copies(x, arc):
                    self._unite_upwards(tops, x, y)
                arc = graph.after[arc]

    def _unite_upwards(self, tops: vec[i32], a: i64, b: i64) -> None:
        """Unite the parts between two vertices, given the highest vertex of each part.

        A whole load moves a vertex at most log2 n times, which is far less than the stake.
        """
        while self.parts.label[a] != self.parts.label[b]:
            of_a, of_b = tops[self.parts.label[a]], tops[self.parts.label[b]]
            top = of_a if self.size[of_a] <= self.size[of_b] else of_b
            above = self.parts.label[self.parent[top]]
            self.parts.unite(self.parts.label[top], above)
            tops[self.parts.label[top]] = tops[above]

    def together(self, u: int, v: int) -> bool:
        return self.parts.label[u] == self.parts.label[v]

    def _hangs_by_a_bridge(self, x: int) -> bool:
        return self.parent[x] != NONE and not self.together(x, self.parent[x])

    def _unite_along_path(self) -> None:
        for place in range(self._length):
            a, b = self.parts.label[self._path[place]], self.parts.label[self._path[place + 1]]
            if a != b:
                self._unite(a, b)

    def _split_off(self, side: Side, part: i64) -> None:
        piece = self.parts.fresh()
        for at in range(side.count):
            self.parts.move(side.queue[at], piece)

    def two_edge_connected(self, u: int, v: int) -> bool:
        return self.parts.label[u] == self.parts.label[v]

    def is_bridge(self, u: int, v: int) -> bool:
        return not self.together(u, v)

    def number_of_cuts(self) -> int:
        return self.parts.number() - self.trees

    def bridges(self) -> list[Pair]:
        found: list[tuple[int, int]] = []
        for x in range(self.n):
            if self._hangs_by_a_bridge(x):
                found.append(self.edge_above(x))
        return found

    def separating_bridge(self, u: int, v: int) -> Pair | None:
        if self.together(u, v) or self._find_path(u, v) < 0:
            return None
        place = 1
        while self.together(u, self._path[place]):
            place += 1
        return self.edge_above(self._path[place - 1 if place <= self._apex else place])

    def separating_bridges(self, u: int, v: int) -> list[Pair]:
        found: list[tuple[int, int]] = []
        if not self.together(u, v):
            length = self._find_path(u, v)
            for place in range(length):
                if not self.together(self._path[place], self._path[place + 1]):
                    claim(_BYTES_PER_BRIDGE)
                    found.append((self._path[place], self._path[place + 1]))
        self._forgive_listing(_TERMS.query_rate * len(found))
        return found

    def two_edge_component(self, v: int) -> list[int]:
        return self.parts.members(self.parts.label[v])

    def snapshot(self) -> list[object]:
        return [*super().snapshot(), TwoEdgeLabels(self._frozen(), tuple(self.parts.label))]


class AdaptiveTwoEdge(CountingSwitch[ShallowTwoEdge, ListingTwoEdgeEngine]):
    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        super().__init__(graph, small_terms(4) if small else _TERMS)

    def build_quick(self, allowance: i64) -> ShallowTwoEdge:
        return ShallowTwoEdge(self.graph, allowance)

    def build_guaranteed(self) -> ListingTwoEdgeEngine:
        n, edges = self.graph.n, self.graph.simple_pairs(2)
        return CountingHdtTwoEdge(n, edges) if self.is_counting else HdtTwoEdge(n, edges)

    def two_edge_connected(self, u: int, v: int) -> bool:
        self.count_query()
        if (quick := self.quick) is not None:
            return quick.two_edge_connected(u, v)
        return self.guaranteed().two_edge_connected(u, v)

    def is_bridge(self, u: int, v: int) -> bool:
        return self.engine().is_bridge(u, v)

    def separating_bridge(self, u: int, v: int) -> Pair | None:
        return self.current().separating_bridge(u, v)

    def bridges(self) -> list[Pair]:
        return self.engine().bridges()

    def separating_bridges(self, u: int, v: int) -> list[Pair]:
        return self.current().separating_bridges(u, v)

    def two_edge_component(self, v: int) -> list[int]:
        return self.current().two_edge_component(v)
