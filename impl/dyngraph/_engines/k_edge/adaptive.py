"""k-edge connectivity by local searches while they are cheap, and otherwise by `forests`."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.switch import Terms, small_terms
from dyngraph._engines.k_connectivity.adaptive import AdaptiveCuts
from dyngraph._engines.k_connectivity.interface import CutEngine
from dyngraph._engines.k_connectivity.quick import QuickCuts
from dyngraph._engines.k_edge.forests import StackedForests
from dyngraph._engines.k_edge.paths import EdgePaths
from dyngraph._support.arrays import NONE
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i64
from dyngraph.trees._topology.forest import SMALL_ORDER

_TERMS: Final = Terms(
    rate=100,
    bridge_rate=100,
    repeat_rate=300,
    least_rate=300,
    gain=0,
    query_rate=50,
    stake=400,
    steps_per_work=10,
    bytes_per_item=2500,
)
_SMALL_TERMS: Final = small_terms(4)
_TESTED_PER_TICK: Final = 20
"""So much work of the static test takes as long as a tick's share of an update."""
_STEPS_PER_TESTED_EDGE: Final = 40
"""For each edge of the certificate, and each tree that the static test completes."""


class AdaptiveKEdge(AdaptiveCuts):
    def __init__(self, graph: EdgeTable, k: int, small: bool = False) -> None:
        self._small = small
        super().__init__(graph, k, _SMALL_TERMS if small else _TERMS)

    def build_quick(self, allowance: i64) -> QuickCuts:
        return QuickCuts(EdgePaths(self.graph, self.k), allowance)

    def build_guaranteed(self) -> CutEngine:
        order = SMALL_ORDER if self._small else None
        engine = StackedForests(self.graph.n, self.graph.simple_pairs(self.k), self.k, order)
        self.loaded(engine.meter, _TESTED_PER_TICK)
        return engine

    def price_of_test(self, quick: QuickCuts, has_cut: bool) -> i64:
        if self._small:
            return 0
        return _STEPS_PER_TESTED_EDGE * self.certificate_size(quick) * (1 if has_cut else self.k)

    def is_in_certificate(self, quick: QuickCuts, u: i64, v: i64, is_present: bool) -> bool:
        """The k lightest edges at a vertex are. `copy_key` orders them by copy, then other end."""
        if quick.degrees.of[u] > quick.degrees.of[v]:
            u, v = v, u
        graph = self.graph
        copy = graph.copies[graph.last_updated] - (1 if is_present else 0)
        lighter: i64 = 0
        arc = i64(graph.first[u])
        # A long list is not worth more steps than the update earns.
        for _ in range(self._terms.repeat_rate >> 1):
            if arc == NONE or lighter >= self.k:
                break
            quick.work += 1
            lighter += min(graph.copies[arc >> 1], copy + (1 if i64(graph.head[arc]) < v else 0))
            arc = i64(graph.after[arc])
        return arc == NONE and lighter < self.k
