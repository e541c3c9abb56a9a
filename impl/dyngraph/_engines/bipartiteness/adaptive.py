"""Bipartiteness by kept witnesses while that is cheap, and otherwise by the double cover.

An update takes O(log^2 n) amortized time, which includes the repairs that it leaves to a query.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.switch import Switch, Terms, small_terms
from dyngraph._engines.bipartiteness.double_cover import DoubleCover
from dyngraph._engines.bipartiteness.interface import BipartitenessEngine
from dyngraph._engines.bipartiteness.witnesses import Witnesses
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i64

_TERMS: Final = Terms(
    rate=24,
    bridge_rate=24,
    repeat_rate=100,
    least_rate=720,
    gain=0,
    query_rate=0,
    stake=32,
    steps_per_work=16,
    bytes_per_item=800,
)
_SMALL_TERMS: Final = small_terms(4)


class AdaptiveBipartiteness(Switch[Witnesses, BipartitenessEngine]):
    """Updates earn, and `is_bipartite` spends. It never gives up, and is settled at once."""

    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        super().__init__(graph, _SMALL_TERMS if small else _TERMS)

    def build_quick(self, allowance: i64) -> Witnesses:
        return Witnesses(self.graph, allowance)

    def build_guaranteed(self) -> BipartitenessEngine:
        return DoubleCover(self.graph.n, self.graph.simple_pairs(1))

    def is_bipartite(self) -> bool:
        if (quick := self.quick) is None:
            return self.guaranteed().is_bipartite()
        answer = quick.is_bipartite()
        self._settle(quick, 0)
        return answer

    def odd_cycle(self) -> list[int]:
        return self.engine().odd_cycle()

    def coloring(self) -> list[int]:
        return self.engine().coloring()
