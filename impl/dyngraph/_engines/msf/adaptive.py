"""A minimum spanning forest by plain searches while they are cheap, and otherwise by `hdt`.

An update takes O(log^4 m) amortized time. No query switches engines, since the two may break ties
differently, and `path` must agree with an earlier `spanning_forest`.
"""

from __future__ import annotations

from typing import Any, Final, cast

from dyngraph._engines.adaptive.switch import Switch, Terms, small_terms
from dyngraph._engines.interface import Engine, Triple, Weight
from dyngraph._engines.msf.hdt.engine import HdtMinimumForest
from dyngraph._engines.msf.quick.engine import QuickMinimumForest
from dyngraph._engines.msf.weights import WeightedForest
from dyngraph._support.memory import claim
from dyngraph._support.native import i64
from dyngraph._support.weighted_table import WeightedTable

_BYTES_PER_COPY: Final = 2500
_TERMS: Final = Terms(
    rate=20,
    bridge_rate=20,
    repeat_rate=200,
    least_rate=200,
    gain=0,
    query_rate=0,
    stake=1200,
    steps_per_work=12,
    bytes_per_item=_BYTES_PER_COPY,
)
_SMALL_TERMS: Final = small_terms(4)
_PACE: Final = 24
_PER_CYCLE: Final = 1400
_PARTS_OF_THE_STAKE: Final = 8
"""The quick engine is given one. It must earn the rest, since a forest is cheap to load."""


class _Fallback:
    """`hdt`, told of updates as a switch tells them: without their weights."""

    def __init__(self, table: WeightedTable) -> None:
        # The switch claims for distinct edges only.
        claim(_BYTES_PER_COPY * (table.edges.n + table.edges.total))
        self._table = table
        self.forest = WeightedForest(table.edges.n, table.triples(), HdtMinimumForest)

    def insert(self, u: int, v: int) -> None:
        self.forest.insert(u, v, self._table.last_weight)

    def delete(self, u: int, v: int) -> None:
        self.forest.delete(u, v, self._table.last_weight)

    def edges(self) -> list[Any]:
        return self.forest.edges()

    def counters(self) -> dict[str, int]:
        return self.forest.counters()

    def snapshot(self) -> list[object]:
        return self.forest.snapshot()


class _ForestSwitch(Switch[QuickMinimumForest, Engine]):
    def __init__(self, table: WeightedTable, small: bool) -> None:
        self._table = table
        self._small = small
        super().__init__(table.edges, _SMALL_TERMS if small else _TERMS)

    def build_quick(self, allowance: i64) -> QuickMinimumForest:
        if self._small:
            return QuickMinimumForest(self._table, allowance, 0, 0)
        return QuickMinimumForest(self._table, allowance // _PARTS_OF_THE_STAKE, _PACE, _PER_CYCLE)

    def build_guaranteed(self) -> Engine:
        return _Fallback(self._table)

    def _items(self) -> i64:
        """`hdt` loads every parallel copy, so each must be waited for."""
        return self.graph.n + self.graph.total


class AdaptiveMinimumForest:
    """It leaves the weight of each update in the table, where both engines find it."""

    def __init__(self, table: WeightedTable, small: bool = False) -> None:
        self._table = table
        self._switch = _ForestSwitch(table, small)

    def is_quick(self) -> bool:
        return self._switch.is_quick()

    def stay_quick(self) -> None:
        self._switch.stay_quick()

    def grow(self, n: int) -> None:
        self._switch.grow(n)

    def insert(self, u: int, v: int, weight: Weight) -> None:
        self._table.last_weight = weight
        self._switch.insert(u, v)

    def delete(self, u: int, v: int, weight: Weight) -> None:
        self._table.last_weight = weight
        self._switch.delete(u, v)

    def reweigh(self, u: int, v: int, old: Weight, new: Weight) -> None:
        """The table has had both halves already, so an engine loaded between them needs no more."""
        engine = self._switch.engine()
        self.insert(u, v, new)
        if self._switch.engine() is engine:
            self.delete(u, v, old)

    def total_weight(self) -> Weight:
        return self._in_use().total_weight()

    def spanning_forest(self) -> list[Triple]:
        return self._in_use().spanning_forest()

    def connected(self, u: int, v: int) -> bool:
        return self._in_use().connected(u, v)

    def path(self, u: int, v: int) -> list[int] | None:
        return self._in_use().path(u, v)

    def bottleneck(self, u: int, v: int) -> Triple | None:
        return self._in_use().bottleneck(u, v)

    def edges(self) -> list[Triple]:
        return self._in_use().edges()

    def counters(self) -> dict[str, int]:
        return self._switch.counters()

    def snapshot(self) -> list[object]:
        return self._switch.snapshot()

    def _in_use(self) -> QuickMinimumForest | WeightedForest:
        quick = self._switch.quick
        return cast(_Fallback, self._switch.guaranteed()).forest if quick is None else quick
