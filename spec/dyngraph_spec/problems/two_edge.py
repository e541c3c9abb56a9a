"""2-edge connectivity: which nodes stay connected whichever one edge fails."""

from itertools import pairwise

from dyngraph_spec.graph import Edge, Multigraph, components, ordered
from dyngraph_spec.problems import Gives, Problem, Query, Takes
from dyngraph_spec.problems.connectivity import ABOUT_COMPONENTS, connected, path


def is_bridge(graph: Multigraph, u: int, v: int) -> bool:
    """A bridge is an edge without which its ends are not connected."""
    return not connected(graph.without_edge(u, v), u, v)


def bridges(graph: Multigraph) -> list[Edge]:
    """Every bridge. A self-loop is none, nor is an edge with a parallel copy."""
    return [edge for edge in graph.edges if is_bridge(graph, *edge)]


def separating_bridges(graph: Multigraph, u: int, v: int) -> list[Edge]:
    """The edges whose removal disconnects `u` from `v`: the bridges on any path between them."""
    return [ordered(a, b) for a, b in pairwise(path(graph, u, v) or ()) if is_bridge(graph, a, b)]


def two_edge_connected(graph: Multigraph, u: int, v: int) -> bool:
    """Two nodes are 2-edge-connected when they are connected and no one edge separates them."""
    return connected(graph, u, v) and not separating_bridges(graph, u, v)


def separating_bridge(graph: Multigraph, u: int, v: int) -> Edge | None:
    """One edge whose removal disconnects `u` from `v`; None also if they are not connected."""
    return next(iter(separating_bridges(graph, u, v)), None)


def is_separating_bridge(graph: Multigraph, u: int, v: int, edge: Edge | None) -> bool:
    """Any separating edge is a right answer; None says that there is none."""
    witnesses = separating_bridges(graph, u, v)
    return not witnesses if edge is None else ordered(*edge) in witnesses


def number_of_bridges(graph: Multigraph) -> int:
    """How many edges are bridges."""
    return len(bridges(graph))


def two_edge_components(graph: Multigraph) -> frozenset[frozenset[int]]:
    """The components of the graph without its bridges. One may be a single node."""
    return components(set(graph.edges) - set(bridges(graph)), graph.nodes)


def two_edge_component(graph: Multigraph, v: int) -> frozenset[int]:
    """The one of those that holds `v`: the nodes that are 2-edge-connected to it."""
    return next(part for part in two_edge_components(graph) if v in part)


PROBLEM = Problem(
    "two-edge",
    (
        Query(two_edge_connected, Takes.PAIR, Gives.BOOLEAN),
        Query(is_bridge, Takes.EDGE, Gives.BOOLEAN),
        Query(bridges, Takes.NOTHING, Gives.EDGE_SET),
        Query(separating_bridge, Takes.PAIR, Gives.EDGE, is_separating_bridge),
    ),
    further=(
        *ABOUT_COMPONENTS,
        Query(number_of_bridges, Takes.NOTHING, Gives.NUMBER),
        Query(two_edge_component, Takes.NODE, Gives.NODE_SET),
        Query(two_edge_components, Takes.NOTHING, Gives.NODE_SETS),
        Query(separating_bridges, Takes.PAIR, Gives.EDGE_SET),
    ),
)
