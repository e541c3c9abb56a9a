"""Dynamic connectivity."""

from __future__ import annotations

from dyngraph._core.graph import DynamicGraph, N
from dyngraph._core.guards import guarded
from dyngraph._core.inputs import plain_number
from dyngraph._core.store import ASK
from dyngraph._engines.connectivity.adaptive import AdaptiveConnectivity
from dyngraph._engines.connectivity.hdt import hdt_on
from dyngraph._engines.connectivity.interface import ConnectivityEngine
from dyngraph._engines.connectivity.structural.engine import StructuralConnectivity
from dyngraph._engines.connectivity.sums import Sums, WithSums
from dyngraph._engines.connectivity.thorup.engine import SHRUNK, ThorupConnectivity
from dyngraph._engines.connectivity.topology import TopologyConnectivity
from dyngraph._engines.interface import EngineEntry
from dyngraph.trees._topology.forest import SMALL_ORDER, TOPOLOGY_BRANCHES
from dyngraph_spec.problems.connectivity import PROBLEM

__all__ = ["Connectivity"]


_ENGINES: tuple[EngineEntry[ConnectivityEngine], ...] = (
    EngineEntry(
        "hdt",
        lambda n, edges, _: hdt_on(n, edges),
        summary="Holm, de Lichtenberg and Thorup, on Euler-tour trees",
        update_cost="O(log² n)",
        query_cost="O(log n)",
        rare_branches=(
            "promotions_to_level_3",
            "replacements_on_level_1",
            "replacements_on_level_2",
        ),
        shares_edges=True,
        grows=True,
        bytes_per_item=0,
    ),
    EngineEntry(
        "structural",
        lambda n, edges, _: StructuralConnectivity(n, edges),
        summary="Thorup's structural forest, in linear space",
        update_cost="O(log² n)",
        query_cost="O(log n)",
        rare_branches=(
            "promotions_to_level_3",
            "replacements_on_level_1",
            "replacements_on_level_2",
            "nodes_suppressed",
            "nodes_revived",
        ),
        bytes_per_item=700,
    ),
    EngineEntry(
        "thorup",
        ThorupConnectivity,
        summary="Thorup's sampling, on level-induced forests; Las Vegas",
        update_cost="O(log n (log log n)⁴) expected",
        query_cost="O(log n log log n)",
        rare_branches=(
            "promotions_to_level_3",
            "replacements_on_level_2",
            "sampling_provided",
            "sampling_bounded",
            "ends_made_primary",
            "inexact_sums",
            "bottom_trees",
            "rank_pairings",
            "rank_decreases",
            "rank_path_updates",
            "rank_short_cuts_followed",
            "short_cuts_of_power_1",
            "short_cuts_pushed",
        ),
        build_small=lambda n, edges, uniform: ThorupConnectivity(n, edges, uniform, SHRUNK),
        bytes_per_item=700,
    ),
    EngineEntry(
        "adaptive",
        lambda n, edges, _: AdaptiveConnectivity(edges),
        summary="A shallow forest within a budget, and else `hdt` with one free test",
        update_cost="O(log² n)",
        query_cost="O(log n)",
        rare_branches=(
            "shallow_replacements",
            "shortcuts",
            "fallbacks",
            "retries",
            "replacements_on_level_1",
        ),
        build_small=lambda n, edges, _: AdaptiveConnectivity(edges, small=True),
        shares_edges=True,
        grows=True,
        bytes_per_item=0,
    ),
    EngineEntry(
        "topology",
        lambda n, edges, _: TopologyConnectivity(n, edges),
        summary="Alberts and Henzinger, on topology trees",
        update_cost="O(log m) if the forest stays, else O(√m)",
        query_cost="O(1)",
        rare_branches=TOPOLOGY_BRANCHES,
        build_small=lambda n, edges, _: TopologyConnectivity(n, edges, SMALL_ORDER),
    ),
)


class Connectivity(DynamicGraph[N, ConnectivityEngine]):
    """Which nodes are joined by a path, in a graph whose edges come and go.

    With the default algorithm an update takes O(log^2 n) amortized time. The costs given for the
    queries are also its own, and amortized.

    >>> net = Connectivity([("a", "b"), ("b", "c"), ("c", "a")])
    >>> net.remove_edge("a", "b")
    >>> net.connected("a", "b")
    True
    >>> net.remove_edge("c", "a")
    >>> net.connected("a", "b")
    False
    """

    __slots__ = ()
    _problem = PROBLEM
    _engines = _ENGINES
    _auto = "adaptive"
    _self_guarded = ("connected",)

    def connected(self, u: N, v: N) -> bool:
        """Whether a path joins `u` and `v`. A node is connected to itself. O(log n).

        >>> Connectivity([(1, 2)], nodes=[3]).connected(1, 3)
        False
        """
        answer: bool | None = self._graph_store.quickly(ASK, u, v)
        return self._connected_with_guards(u, v) if answer is None else answer

    def component_size(self, v: N) -> int:
        """The number of nodes connected to `v`, itself included. O(log n).

        >>> Connectivity([(1, 2), (2, 3)]).component_size(1)
        3
        """
        return self._graph_store.ask_node(self._engine.component_size, v)

    def component(self, v: N) -> frozenset[N]:
        """The nodes connected to `v`, itself included. O(log n) for each.

        >>> sorted(Connectivity([(1, 2), (3, 4)]).component(4))
        [3, 4]
        """
        return frozenset(self._labelled(self._graph_store.ask_node(self._engine.component, v)))

    def number_of_components(self) -> int:
        """The number of components. An isolated node is one. O(1).

        >>> Connectivity([(1, 2)], nodes=[3]).number_of_components()
        2
        """
        spare = len(self._graph_store.labels.nodes) - len(self._graph_store.labels.vertices)
        return self._graph_store.ask(self._engine.number_of_components) - spare

    def spanning_forest(self) -> list[tuple[N, N]]:
        """The edges of some spanning forest. O(n + m).

        >>> Connectivity([(1, 2), (2, 1), (2, 2)]).spanning_forest()
        [(1, 2)]
        """
        return self._labelled_edges(self._graph_store.ask(self._engine.spanning_forest))

    def path(self, u: N, v: N) -> list[N] | None:
        """The nodes of some path from `u` to `v`, not always a shortest, or None if there is none.

        O(log n) plus the size of the component.

        >>> Connectivity([(1, 2), (2, 3)]).path(3, 1)
        [3, 2, 1]
        """
        if not self._graph_store.ask_pair(self._engine.connected, u, v):
            return None
        return self._labelled(self._graph_store.ask_pair(self._engine.path, u, v))

    @guarded
    def set_value(self, v: N, value: float) -> None:
        """Give `v` a value, a finite int or float, in place of its 0. O(log n).

        The first use of values loads a second forest, which every later update keeps current too.
        """
        store = self._graph_store
        vertex, value = store.labels.vertex(v), plain_number(value, f"the value of node {v!r}")
        sums = self._attached_sums()
        store.begin()
        store.values[v] = value
        sums.set_value(vertex, value)
        store.finish()

    @guarded
    def component_sum(self, v: N) -> float:
        """The sum of the values of the nodes connected to `v`. O(log n).

        It is an int if they all are, and otherwise their exact sum rounded once.

        >>> net = Connectivity([(1, 2), (3, 4)])
        >>> for node in net:
        ...     net.set_value(node, 10 * node)
        >>> net.component_sum(3)
        70
        """
        self._graph_store.labels.vertex(v)
        return self._graph_store.ask_node(self._attached_sums().component_sum, v)

    @guarded
    def _connected_with_guards(self, u: N, v: N) -> bool:
        return self._graph_store.ask_pair(self._engine.connected, u, v)

    def _drop_value(self, v: N, vertex: int) -> None:
        if self._graph_store.values.pop(v, None) is not None and isinstance(self._engine, WithSums):
            self._engine.sums.set_value(vertex, 0)

    def _put_back(self, v: N, value: float | None) -> None:
        super()._put_back(v, value)
        # A value that was set while the node was out is an update like any other, and stays.
        if value is not None and v not in self._graph_store.values:
            self.set_value(v, value)

    def _attached_sums(self) -> Sums:
        """A load makes a bare engine, so the sums are attached whenever they lack."""
        if isinstance(self._engine, WithSums):
            return self._engine.sums
        store = self._graph_store
        engine = WithSums(self._engine, store.edges)
        for v, value in store.values.items():
            engine.sums.set_value(store.labels.vertex(v), value)
        store.begin()
        self._attach_engine(store, engine)
        store.finish()
        return engine.sums
