"""Connectivity by a shallow forest while that is cheap, and otherwise by a frugal `hdt`.

An update takes O(log^2 n) amortized time and a query O(log n).
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.switch import Switch, Terms
from dyngraph._engines.connectivity.hdt import HdtConnectivity, _Edge
from dyngraph._engines.connectivity.interface import ConnectivityEngine
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.interface import Pair

FREE_TESTS: Final = 8


class FrugalHdt(HdtConnectivity):
    """`hdt` that tests a few edges before it promotes any, which adds O(log n) for each level."""

    def __init__(self, n: int, edges: list[Pair], free_tests: int) -> None:
        super().__init__(n, edges)
        self._free_tests = free_tests

    def _replace(self, v: int, w: int, i: int) -> bool:
        level = self._levels[i]
        side = v if level.forest.size(v) <= level.forest.size(w) else w
        tested: list[_Edge] = []
        while (edge := level.take_nontree_edge(side)) is not None:
            if not level.forest.connected(edge.u, edge.v):
                break
            tested.append(edge)
            if len(tested) == self._free_tests:
                break
        for inside in tested:
            level.attach(inside)
        if len(tested) == self._free_tests:
            return super()._replace(v, w, i)
        if edge is not None:
            self._link(edge)
            level.replacements += 1
        return edge is not None


class AdaptiveConnectivity(Switch[ConnectivityEngine]):
    def __init__(self, n: int, edges: list[Pair], small: bool = False) -> None:
        self._free_tests = 2 if small else FREE_TESTS
        super().__init__(n, edges, Terms(4, 0.3) if small else Terms(96 * n.bit_length()))

    def build_quick(self, n: int, edges: list[Pair], allowance: int) -> ShallowConnectivity:
        return ShallowConnectivity(n, edges, allowance)

    def build_guaranteed(self, n: int, edges: list[Pair]) -> ConnectivityEngine:
        return FrugalHdt(n, edges, self._free_tests)

    def connected(self, u: int, v: int) -> bool:
        return self.current().connected(u, v)

    def component_size(self, v: int) -> int:
        return self.current().component_size(v)

    def component(self, v: int) -> list[int]:
        return self.current().component(v)

    def number_of_components(self) -> int:
        return self._engine.number_of_components()

    def spanning_forest(self) -> list[Pair]:
        return self._engine.spanning_forest()

    def path(self, u: int, v: int) -> list[int]:
        return self._engine.path(u, v)
