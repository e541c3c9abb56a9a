"""Minimum spanning forests: the lightest way to keep every component connected."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from math import inf

from dyngraph_spec.graph import (
    Edge,
    Weight,
    WeightedEdge,
    WeightedMultigraph,
    components,
    ordered,
    reach,
    shortest_path,
)
from dyngraph_spec.problems import Gives, Problem, Query, Takes
from dyngraph_spec.problems.connectivity import ABOUT_COMPONENTS, is_path, is_spanning_forest
from dyngraph_spec.problems.parts import ignoring_weights


def exact_sum(weights: Iterable[Weight]) -> Weight:
    """The sum of ints is an int. With a float among them it is the float nearest the true sum."""
    terms = list(weights)
    if all(isinstance(term, int) for term in terms):
        return sum(terms)
    total = sum(map(Fraction, terms))
    try:
        return float(total)
    except OverflowError:
        return inf if total > 0 else -inf


def spanning_forest(graph: WeightedMultigraph) -> list[WeightedEdge]:
    """One minimum spanning forest: each edge by weight, unless those before it connect its ends.

    An int comes before an equal float, which settles whether the total is rounded.
    """
    forest: list[WeightedEdge] = []
    for u, v, weight in sorted(graph.edges, key=lambda e: (e[2], isinstance(e[2], float))):
        if v not in reach(((a, b) for a, b, _ in forest), u):
            forest.append((u, v, weight))
    return forest


def is_minimum_forest(graph: WeightedMultigraph, edges: Sequence[Edge] | None) -> bool:
    """A spanning forest is minimum when its lightest copies have the weights of a minimum one."""
    return (
        edges is not None
        and is_spanning_forest(graph.unweighted, edges)
        and sorted(graph.lightest(u, v) for u, v in edges)
        == [weight for _, _, weight in spanning_forest(graph)]
    )


def total_weight(graph: WeightedMultigraph) -> Weight:
    """The weight of a minimum spanning forest."""
    return exact_sum(weight for _, _, weight in spanning_forest(graph))


def connected(graph: WeightedMultigraph, u: int, v: int) -> bool:
    """Two nodes are connected when a path joins them."""
    return v in reach(graph.unweighted.edges, u)


def path(graph: WeightedMultigraph, u: int, v: int) -> tuple[int, ...] | None:
    """The path from `u` to `v` in one minimum spanning forest, or None when there is none."""
    return shortest_path(((a, b) for a, b, _ in spanning_forest(graph)), u, v)


def is_forest_path(graph: WeightedMultigraph, u: int, v: int, nodes: Sequence[int] | None) -> bool:
    """Some minimum spanning forest has this path; None says there is none.

    That is so unless the ends of one of its edges are joined by lighter edges, together with the
    path's other edges of that weight.
    """
    if nodes is None or not is_path(graph.unweighted, u, v, nodes):
        return nodes is None and not connected(graph, u, v)
    weights = {(a, b): graph.lightest(a, b) for a, b in pairwise(nodes)}
    for (a, b), weight in weights.items():
        tied = [edge for edge in weights if weights[edge] == weight and edge != (a, b)]
        if b in reach(_lighter_than(graph, weight) + tied, a):
            return False
    return True


def bottleneck(graph: WeightedMultigraph, u: int, v: int) -> WeightedEdge | None:
    """A heaviest edge on that path, or None when there is no path or it has no edge."""
    edges = [(*ordered(a, b), graph.lightest(a, b)) for a, b in pairwise(path(graph, u, v) or ())]
    return max(edges, key=lambda edge: edge[2], default=None)


def is_bottleneck(graph: WeightedMultigraph, u: int, v: int, edge: Edge | None) -> bool:
    """In some minimum spanning forest, this is a heaviest edge on the path from `u` to `v`.

    Take the components of the lighter edges as single nodes. The edge must join two of them, and
    lie on a path between those of `u` and `v` that has nothing heavier. By Menger's theorem it does
    unless one such node separates its ends from `u` and `v`.
    """
    if edge is None or u == v or not graph.has_edge(*edge):
        return edge is None and (u == v or not connected(graph, u, v))
    a, b = edge
    limit = graph.lightest(a, b)
    lighter = _lighter_than(graph, limit)
    if v in reach(lighter, u) or b in reach(lighter, a):
        return False
    no_heavier = [(x, y) for x, y, weight in graph.edges if weight <= limit]

    def is_passed(part: frozenset[int]) -> bool:
        rest = list(filter(part.isdisjoint, no_heavier))
        return any(reach(rest, end) & {a, b} for end in {u, v} - part)

    return all(map(is_passed, components(lighter, graph.nodes)))


def _lighter_than(graph: WeightedMultigraph, limit: Weight) -> list[Edge]:
    return [(a, b) for a, b, weight in graph.edges if weight < limit]


PROBLEM = Problem(
    "msf",
    (
        Query(total_weight, Takes.NOTHING, Gives.WEIGHT),
        Query(spanning_forest, Takes.NOTHING, Gives.WEIGHTED_EDGE_SET, is_minimum_forest),
        Query(connected, Takes.PAIR, Gives.BOOLEAN),
    ),
    graph=WeightedMultigraph,
    further=(
        *map(ignoring_weights, ABOUT_COMPONENTS[1:]),
        Query(path, Takes.PAIR, Gives.NODE_LIST, is_forest_path),
        Query(bottleneck, Takes.PAIR, Gives.WEIGHTED_EDGE, is_bottleneck),
    ),
)
