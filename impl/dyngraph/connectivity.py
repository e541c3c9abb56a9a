"""Dynamic connectivity."""

from __future__ import annotations

from typing import Any

from dyngraph._core.graph import DynamicGraph, N
from dyngraph._core.recovery import guarded
from dyngraph._core.weighted import plain_number
from dyngraph._engines.connectivity.adaptive import AdaptiveConnectivity
from dyngraph._engines.connectivity.hdt import HdtConnectivity
from dyngraph._engines.connectivity.interface import ConnectivityEngine
from dyngraph._engines.connectivity.structural.engine import StructuralConnectivity
from dyngraph._engines.connectivity.sums import WithSums
from dyngraph._engines.connectivity.thorup.engine import SHRUNK, ThorupConnectivity
from dyngraph._engines.connectivity.topology import TopologyConnectivity
from dyngraph._engines.interface import EngineEntry
from dyngraph.trees._topology.forest import SMALL_ORDER, TOPOLOGY_BRANCHES
from dyngraph_spec.problems.connectivity import PROBLEM

__all__ = ["Connectivity"]


_ENGINES: tuple[EngineEntry[ConnectivityEngine], ...] = (
    EngineEntry(
        "hdt",
        lambda n, edges, _: HdtConnectivity(n, edges),
        summary="Holm, de Lichtenberg and Thorup, on Euler-tour trees",
        update_cost="O(log² n)",
        query_cost="O(log n)",
        rare_branches=(
            "promotions_to_level_3",
            "replacements_on_level_1",
            "replacements_on_level_2",
        ),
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
    ),
    EngineEntry(
        "adaptive",
        lambda n, edges, _: AdaptiveConnectivity(n, edges),
        summary="A shallow forest within a budget, and else `hdt` with a few free tests",
        update_cost="O(log² n)",
        query_cost="O(log n)",
        rare_branches=(
            "shallow_replacements",
            "shortcuts",
            "fallbacks",
            "retries",
            "replacements_on_level_1",
        ),
        build_small=lambda n, edges, _: AdaptiveConnectivity(n, edges, small=True),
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

    __slots__ = ("_values",)
    _problem = PROBLEM
    _engines = _ENGINES
    _auto = "adaptive"

    def connected(self, u: N, v: N) -> bool:
        """Whether a path joins `u` and `v`. A node is connected to itself. O(log n).

        >>> Connectivity([(1, 2)], nodes=[3]).connected(1, 3)
        False
        """
        return self._engine.connected(*self._pair(u, v))

    def component_size(self, v: N) -> int:
        """The number of nodes connected to `v`, itself included. O(log n).

        >>> Connectivity([(1, 2), (2, 3)]).component_size(1)
        3
        """
        return self._engine.component_size(self._vertex(v))

    def component(self, v: N) -> frozenset[N]:
        """The nodes connected to `v`, itself included. O(log n) for each.

        >>> sorted(Connectivity([(1, 2), (3, 4)]).component(4))
        [3, 4]
        """
        return frozenset(self._labelled(self._engine.component(self._vertex(v))))

    def number_of_components(self) -> int:
        """The number of components. An isolated node is one. O(1).

        >>> Connectivity([(1, 2)], nodes=[3]).number_of_components()
        2
        """
        return self._engine.number_of_components() - len(self._spare)

    def spanning_forest(self) -> list[tuple[N, N]]:
        """The edges of some spanning forest. O(n + m).

        >>> Connectivity([(1, 2), (2, 1), (2, 2)]).spanning_forest()
        [(1, 2)]
        """
        return self._labelled_edges(self._engine.spanning_forest())

    def path(self, u: N, v: N) -> list[N] | None:
        """The nodes of some path from `u` to `v`, not always a shortest, or None if there is none.

        O(log n) plus the size of the component.

        >>> Connectivity([(1, 2), (2, 3)]).path(3, 1)
        [3, 2, 1]
        """
        a, b = self._pair(u, v)
        return self._labelled(self._engine.path(a, b)) if self._engine.connected(a, b) else None

    @guarded
    def set_value(self, v: N, value: float) -> None:
        """Give `v` a value, a finite int or float, in place of its 0. O(log n).

        The first use of values loads a second forest, which every later update keeps current too.
        """
        vertex, value = self._vertex(v), plain_number(value, f"the value of node {v!r}")
        sums = self._with_sums().sums
        self._values[v] = value
        sums.set_value(vertex, value)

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
        vertex = self._vertex(v)
        return self._with_sums().sums.component_sum(vertex)

    @guarded
    def remove_node(self, v: N) -> None:
        """Remove `v`, its value and its edges, at the cost of one update for each edge.

        The first call on a graph also indexes the edges by node, in O(m).
        """
        if v in self._values:
            self.set_value(v, 0)
            del self._values[v]
        super().remove_node(v)

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "values": dict(self._values)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._values.update(state.get("values", {}))

    def _record(self, edges: list[tuple[int, int]]) -> list[tuple[int, int]]:
        self._values: dict[N, float] = getattr(self, "_values", {})
        return super()._record(edges)

    def _value_of(self, v: N) -> float | None:
        super()._value_of(v)
        return self._values.get(v)

    def _put_back(self, v: N, value: float | None) -> None:
        super()._put_back(v, value)
        if value is not None:
            self.set_value(v, value)

    def _with_sums(self) -> WithSums:
        """Growth and recovery load a bare engine, so the sums are attached whenever they lack."""
        if not isinstance(self._engine, WithSums):
            self._engine = WithSums(self._engine, len(self._labels))
            for v, value in self._values.items():
                self._engine.sums.set_value(self._vertices[v], value)
        return self._engine
