"""Dynamic k-edge connectivity."""

from __future__ import annotations

from dyngraph._core.variables import N
from dyngraph._core.with_settings import GraphWithK
from dyngraph._engines.interface import EngineEntry, Pair, Prices
from dyngraph._engines.k_edge.forests import StackedForests
from dyngraph.trees._topology.forest import SMALL_ORDER
from dyngraph_spec.problems.k_edge import PROBLEM

__all__ = ["KEdgeConnectivity"]

_ENGINES: tuple[EngineEntry[StackedForests], ...] = (
    EngineEntry(
        "forests",
        lambda n, edges, _, k: StackedForests(n, edges, k),
        summary="Alberts and Henzinger: k stacked forests, and flows on their union",
        update_cost="O(k log m) if the union stays, else O(k√m + k²n²)",
        query_cost="O(1)",
        prices=Prices(update=5, item=40),
        rare_branches=("good_cases", "cascades", "cuts_found", "cuts_ruled_out"),
        build_small=lambda n, edges, _, k: StackedForests(n, edges, k, SMALL_ORDER),
    ),
)


class KEdgeConnectivity(GraphWithK[N, StackedForests]):
    """Whether a graph whose edges come and go would stay connected after any k - 1 edges fail.

    The first query after an update that changed the sparse certificate runs a static test on it, in
    O(k^2 n^2) at worst. Other queries take O(1).

    >>> ring = KEdgeConnectivity([("a", "b"), ("b", "c"), ("c", "a")], k=2)
    >>> ring.is_k_connected()
    True
    >>> ring.remove_edge("a", "b")
    >>> ring.is_k_connected()
    False
    """

    __slots__ = ()
    _problem = PROBLEM
    _engines = _ENGINES
    _auto = "forests"
    _copies = "k"

    def is_k_connected(self) -> bool:
        """Whether there are at least two nodes, and no cut of fewer than k edges.

        >>> KEdgeConnectivity([(1, 2), (1, 2)], k=2).is_k_connected()
        True
        """
        return len(self) >= 2 and self._small_cut() is None

    def small_cut(self) -> list[tuple[N, N]] | None:
        """Fewer than k edges without which the graph is disconnected, or None if there are none.

        A parallel edge is listed once for each copy. A disconnected graph gives an empty list. The
        cut need not be the smallest.

        >>> KEdgeConnectivity([(1, 2), (1, 2), (2, 3)], k=2).small_cut()
        [(2, 3)]
        """
        if len(self) < 2:
            return None
        cut = self._small_cut()
        return None if cut is None else self._labelled_edges(cut)

    def _small_cut(self) -> list[Pair] | None:
        """The engine looks only at the vertices that have edges; an isolated node needs no cut."""
        ask = self._graph_store.ask
        return ask(self._engine.cut) if len(self) == ask(self._engine.vertices_with_edges) else []
