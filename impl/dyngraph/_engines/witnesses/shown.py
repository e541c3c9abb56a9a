"""What an engine shows, in a certificate's numbers. Anything that the graph lacks is refuted."""

from __future__ import annotations

from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._support.arrays import NONE, filled


def shown_nodes(graph: NumberedGraph, vertices: list[int], query: str) -> list[int]:
    nodes: list[int] = []
    for vertex in vertices:
        if not 0 <= vertex < graph.table.n or graph.number[vertex] == NONE:
            raise refuted(query)
        nodes.append(graph.number[vertex])
    return nodes


def shown_edges(graph: NumberedGraph, pairs: list[tuple[int, int]], query: str) -> list[int]:
    """For each pair of vertices, one copy of the edge from the first to the second."""
    edge_in = filled(graph.table.slots, NONE)
    for edge in range(len(graph.slots)):
        edge_in[graph.slots[edge]] = edge
    edges: list[int] = []
    for a, b in pairs:
        if (slot := graph.table.find(a, b)) == NONE:
            raise refuted(query)
        edges.append(edge_in[slot])
    return edges


def shown_steps(graph: NumberedGraph, walk: list[int], query: str) -> list[int]:
    """The edges from each of these vertices to the next."""
    return shown_edges(graph, [(walk[at - 1], walk[at]) for at in range(1, len(walk))], query)
