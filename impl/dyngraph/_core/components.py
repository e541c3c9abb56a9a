"""The queries about components, which four classes share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from dyngraph._core.base import GraphBase
from dyngraph._core.guards import guarded, listing
from dyngraph._core.store import ASK_NODE
from dyngraph._core.variables import AnyE, N
from dyngraph._engines.connectivity.adaptive import AdaptiveConnectivity
from dyngraph._engines.connectivity.interface import ConnectivityEngine


class WithComponents(GraphBase[N, AnyE]):
    """Unless the engine answers them, the first of these queries loads one that does.

    That takes O(n + m), and then adds O(log^2 n) amortized time to each update.
    """

    __slots__ = ()

    @guarded
    def connected(self, u: N, v: N) -> bool:
        """Whether a path joins `u` and `v`. A node is connected to itself. O(log n).

        >>> from dyngraph import TwoEdgeConnectivity
        >>> TwoEdgeConnectivity([(1, 2), (3, 4)]).connected(1, 4)
        False
        """
        return self._graph_store.ask_pair(self._component_engine().connected, u, v)

    def component_size(self, v: N) -> int:
        """The number of nodes connected to `v`, itself included. O(log n).

        >>> from dyngraph import Connectivity
        >>> Connectivity([(1, 2), (2, 3)]).component_size(1)
        3
        """
        size: int | None = self._graph_store.quickly(ASK_NODE, v, "component_size")
        return self._ask_node("component_size", self._component_engine, v) if size is None else size

    @listing
    def component(self, v: N) -> frozenset[N]:
        """The nodes connected to `v`, itself included. O(log n) for each.

        >>> from dyngraph import Connectivity
        >>> sorted(Connectivity([(1, 2), (3, 4)]).component(4))
        [3, 4]
        """
        vertices = self._graph_store.ask_node(self._component_engine().component, v)
        return frozenset(self._labelled(vertices))

    @guarded
    def number_of_components(self) -> int:
        """The number of components. An isolated node is one. O(1).

        >>> from dyngraph import Connectivity
        >>> Connectivity([(1, 2)], nodes=[3]).number_of_components()
        2
        """
        store = self._graph_store
        spare = len(store.labels.nodes) - len(store.labels.vertices)
        return store.ask(self._component_engine().number_of_components) - spare

    @listing
    def components(self) -> list[frozenset[N]]:
        """Every component, in the order of its first node. O(n + m), by a search of the edges.

        >>> from dyngraph import Connectivity
        >>> Connectivity([(1, 2)], nodes=[3]).components()
        [frozenset({3}), frozenset({1, 2})]
        """
        parts = self._graph_store.edges.components(self._live_vertices())
        return [frozenset(self._labelled(part)) for part in parts]

    @guarded
    def _ask_node(self, name: str, prepared: Callable[[], object], v: N) -> Any:
        """Prepare an engine for a query, which from then on is put to it quickly."""
        store = self._graph_store
        store.labels.vertex(v)
        query = store.node_queries[name] = getattr(prepared(), name)
        return store.ask_node(query, v)

    def _component_engine(self) -> ConnectivityEngine:
        store = self._graph_store
        if store.follower is None:
            store.follower = AdaptiveConnectivity(store.edges)
        return store.follower
