"""`adaptive` connectivity that keeps a ledger of its components. O(log n) more for each update."""

from __future__ import annotations

from typing import Final, cast

from dyngraph._engines.connectivity.adaptive import AdaptiveConnectivity
from dyngraph._engines.connectivity.interface import ConnectivityEngine
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.connectivity.tracked.hdt import TrackedHdt, TrackedTours
from dyngraph._engines.connectivity.tracked.ledger import Ledger
from dyngraph._engines.connectivity.tracked.shallow import TrackedShallow
from dyngraph._engines.interface import Weight
from dyngraph._support.arrays import NONE
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.exact import term, total
from dyngraph._support.memory import claim
from dyngraph._support.native import i64

_BYTES_PER_TERM: Final = 400
_BYTES_PER_ID: Final = 50


class TrackedConnectivity(AdaptiveConnectivity):
    """An update may switch engines before the ledger has it, so anchors are told of afterwards."""

    def __init__(self, graph: EdgeTable, ledger: Ledger, small: bool) -> None:
        self.ledger = ledger
        super().__init__(graph, small)

    def build_quick(self, allowance: i64) -> ShallowConnectivity:
        return TrackedShallow(self.graph, allowance, self.ledger)

    def build_guaranteed(self) -> ConnectivityEngine:
        return TrackedHdt(self.graph, self.ledger)

    def set_value(self, v: int, value: Weight) -> None:
        terms = self.ledger.terms
        claim(_BYTES_PER_TERM * (1 + max(v - len(terms), 0)))
        terms.extend([0] * (v + 1 - len(terms)))
        change = term(value) - terms[v]
        terms[v] += change
        if (quick := self.quick) is None:
            self._tours().touch(v)
        else:
            cast(TrackedShallow, quick).value_changed(v, change)

    def component_sum(self, v: int) -> Weight:
        if (quick := self.quick) is None:
            return total(self._tours().terms(v))
        return total(cast(TrackedShallow, quick).component_terms(v))

    def number(self, kept: dict[int, int]) -> None:
        """Give each component an id: that of one of its vertices in `kept`, if it has one."""
        self.ledger.is_numbered = True
        self._number_more(kept)

    def component_id(self, v: int) -> int:
        return self.ledger.ids[self._anchor(v)]

    def renumber(self, v: int) -> None:
        """Give an isolated vertex an id that none has had."""
        if self.ledger.is_numbered:
            self._set_id(v, self.ledger.fresh_id())

    def grow(self, n: int) -> None:
        super().grow(n)
        if self.ledger.is_numbered:
            self._number_more({})

    def insert(self, u: int, v: int) -> None:
        if not self.ledger.is_numbered or self._anchor(u) == self._anchor(v):
            super().insert(u, v)
            return
        larger, smaller = (u, v) if self._size(u) >= self._size(v) else (v, u)
        kept, lost = self._anchor(larger), self._anchor(smaller)
        ids = self.ledger.ids[kept], self.ledger.ids[lost]
        sizes = self._size(larger), self._size(smaller)
        super().insert(u, v)
        self._set_id(lost, NONE)
        self._set_id(kept, ids[0])
        self.ledger.record(True, larger, smaller, ids, sizes)

    def delete(self, u: int, v: int) -> None:
        if not self.ledger.is_numbered:
            super().delete(u, v)
            return
        anchor, count = self._anchor(u), self.number_of_components()
        super().delete(u, v)
        if self.number_of_components() == count:
            return
        larger, smaller = (u, v) if self._size(u) >= self._size(v) else (v, u)
        ids = self.ledger.ids[anchor], self.ledger.fresh_id()
        self._set_id(anchor, NONE)
        self._set_id(larger, ids[0])
        self._set_id(smaller, ids[1])
        self.ledger.record(False, larger, smaller, ids, (self._size(larger), self._size(smaller)))

    def _number_more(self, kept: dict[int, int]) -> None:
        ledger, n = self.ledger, self.graph.n
        first = len(ledger.ids)
        claim(_BYTES_PER_ID * (n - first))
        ledger.ids.extend([NONE] * (n - first))
        for v in [*kept, *range(first, n)]:
            if self._anchor(v) == NONE:
                self._set_id(v, kept[v] if v in kept else ledger.fresh_id())
                ledger.count_size(self._size(v), 1)

    def _tours(self) -> TrackedTours:
        return cast(TrackedHdt, self.guaranteed()).tours

    def _size(self, v: int) -> int:
        quick = self.quick
        return self._tours().size(v) if quick is None else quick.component_size(v)

    def _anchor(self, v: int) -> int:
        quick = self.quick
        return self._tours().anchor(v) if quick is None else cast(TrackedShallow, quick).anchor(v)

    def _set_id(self, v: int, number: int) -> None:
        self.ledger.ids[v] = number
        if (quick := self.quick) is None:
            self._tours().touch(v)
        else:
            cast(TrackedShallow, quick).id_changed(v)
