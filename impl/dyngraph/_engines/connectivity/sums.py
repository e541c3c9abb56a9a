"""Sums of the vertices' values over each component, beside any connectivity engine."""

from __future__ import annotations

from typing import Final, cast

from dyngraph._engines.connectivity.frugal import FrugalHdt
from dyngraph._engines.connectivity.interface import ConnectivityEngine
from dyngraph._engines.interface import Growing, Pair, Weight
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.exact import term, total
from dyngraph._support.memory import claim
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph.trees._weighted_tour import WeightedTourForest

_BYTES_PER_ITEM: Final = 2000


class Sums(FrugalHdt):
    """`hdt` whose spanning forest adds up a value for each vertex."""

    def __init__(self, graph: EdgeTable) -> None:
        self._weighted = WeightedTourForest(graph.n)
        super().__init__(graph.n, graph)

    def _spanning_tours(self, n: int) -> EulerTourForest:
        return self._weighted

    def set_value(self, v: int, value: Weight) -> None:
        claim(_BYTES_PER_ITEM)
        self._weighted.set_weight(v, term(value))

    def component_sum(self, v: int) -> Weight:
        return total(self._weighted.tree_weight(v))

    def snapshot(self) -> list[object]:
        return [*super().snapshot(), self._weighted.weighted_snapshot()]


class WithSums:
    """An engine that answers as before, with `sums` following its updates."""

    def __init__(self, engine: ConnectivityEngine, graph: EdgeTable) -> None:
        self._engine = engine
        self.sums = Sums(graph)

    def grow(self, n: int) -> None:
        cast(Growing, self._engine).grow(n)
        self.sums.grow(n)

    def insert(self, u: int, v: int) -> None:
        self._engine.insert(u, v)
        self.sums.insert(u, v)

    def delete(self, u: int, v: int) -> None:
        self._engine.delete(u, v)
        self.sums.delete(u, v)

    def connected(self, u: int, v: int) -> bool:
        return self._engine.connected(u, v)

    def component_size(self, v: int) -> int:
        return self._engine.component_size(v)

    def component(self, v: int) -> list[int]:
        return self._engine.component(v)

    def number_of_components(self) -> int:
        return self._engine.number_of_components()

    def spanning_forest(self) -> list[Pair]:
        return self._engine.spanning_forest()

    def path(self, u: int, v: int) -> list[int]:
        return self._engine.path(u, v)

    def edges(self) -> list[Pair]:
        return self._engine.edges()

    def counters(self) -> dict[str, int]:
        counts = self._engine.counters()
        return counts | {"work": counts["work"] + self.sums.counters()["work"]}

    def snapshot(self) -> list[object]:
        return [*self._engine.snapshot(), *self.sums.snapshot()]
