"""The components of an undirected graph, with or without weights, and ids that follow them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import wraps
from itertools import combinations
from typing import Any

from dyngraph_spec import graph as graphs
from dyngraph_spec.graph import Graph, Multigraph, WeightedMultigraph
from dyngraph_spec.problems import Gives, Query, Takes


def components(graph: Multigraph) -> frozenset[frozenset[int]]:
    """The maximal connected sets of nodes."""
    return graphs.components(graph.edges, graph.nodes)


def largest_component_size(graph: Multigraph) -> int:
    """The most nodes that one component has; 0 if there are no nodes."""
    return max(map(len, components(graph)), default=0)


def are_component_ids(graph: Multigraph, ids: Mapping[int, int]) -> bool:
    """Two nodes have the same id just when they are connected."""
    part_of = {v: part for part in components(graph) for v in part}
    return all(
        (ids[u] == ids[v]) == (part_of[u] == part_of[v]) for u, v in combinations(graph.nodes, 2)
    )


def larger_side_keeps_its_id(
    fewer: Multigraph, ids: Mapping[int, int], more: Multigraph, ids_with_more: Mapping[int, int]
) -> bool:
    """Of two graphs that differ by one edge: each component with it has the id of a largest
    component without it, among those that it contains."""
    for whole in components(more):
        inside = [part for part in components(fewer) if part <= whole]
        largest = [part for part in inside if len(part) == max(map(len, inside))]
        if ids_with_more[min(whole)] not in [ids[min(part)] for part in largest]:
            return False
    return True


def ignoring_weights(query: Query) -> Query:
    """The same question, put to a weighted graph."""

    def unweighted(function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def asked(graph: Graph[Any], *arguments: Any) -> Any:
            assert isinstance(graph, WeightedMultigraph)
            return function(graph.unweighted, *arguments)

        return asked

    checker = query.checker and unweighted(query.checker)
    return replace(query, definition=unweighted(query.definition), checker=checker)


COMPONENTS = Query(components, Takes.NOTHING, Gives.NODE_SETS)
LARGEST = Query(largest_component_size, Takes.NOTHING, Gives.NUMBER)
