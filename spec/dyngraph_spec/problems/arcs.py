"""The queries about the arcs at one node of a directed graph."""

from dyngraph_spec.graph import Digraph
from dyngraph_spec.problems import Gives, Query, Takes


def successors(graph: Digraph, v: int) -> frozenset[int]:
    """The heads of the arcs from `v`. A self-loop makes it one of them."""
    return frozenset(head for tail, head in graph.edges if tail == v)


def predecessors(graph: Digraph, v: int) -> frozenset[int]:
    """The tails of the arcs to `v`. A self-loop makes it one of them."""
    return frozenset(tail for tail, head in graph.edges if head == v)


ABOUT_ARCS = (
    Query(successors, Takes.NODE, Gives.NODE_SET),
    Query(predecessors, Takes.NODE, Gives.NODE_SET),
)
