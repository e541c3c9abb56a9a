"""2-edge connectivity by counting cycles on a shallow forest while that is cheap, else by `hdt`."""

from __future__ import annotations

from dyngraph._engines.adaptive.cycles import CycleForest, CycleNode
from dyngraph._engines.adaptive.switch import Switch, Terms
from dyngraph._engines.interface import Pair
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph._engines.two_edge.interface import TwoEdgeEngine
from dyngraph.trees._shallow import ends


class ShallowTwoEdge(CycleForest):
    """A tree edge is a bridge when no cycle is counted on it."""

    def _obstacle(self, u: int, v: int) -> CycleNode | None:
        """The first bridge or root that is met on climbing from `u` and `v` until they meet."""
        a, b, steps = self.nodes[u], self.nodes[v], 1
        while a is not b:
            if a.size > b.size:
                a, b = b, a
            if (parent := a.parent) is None or not a.cover:
                break
            a = parent
            steps += 1
        self.work += steps
        return None if a is b else a

    def two_edge_connected(self, u: int, v: int) -> bool:
        return self._obstacle(u, v) is None

    def is_bridge(self, u: int, v: int) -> bool:
        a, b = self.nodes[u], self.nodes[v]
        return (a.parent is b and not a.cover) or (b.parent is a and not b.cover)

    def separating_bridge(self, u: int, v: int) -> Pair | None:
        x = self._obstacle(u, v)
        if x is None or x.parent is None:
            return None
        is_connected = self._root(self.nodes[u]) is self._root(self.nodes[v])
        return ends(x, x.parent) if is_connected else None

    def bridges(self) -> list[Pair]:
        return [ends(x, x.parent) for x in self.nodes if x.parent is not None and not x.cover]


class AdaptiveTwoEdge(Switch[TwoEdgeEngine]):
    def __init__(self, n: int, edges: list[Pair], small: bool = False) -> None:
        super().__init__(n, edges, Terms(4, 0.3) if small else Terms(32 * n.bit_length() ** 2))

    def build_quick(self, n: int, edges: list[Pair], allowance: int) -> ShallowTwoEdge:
        return ShallowTwoEdge(n, edges, allowance)

    def build_guaranteed(self, n: int, edges: list[Pair]) -> TwoEdgeEngine:
        return HdtTwoEdge(n, edges)

    def two_edge_connected(self, u: int, v: int) -> bool:
        return self.current().two_edge_connected(u, v)

    def is_bridge(self, u: int, v: int) -> bool:
        return self._engine.is_bridge(u, v)

    def separating_bridge(self, u: int, v: int) -> Pair | None:
        return self.current().separating_bridge(u, v)

    def bridges(self) -> list[Pair]:
        return self._engine.bridges()
