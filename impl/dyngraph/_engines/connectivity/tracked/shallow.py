"""The quick engine, with an anchor and a sum for each label."""

from __future__ import annotations

from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.connectivity.tracked.ledger import Ledger
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i64


class TrackedShallow(ShallowConnectivity):
    """Sums follow the updates only while somebody reads them.

    After n additions with no reader they are dropped, and those additions pay for the next count.
    """

    def __init__(self, graph: EdgeTable, allowance: i64, ledger: Ledger) -> None:
        self._ledger = ledger
        self._sums: list[int] = []
        self._unread = 0
        self._anchors = filled(0, NONE)
        super().__init__(graph, allowance)
        for v in range(len(ledger.ids)):
            self.id_changed(v)

    def grow(self, n: int) -> None:
        if self._sums:
            self._sums.extend([0] * (n - self.n))
        super().grow(n)

    def anchor(self, v: int) -> int:
        label = self._label[v]
        return self._anchors[label] if label < len(self._anchors) else NONE

    def id_changed(self, v: int) -> None:
        if self._ledger.is_anchor(v):
            if len(self._anchors) < self.n:
                self._anchors = padded(self._anchors, self.n, NONE)
            self._anchors[self._label[v]] = v

    def value_changed(self, v: int, by: int) -> None:
        if self._sums:
            self._sums[self._label[v]] += by

    def component_terms(self, v: int) -> int:
        if not self._sums:
            sums = [0] * self.n
            for x, term in enumerate(self._ledger.terms):
                sums[self._label[x]] += term
            self._sums = sums
        self._unread = 0
        return self._sums[self._label[v]]

    def _relabel(self, count: int, label: i64) -> None:
        if self._sums:
            self._move_sum(count, self._label[self._queue[0]], label)
        super()._relabel(count, label)

    def _move_sum(self, count: int, source: int, target: int) -> None:
        is_merge = self._label_size[source] == 0
        self._unread += 2 if is_merge else 2 + count
        if self._unread > self.n:
            self._sums = []
            return
        moved = self._sums[source] if is_merge else 0
        for at in range(0 if is_merge else count):
            moved += self._ledger.term(self._queue[at])
        self._sums[source] -= moved
        self._sums[target] += moved
