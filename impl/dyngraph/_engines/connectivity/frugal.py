"""The form of `hdt` that `auto` falls back on. It has the same bounds, and promotes less."""

from __future__ import annotations

from dyngraph._engines.connectivity.hdt import HdtConnectivity
from dyngraph._support.arrays import NONE


class FrugalHdt(HdtConnectivity):
    """`hdt` that tests one edge before it promotes any, which adds O(log n) for each level."""

    def _replace(self, v: int, w: int, i: int) -> bool:
        level = self._levels[i]
        side = v if level.forest.size(v) <= level.forest.size(w) else w
        edge = level.take_nontree_edge(side)
        if edge == NONE:
            return False
        if not level.joins_two_trees(edge):
            level.attach(edge)
            return super()._replace(v, w, i)
        self._link(edge)
        level.replacements += 1
        return True
