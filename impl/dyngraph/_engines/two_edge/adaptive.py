"""2-edge connectivity by counting cycles on a shallow forest while that is cheap, else by `hdt`."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.counting import CountingSwitch
from dyngraph._engines.adaptive.cycles import CycleForest
from dyngraph._engines.adaptive.switch import Terms, small_terms
from dyngraph._engines.interface import Pair
from dyngraph._engines.two_edge.hdt.counting import CountingHdtTwoEdge
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph._engines.two_edge.interface import ListingTwoEdgeEngine
from dyngraph._support.arrays import NONE
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i64

_TERMS: Final = Terms(
    rate=1000,
    bridge_rate=200,
    repeat_rate=2000,
    least_rate=400,
    gain=48,
    query_rate=400,
    stake=400,
    bytes_per_item=1200,
    steps_per_work=100,
)


class ShallowTwoEdge(CycleForest):
    """A tree edge is a bridge when no cycle is counted on it."""

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, 2, allowance)
        self._count_every_cycle()

    def _obstacle(self, a: int, b: int) -> int:
        """The first bridge or root that is met on climbing from `a` and `b` until they meet."""
        steps = 1
        while a != b:
            if self.size[a] > self.size[b]:
                a, b = b, a
            if not self.cover[a]:
                break
            a = self.parent[a]
            steps += 1
        self.work += steps
        return NONE if a == b else a

    def _hangs_by_a_bridge(self, x: int) -> bool:
        return self.parent[x] != NONE and not self.cover[x]

    def two_edge_connected(self, u: int, v: int) -> bool:
        return self._obstacle(u, v) == NONE

    def is_bridge(self, u: int, v: int) -> bool:
        child, parent = (u, v) if self.parent[u] == v else (v, u)
        return self.parent[child] == parent and not self.cover[child]

    def separating_bridge(self, u: int, v: int) -> Pair | None:
        x = self._obstacle(u, v)
        if x == NONE or self.parent[x] == NONE or self._root(u) != self._root(v):
            return None
        return self.edge_above(x)

    def bridges(self) -> list[Pair]:
        return [self.edge_above(x) for x in range(self.n) if self._hangs_by_a_bridge(x)]

    def separating_bridges(self, u: int, v: int) -> list[Pair]:
        earlier_work = self.work
        path = self._tree_path(u, v)
        found: list[Pair] = []
        for at in range(1, len(path)):
            if self.is_bridge(path[at - 1], path[at]):
                found.append((path[at - 1], path[at]))
        self._forgive(earlier_work, _TERMS.query_rate * len(found))
        return found

    def two_edge_component(self, v: int) -> list[int]:
        earlier_work = self.work
        while self.cover[v]:
            v = self.parent[v]
        found = [v]
        for y in found:
            x = self.first_child[y]
            while x != NONE:
                if self.cover[x]:
                    found.append(x)
                self.work += 1
                x = self.next_sibling[x]
        self._forgive(earlier_work, _TERMS.query_rate * len(found))
        return found


class CountingShallowTwoEdge(ShallowTwoEdge):
    """The bridges are the tree edges less the `_covered` ones, which a cycle's walk can count."""

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        self._covered = 0
        super().__init__(graph, allowance)

    def _count(self, a: int, b: int, change: int) -> int:
        length = 0
        while a != b:
            if self.size[a] > self.size[b]:
                a, b = b, a
            if not self.cover[a]:
                self._covered += 1
            self.cover[a] += change
            if not self.cover[a]:
                self._covered -= 1
            a = self.parent[a]
            length += 1
        self.work += length
        return length

    def number_of_cuts(self) -> int:
        return self.n - self.trees - self._covered


class AdaptiveTwoEdge(CountingSwitch[ShallowTwoEdge, ListingTwoEdgeEngine]):
    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        super().__init__(graph, small_terms(4) if small else _TERMS)

    def build_quick(self, allowance: i64) -> ShallowTwoEdge:
        if self.is_counting:
            return CountingShallowTwoEdge(self.graph, allowance)
        return ShallowTwoEdge(self.graph, allowance)

    def build_guaranteed(self) -> ListingTwoEdgeEngine:
        n, edges = self.graph.n, self.graph.simple_pairs(2)
        return CountingHdtTwoEdge(n, edges) if self.is_counting else HdtTwoEdge(n, edges)

    def two_edge_connected(self, u: int, v: int) -> bool:
        return self.current().two_edge_connected(u, v)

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
