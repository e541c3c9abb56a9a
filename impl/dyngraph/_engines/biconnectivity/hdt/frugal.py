"""The biconnectivity `hdt` engine with a cheap test before it promotes, in the same bounds.

To recover a path, the paper promotes the edges that meet it until half a block has risen, even if
the first of them covers all of it. At a hub, that is most of the graph for one deleted spoke.
"""

from __future__ import annotations

from dyngraph._engines.biconnectivity.hdt.clusters import Joint
from dyngraph._engines.biconnectivity.hdt.engine import HdtBiconnectivity


class FrugalHdtBiconnectivity(HdtBiconnectivity):
    """It keeps the laws of `hdt`, but its edges may stay on lower levels than the model's."""

    def _recover(self, a: Joint, b: Joint, level: int) -> None:
        """If another edge of that level covers the whole path, no class changes on any level."""
        if self._finds_cover(a, b, level) or self._finds_cover(b, a, level):
            self._count("recoveries_spared")
        else:
            super()._recover(a, b, level)

    def _finds_cover(self, v: Joint, w: Joint, i: int) -> bool:
        """Whether the first level-i edge found at `v` has both `v` and `w` on its cycle."""
        if not self._nontree_on[i]:
            return False
        self._forest.expose(v, w)
        if not (v.marks_after & w.marks_before) >> i & 1:
            return False
        self._expose(self._vertex_find(v, v.entry(v.after), i))
        return self._forest.is_on_root_path(v) and self._forest.is_on_root_path(w)
