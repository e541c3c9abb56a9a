"""Connectivity: which nodes are joined by a path."""

from collections.abc import Sequence
from itertools import pairwise

from dyngraph_spec.graph import (
    Edge,
    Multigraph,
    components,
    is_forest,
    ordered,
    reach,
    shortest_path,
)
from dyngraph_spec.problems import Gives, Problem, Query, Takes, parts


def component(graph: Multigraph, v: int) -> frozenset[int]:
    """The nodes that a path joins to `v`, itself included."""
    return reach(graph.edges, v)


def connected(graph: Multigraph, u: int, v: int) -> bool:
    """Two nodes are connected when a path joins them."""
    return v in component(graph, u)


def component_size(graph: Multigraph, v: int) -> int:
    """The number of nodes connected to `v`."""
    return len(component(graph, v))


def number_of_components(graph: Multigraph) -> int:
    """The number of maximal connected sets of nodes. An isolated node is one."""
    return len(components(graph.edges, graph.nodes))


def spanning_forest(graph: Multigraph) -> list[Edge]:
    """One spanning forest: each edge in turn, unless those before it connect its ends."""
    forest: list[Edge] = []
    for u, v in graph.edges:
        if v not in reach(forest, u):
            forest.append((u, v))
    return forest


def is_spanning_forest(graph: Multigraph, edges: Sequence[Edge] | None) -> bool:
    """A spanning forest is edges of the graph, without a cycle, that have its components."""
    return (
        edges is not None
        and {ordered(u, v) for u, v in edges} <= set(graph.edges)
        and is_forest(edges)
        and components(edges, graph.nodes) == components(graph.edges, graph.nodes)
    )


def path(graph: Multigraph, u: int, v: int) -> tuple[int, ...] | None:
    """One path from `u` to `v`, or None when they are not connected."""
    return shortest_path(graph.edges, u, v)


def is_path(graph: Multigraph, u: int, v: int, nodes: Sequence[int] | None) -> bool:
    """A path leads from `u` to `v` along edges and repeats no node; None says there is none."""
    if nodes is None:
        return not connected(graph, u, v)
    return (
        len(set(nodes)) == len(nodes) > 0
        and (nodes[0], nodes[-1]) == (u, v)
        and {ordered(a, b) for a, b in pairwise(nodes)} <= set(graph.edges)
    )


PROBLEM = Problem(
    "connectivity",
    (
        Query(connected, Takes.PAIR, Gives.BOOLEAN),
        Query(component_size, Takes.NODE, Gives.NUMBER),
        Query(component, Takes.NODE, Gives.NODE_SET),
        Query(number_of_components, Takes.NOTHING, Gives.NUMBER),
        Query(spanning_forest, Takes.NOTHING, Gives.EDGE_SET, is_spanning_forest),
        Query(path, Takes.PAIR, Gives.NODE_LIST, is_path),
    ),
    further=(parts.COMPONENTS, parts.LARGEST),
)
ABOUT_COMPONENTS = (*PROBLEM.queries[:4], parts.COMPONENTS)
"""The queries that some other problems share."""
