"""The guaranteed engine, with an anchor and a sum for each tree of F_0."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.connectivity.frugal import FrugalHdt
from dyngraph._engines.connectivity.tracked.ledger import Ledger
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import extend, i64, u8, vec
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph.trees._packed_splay import NIL

_SUM: Final = 1
_ANCHOR: Final = 2
_BYTES_PER_SUM: Final = 400


class TrackedTours(EulerTourForest):
    """An update only flags the summaries that it outdates. A query mends them, at its expense."""

    def __init__(self, n: int, ledger: Ledger) -> None:
        super().__init__(n)
        self._ledger = ledger
        self._outdated = vec[u8]([0])
        self._anchor_below = filled(1, NONE)
        self._sum_below = [0]

    def refresh(self, x: i64) -> None:
        super().refresh(x)
        self._outdated[x] = _SUM | _ANCHOR

    def make_room(self, entries: int) -> None:
        super().make_room(entries)
        self._outdated = extend(self._outdated, vec[u8]([0] * (entries - len(self._outdated))))

    def touch(self, v: int) -> None:
        """The ledger has changed at `v`."""
        if (x := self._entry_of[v]) != NIL:
            self.splay(x)
            self.refresh(x)

    def anchor(self, v: int) -> int:
        if (x := self._entry_of[v]) == NIL:
            return v if self._ledger.is_anchor(v) else NONE
        if len(self._anchor_below) < len(self._outdated):
            self._anchor_below = padded(self._anchor_below, len(self._outdated), NONE)
        root = self._mended(self._root_of(x), _ANCHOR)
        return self._anchor_below[root]

    def terms(self, v: int) -> int:
        if (x := self._entry_of[v]) == NIL:
            return self._ledger.term(v)
        if (more := len(self._outdated) - len(self._sum_below)) > 0:
            claim(_BYTES_PER_SUM * more)
            self._sum_below.extend([0] * more)
        return self._sum_below[self._mended(self._root_of(x), _SUM)]

    def _mended(self, root: int, summary: int) -> int:
        """Children first. Whatever is outdated has an outdated parent."""
        x = root
        while self._outdated[root] & summary:
            left, right = self.left[x], self.right[x]
            if self._outdated[left] & summary:
                x = left
            elif self._outdated[right] & summary:
                x = right
            else:
                self._summarize(x, left, right, summary)
                self._outdated[x] ^= summary
                self.work += 1
                x = self.parent[x]
        return root

    def _summarize(self, x: int, left: int, right: int, summary: int) -> None:
        v, is_vertex = self.head[x], self.is_vertex[x] != 0
        if summary == _SUM:
            below = self._sum_below[left] + self._sum_below[right]
            self._sum_below[x] = below + self._ledger.term(v) if is_vertex else below
        elif is_vertex and self._ledger.is_anchor(v):
            self._anchor_below[x] = v
        else:
            self._anchor_below[x] = max(self._anchor_below[left], self._anchor_below[right])


class TrackedHdt(FrugalHdt):
    def __init__(self, graph: EdgeTable, ledger: Ledger) -> None:
        self.tours = TrackedTours(graph.n, ledger)
        super().__init__(graph.n, graph)

    def _spanning_tours(self, n: int) -> EulerTourForest:
        return self.tours
