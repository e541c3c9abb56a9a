"""2-edge connectivity by counting cycles on a shallow forest while that is cheap, else by `hdt`."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.cycles import CycleForest
from dyngraph._engines.adaptive.switch import Switch, Terms, small_terms
from dyngraph._engines.interface import Pair
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph._engines.two_edge.interface import TwoEdgeEngine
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


class AdaptiveTwoEdge(Switch[ShallowTwoEdge, TwoEdgeEngine]):
    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        super().__init__(graph, small_terms(4) if small else _TERMS)

    def build_quick(self, allowance: i64) -> ShallowTwoEdge:
        return ShallowTwoEdge(self.graph, allowance)

    def build_guaranteed(self) -> TwoEdgeEngine:
        return HdtTwoEdge(self.graph.n, self.graph.simple_pairs(2))

    def two_edge_connected(self, u: int, v: int) -> bool:
        return self.current().two_edge_connected(u, v)

    def is_bridge(self, u: int, v: int) -> bool:
        return self.engine().is_bridge(u, v)

    def separating_bridge(self, u: int, v: int) -> Pair | None:
        return self.current().separating_bridge(u, v)

    def bridges(self) -> list[Pair]:
        return self.engine().bridges()
