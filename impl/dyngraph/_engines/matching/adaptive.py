"""Maximum matching by lazy searches while they keep within a budget, and otherwise by `blossom`.

The lazy searches get O(n) amortized steps for each update, so the bounds of `blossom` hold as
amortized ones.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.switch import Switch, Terms, small_terms
from dyngraph._engines.interface import Pair
from dyngraph._engines.matching.blossom import BlossomMatching
from dyngraph._engines.matching.interface import MatchingEngine
from dyngraph._engines.matching.lazy import LazyMatching
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i64

_TERMS: Final = Terms(
    rate=30,
    bridge_rate=30,
    repeat_rate=30,
    least_rate=30,
    gain=0,
    query_rate=0,
    stake=32,
    steps_per_work=3,
    bytes_per_item=800,
)
_SMALL_TERMS: Final = small_terms(8)
_TURN: Final = 32
_LOAN: Final = 32


class AdaptiveMatching(Switch[LazyMatching, MatchingEngine]):
    """A switch changes the matching, so only an update or the first query after it may make one."""

    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        self._small = small
        super().__init__(graph, _SMALL_TERMS if small else _TERMS)

    def build_quick(self, allowance: i64) -> LazyMatching:
        if self._small:
            return LazyMatching(self.graph, allowance, turn=1, loan=0)
        return LazyMatching(self.graph, allowance, _TURN, _LOAN)

    def build_guaranteed(self) -> MatchingEngine:
        return BlossomMatching(self.graph.n, self.graph.simple_pairs(1))

    def _caught_up(self) -> MatchingEngine:
        if (quick := self.quick) is not None and quick.is_behind():
            quick.catch_up()
            self._settle(quick, 0)
        return self.engine()

    def matching_size(self) -> int:
        return self._caught_up().matching_size()

    def matching(self) -> list[Pair]:
        return self._caught_up().matching()

    def mate(self, v: int) -> int | None:
        return self._caught_up().mate(v)

    def gallai_edmonds(self, vertices: list[int]) -> tuple[list[int], list[int], list[int]]:
        return self._caught_up().gallai_edmonds(vertices)
