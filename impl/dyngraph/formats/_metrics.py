"""The columns of a timeline, each kept current by a dynamic graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from dyngraph._core.graph import DynamicGraph
from dyngraph.biconnectivity import Biconnectivity
from dyngraph.connectivity import Connectivity
from dyngraph.matching import MaximumMatching
from dyngraph.two_edge import TwoEdgeConnectivity

if TYPE_CHECKING:
    import networkx


class SizedConnectivity(Connectivity[int]):
    """Connectivity that also knows its largest component. Every node exists from the start."""

    def __init__(self, edges: list[tuple[int, int]], *, nodes: range) -> None:
        super().__init__(edges, nodes=nodes)
        nodes_by_size = Counter(map(self.component_size, nodes))
        self._sizes = Counter({size: count // size for size, count in nodes_by_size.items()})

    def add_edge(self, u: int, v: int) -> None:
        """Add an edge, and merge two sizes if it joins two components."""
        if not self.connected(u, v):
            a, b = self.component_size(u), self.component_size(v)
            self._resize((a, b), (a + b,))
        super().add_edge(u, v)

    def remove_edge(self, u: int, v: int) -> None:
        """Remove an edge, and split a size if it was a bridge."""
        super().remove_edge(u, v)
        if not self.connected(u, v):
            a, b = self.component_size(u), self.component_size(v)
            self._resize((a + b,), (a, b))

    def largest_component(self) -> int:
        """O(sqrt n), as there are no more distinct sizes than that."""
        return max(self._sizes, default=0)

    def _resize(self, old: tuple[int, ...], new: tuple[int, ...]) -> None:
        self._sizes.update(new)
        for size in old:
            self._sizes[size] -= 1
            if not self._sizes[size]:
                del self._sizes[size]


@dataclass(frozen=True)
class Metric:
    """A column: the class that maintains it, how to read it, and networkx's second opinion.

    `read` is given the graph, which holds every node of the file, and how many are yet to be seen.
    """

    graph_class: Callable[..., DynamicGraph[int, Any]]
    read: Callable[[Any, int], int]
    recompute: Callable[[networkx.MultiGraph[int]], int]


def _component_sizes(graph: networkx.MultiGraph[int]) -> list[int]:
    import networkx

    return [len(component) for component in networkx.connected_components(graph)]


def _bridges(graph: networkx.MultiGraph[int]) -> int:
    import networkx

    return len(list(networkx.bridges(graph)))


def _articulation_points(graph: networkx.MultiGraph[int]) -> int:
    import networkx

    return len(set(networkx.articulation_points(graph)))


def _matching_size(graph: networkx.MultiGraph[int]) -> int:
    import networkx

    simple: networkx.Graph[int] = networkx.Graph((u, v) for u, v in graph.edges() if u != v)
    return len(networkx.max_weight_matching(simple, maxcardinality=True))


STANDARD_METRICS = {
    "nodes": Metric(SizedConnectivity, lambda graph, unseen: len(graph) - unseen, len),
    "edges": Metric(
        SizedConnectivity,
        lambda graph, _: graph.number_of_edges(),
        lambda graph: graph.number_of_edges(),
    ),
    "components": Metric(
        SizedConnectivity,
        lambda graph, unseen: graph.number_of_components() - unseen,
        lambda graph: len(_component_sizes(graph)),
    ),
    "largest_component": Metric(
        SizedConnectivity,
        lambda graph, _: graph.largest_component(),
        lambda graph: max(_component_sizes(graph), default=0),
    ),
}

OPTIONAL_METRICS = {
    "bridges": Metric(TwoEdgeConnectivity, lambda graph, _: len(graph.bridges()), _bridges),
    "articulation_points": Metric(
        Biconnectivity, lambda graph, _: len(graph.articulation_points()), _articulation_points
    ),
    "matching_size": Metric(
        MaximumMatching, lambda graph, _: graph.matching_size(), _matching_size
    ),
}
