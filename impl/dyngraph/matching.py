"""Dynamic maximum matching."""

from __future__ import annotations

from typing import Any, Generic, NamedTuple

from dyngraph._core.graph import DynamicGraph
from dyngraph._core.variables import N
from dyngraph._engines.interface import EngineEntry, Prices
from dyngraph._engines.matching.adaptive import AdaptiveMatching
from dyngraph._engines.matching.blossom import BlossomMatching
from dyngraph._engines.matching.interface import MatchingEngine
from dyngraph._engines.witnesses.matching import compare_matching, matching_fields
from dyngraph._engines.witnesses.numbered import NumberedGraph
from dyngraph_spec.certificates.matching import LargestMatching
from dyngraph_spec.problems.matching import PROBLEM

__all__ = ["GallaiEdmonds", "MaximumMatching"]


class GallaiEdmonds(NamedTuple, Generic[N]):
    """The sets D, A and C of the Gallai-Edmonds decomposition, which partition the nodes."""

    even: frozenset[N]
    """D: the nodes that some maximum matching leaves unmatched."""
    odd: frozenset[N]
    """A: their other neighbours. Every maximum matching pairs each with an even node."""
    rest: frozenset[N]
    """C: the other nodes. Every maximum matching pairs them with each other."""


_ENGINES: tuple[EngineEntry[MatchingEngine], ...] = (
    EngineEntry(
        "blossom",
        lambda n, edges, _: BlossomMatching(n, edges),
        summary="Alberts and Henzinger, on a sparse blossom forest",
        update_cost="O((n + m) α(n)); O(n α(n)) expected if random",  # noqa: RUF001
        query_cost="O(1)",
        prices=Prices(update=6, item=16),
        rare_branches=(
            "nested_shrinks",
            "blossoms_crossed",
            "closing_edges_deleted",
            "reattachments",
        ),
        bytes_per_item=800,
    ),
    EngineEntry(
        "adaptive",
        lambda n, edges, _: AdaptiveMatching(edges),
        summary="Searches that wait for a query, within a budget, and else `blossom`",
        update_cost="Those of `blossom`, amortized",
        query_cost="O(1), beside searches that updates pay for",
        prices=Prices(update=7, item=4),
        rare_branches=(
            "nested_shrinks",
            "blossoms_crossed",
            "closing_edges_deleted",
            "reattachments",
            "roots_set_aside",
            "fallbacks",
            "retries",
        ),
        build_small=lambda n, edges, _: AdaptiveMatching(edges, small=True),
        shares_edges=True,
        grows=True,
        bytes_per_item=0,
    ),
)


class MaximumMatching(DynamicGraph[N, MatchingEngine]):
    """A largest set of edges no two of which share a node, in a graph whose edges come and go.

    The graph need not be bipartite. `check` proves the matching maximum by the Tutte-Berge formula.

    With the default algorithm an update that touches the matching or its proof leaves a search to
    the next query. Beside the cost that it states, a query may therefore take nearly linear time
    for each update before it, or as long as a bulk load if it switches engines. Between two updates
    all queries speak of one matching.

    >>> pairs = MaximumMatching([("a", "b"), ("b", "c"), ("c", "a")])
    >>> pairs.matching_size()
    1
    >>> pairs.add_edge("a", "d")
    >>> pairs.matching_size(), pairs.mate("b")
    (2, 'c')
    """

    __slots__ = ()
    _problem = PROBLEM
    _engines = _ENGINES
    _auto = "adaptive"

    def matching_size(self) -> int:
        """The number of edges in a maximum matching. O(1), beside the searches that are due.

        >>> MaximumMatching([(1, 2), (2, 3), (3, 4)]).matching_size()
        2
        """
        return self._graph_store.ask(self._engine.matching_size)

    def matching(self) -> list[tuple[N, N]]:
        """The edges of one maximum matching, in time proportional to their number.

        >>> sorted(MaximumMatching([(1, 2), (2, 3), (3, 4)]).matching())
        [(1, 2), (3, 4)]
        """
        return self._labelled_edges(self._graph_store.ask(self._engine.matching))

    def mate(self, v: N) -> N | None:
        """The node that `matching()` pairs with `v`, or None if it leaves `v` unmatched. O(1).

        >>> pairs = MaximumMatching([(1, 2)], nodes=[3])
        >>> pairs.mate(1), pairs.mate(3)
        (2, None)
        """
        mate = self._graph_store.ask_node(self._engine.mate, v)
        return self._labelled_or_none(mate)

    def gallai_edmonds(self) -> GallaiEdmonds[N]:
        """The Gallai-Edmonds decomposition, which is the same for every maximum matching.

        O(n). The first call after an update may also search the whole graph, in nearly linear time.

        >>> even, odd, rest = MaximumMatching([(1, 2), (2, 3), (4, 5)]).gallai_edmonds()
        >>> sorted(even), sorted(odd), sorted(rest)
        ([1, 3], [2], [4, 5])
        """
        parts = self._graph_store.ask(lambda: self._engine.gallai_edmonds(self._live_vertices()))
        return GallaiEdmonds(*(frozenset(self._labelled(part)) for part in parts))

    def _checked_snapshot(self) -> list[object]:
        """The laws are those of a matching that no search is due on."""
        self._graph_store.ask(self._engine.matching_size)
        return super()._checked_snapshot()

    def _certificate_fields(self, graph: NumberedGraph) -> dict[str, Any]:
        return matching_fields(graph, self._graph_store.ask(self._engine.matching))

    def _hold_to_certificate(self, graph: NumberedGraph, certificate: LargestMatching) -> None:
        self._graph_store.ask(lambda: compare_matching(self._engine, graph, certificate))
