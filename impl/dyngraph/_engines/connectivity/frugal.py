"""The form of `hdt` that `auto` falls back on. It has the same bounds, and promotes less."""

from __future__ import annotations

from dyngraph._engines.connectivity.hdt import HdtConnectivity
from dyngraph._support.arrays import NONE


class FrugalHdt(HdtConnectivity):
    """`hdt` that tests one edge before it promotes any, which adds O(log n) for each level."""

    def _replace(self, v: int, w: int, i: int) -> bool:
        edge = self._take_nontree_edge(self._smaller(v, w, i), i)
        if edge == NONE:
            return False
        if self._reconnects(edge, i):
            return True
        self._attach(edge)
        return super()._replace(v, w, i)
