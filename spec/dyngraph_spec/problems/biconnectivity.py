"""Biconnectivity: which nodes stay connected whichever one other node fails.

A block is a maximal connected set of two or more nodes that no one node disconnects. So the ends
of a bridge are a block, and an isolated node is in none.
"""

from collections.abc import Collection

from dyngraph_spec.graph import Multigraph, neighbours
from dyngraph_spec.problems import Gives, Problem, Query, Takes
from dyngraph_spec.problems.connectivity import ABOUT_COMPONENTS, component, connected, path


def _others_adjacent_to(graph: Multigraph, v: int) -> list[int]:
    return sorted(set(neighbours(graph.edges)[v]) - {v})


def separating_nodes(graph: Multigraph, u: int, v: int) -> list[int]:
    """The other nodes whose removal disconnects `u` from `v`. They lie on any path between them."""
    between = (path(graph, u, v) or ())[1:-1]
    return [x for x in between if not connected(graph.without_node(x), u, v)]


def biconnected(graph: Multigraph, u: int, v: int) -> bool:
    """Two nodes are biconnected when they are connected and no other node separates them."""
    return connected(graph, u, v) and not separating_nodes(graph, u, v)


def is_articulation_point(graph: Multigraph, v: int) -> bool:
    """An articulation point is a node without which its neighbours are not all connected."""
    around = _others_adjacent_to(graph, v)
    return bool(around) and not component(graph.without_node(v), around[0]).issuperset(around)


def articulation_points(graph: Multigraph) -> frozenset[int]:
    """Every articulation point."""
    return frozenset(v for v in graph.nodes if is_articulation_point(graph, v))


def separating_node(graph: Multigraph, u: int, v: int) -> int | None:
    """A third node whose removal disconnects `u` from `v`; None also if they are not connected."""
    return next(iter(separating_nodes(graph, u, v)), None)


def is_separating_node(graph: Multigraph, u: int, v: int, node: int | None) -> bool:
    """Any separating node is a right answer; None says that there is none."""
    witnesses = separating_nodes(graph, u, v)
    return not witnesses if node is None else node in witnesses


def block(graph: Multigraph, u: int, v: int) -> frozenset[int] | None:
    """A block that holds `u` and `v`, or None: the nodes that no one node parts from the pair."""
    if u == v:
        return next((block(graph, u, w) for w in _others_adjacent_to(graph, u)), None)
    if not biconnected(graph, u, v):
        return None
    nodes = component(graph, u)
    return nodes.intersection(
        *(component(graph.without_node(x), v if x == u else u) | {x} for x in nodes)
    )


def is_block(graph: Multigraph, u: int, v: int, nodes: Collection[int] | None) -> bool:
    """Two nodes share at most one block; asked of one node, any of its blocks is right."""
    partners = _others_adjacent_to(graph, u) if u == v else [v]
    right = filter(None, (block(graph, u, w) for w in partners))
    return not any(right) if nodes is None else sorted(nodes) in map(sorted, right)


def number_of_articulation_points(graph: Multigraph) -> int:
    """How many nodes are articulation points."""
    return len(articulation_points(graph))


def blocks(graph: Multigraph) -> list[frozenset[int]]:
    """Every block. Each edge that is no self-loop lies in just one."""
    found: list[frozenset[int]] = []
    for u, v in graph.edges:
        is_new = u != v and not any({u, v} <= nodes for nodes in found)
        if is_new and (nodes := block(graph, u, v)):
            found.append(nodes)
    return found


PROBLEM = Problem(
    "biconnectivity",
    (
        Query(biconnected, Takes.PAIR, Gives.BOOLEAN),
        Query(is_articulation_point, Takes.NODE, Gives.BOOLEAN),
        Query(articulation_points, Takes.NOTHING, Gives.NODE_SET),
        Query(separating_node, Takes.PAIR, Gives.NODE, is_separating_node),
        Query(block, Takes.PAIR, Gives.NODE_SET, is_block),
    ),
    further=(
        *ABOUT_COMPONENTS,
        Query(number_of_articulation_points, Takes.NOTHING, Gives.NUMBER),
        Query(blocks, Takes.NOTHING, Gives.NODE_SETS),
        Query(separating_nodes, Takes.PAIR, Gives.NODE_SET),
    ),
)
