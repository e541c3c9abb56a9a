"""Connectivity by a shallow forest while that is cheap, and otherwise by a frugal `hdt`.

An update takes O(log^2 n) amortized time and a query O(log n).
"""

from __future__ import annotations

from typing import Final, cast

from dyngraph._engines.adaptive.switch import Switch, Terms, small_terms
from dyngraph._engines.connectivity.frugal import FrugalHdt
from dyngraph._engines.connectivity.interface import ConnectivityEngine
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.interface import Pair
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i64

_TERMS: Final = Terms(
    rate=36,
    bridge_rate=36,
    repeat_rate=120,
    least_rate=40,
    gain=1,
    query_rate=0,
    stake=24,
    steps_per_work=6,
)
_SMALL_TERMS: Final = small_terms(4)


class AdaptiveConnectivity(Switch[ShallowConnectivity, ConnectivityEngine]):
    """No query of the quick engine takes longer than its output, so only updates spend or earn."""

    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        super().__init__(graph, _SMALL_TERMS if small else _TERMS)

    def build_quick(self, allowance: i64) -> ShallowConnectivity:
        return ShallowConnectivity(self.graph, allowance)

    def build_guaranteed(self) -> ConnectivityEngine:
        return FrugalHdt(self.graph.n, self.graph)

    def grow_guaranteed(self, engine: ConnectivityEngine, n: int) -> ConnectivityEngine:
        cast(FrugalHdt, engine).grow(n)
        return engine

    def connected(self, u: int, v: int) -> bool:
        if self.quick is None:
            self.count_query()
        if (quick := self.quick) is not None:
            return quick.connected(u, v)
        return cast(FrugalHdt, self.guaranteed()).connected(u, v)

    def component_size(self, v: int) -> int:
        if self.quick is None:
            self.count_query()
        if (quick := self.quick) is not None:
            return quick.component_size(v)
        return self.guaranteed().component_size(v)

    def component(self, v: int) -> list[int]:
        return self.engine().component(v)

    def number_of_components(self) -> int:
        if (quick := self.quick) is not None:
            return quick.number_of_components()
        return self.guaranteed().number_of_components()

    def spanning_forest(self) -> list[Pair]:
        return self.engine().spanning_forest()

    def path(self, u: int, v: int) -> list[int]:
        return self.engine().path(u, v)
