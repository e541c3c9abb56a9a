"""Dynamic k-vertex connectivity."""

from __future__ import annotations

from dyngraph._core.variables import N
from dyngraph._core.with_settings import GraphWithK
from dyngraph._engines.interface import EngineEntry, Prices
from dyngraph._engines.k_vertex.scan_first import ScanFirst
from dyngraph_spec.problems.k_vertex import PROBLEM

__all__ = ["KVertexConnectivity"]

_ENGINES: tuple[EngineEntry[ScanFirst], ...] = (
    EngineEntry(
        "scan-first",
        lambda n, edges, _, k: ScanFirst(edges, k),
        summary="Alberts and Henzinger: a scan-first certificate, and flows on it",
        update_cost="O(1) if the certificate stays, else O(m + kn log n + k⁴n + k²n²)",
        query_cost="O(1)",
        prices=Prices(update=0.5, item=0.6),
        rare_branches=("good_insertions", "good_deletions", "cuts_found", "cuts_ruled_out"),
        bytes_per_item=800,
    ),
)


class KVertexConnectivity(GraphWithK[N, ScanFirst]):
    """Whether a graph whose edges come and go would stay connected after any k - 1 nodes fail.

    The first query after an update that changed the sparse certificate makes a new one and runs a
    static test on it, in O(m + k^4 n + k^2 n^2) at worst. Other queries take O(1).

    >>> ring = KVertexConnectivity([("a", "b"), ("b", "c"), ("c", "a")], k=2)
    >>> ring.is_k_connected()
    True
    >>> ring.remove_edge("a", "b")
    >>> ring.is_k_connected()
    False
    """

    __slots__ = ()
    _problem = PROBLEM
    _engines = _ENGINES
    _auto = "scan-first"

    def is_k_connected(self) -> bool:
        """Whether there are more than k nodes, and no cut of fewer than k nodes.

        >>> KVertexConnectivity([(1, 2), (1, 2)], k=2).is_k_connected()
        False
        """
        return len(self) > self._engine.k and self._small_cut() is None

    def small_cut(self) -> frozenset[N] | None:
        """Fewer than k nodes without which the graph is disconnected, or None if there are none.

        A disconnected graph gives the empty set. A complete graph gives None, even when it is too
        small to be k-connected. The cut need not be the smallest.

        >>> KVertexConnectivity([(1, 2), (2, 3)], k=2).small_cut()
        frozenset({2})
        """
        if len(self) < 2:
            return None
        cut = self._small_cut()
        return None if cut is None else frozenset(self._labelled(cut))

    def _small_cut(self) -> list[int] | None:
        """The engine looks only at the vertices that have edges; an isolated node needs no cut."""
        ask = self._graph_store.ask
        return ask(self._engine.cut) if len(self) == ask(self._engine.vertices_with_edges) else []
