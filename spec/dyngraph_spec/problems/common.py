"""The queries that every problem has."""

from typing import Any

from dyngraph_spec.graph import Graph
from dyngraph_spec.problems import Gives, Query, Takes


def has_edge(graph: Graph[Any], u: int, v: int) -> bool:
    """At least one edge joins `u` and `v`; in a directed graph, from `u` to `v`."""
    return graph.has_edge(u, v)


def number_of_nodes(graph: Graph[Any]) -> int:
    """Every node counts, isolated ones too."""
    return len(graph.nodes)


def number_of_edges(graph: Graph[Any]) -> int:
    """Every parallel copy and every self-loop counts."""
    return len(graph.edges)


def nodes(graph: Graph[Any]) -> frozenset[int]:
    """Every node, isolated ones too."""
    return graph.nodes


def has_node(graph: Graph[Any], v: int) -> bool:
    """It was added, perhaps as the end of an edge, and has not been removed since."""
    return v in graph.nodes


def neighbors(graph: Graph[Any], v: int) -> frozenset[int]:
    """The nodes to which an edge leads from `v`. A self-loop makes it its own neighbour."""
    leaving = {edge[1] for edge in graph.edges if edge[0] == v}
    arriving = {edge[0] for edge in graph.edges if edge[1] == v}
    return frozenset(leaving if graph.directed else leaving | arriving)


def degree(graph: Graph[Any], v: int) -> int:
    """The number of ends of edges at `v`, in either direction. A self-loop has two."""
    return sum(edge[:2].count(v) for edge in graph.edges)


QUERIES = (
    Query(has_edge, Takes.PAIR, Gives.BOOLEAN),
    Query(number_of_nodes, Takes.NOTHING, Gives.NUMBER),
    Query(number_of_edges, Takes.NOTHING, Gives.NUMBER),
)
FURTHER = (
    Query(nodes, Takes.NOTHING, Gives.NODE_SET),
    Query(has_node, Takes.NODE, Gives.BOOLEAN),
    Query(neighbors, Takes.NODE, Gives.NODE_SET),
    Query(degree, Takes.NODE, Gives.NUMBER),
)
