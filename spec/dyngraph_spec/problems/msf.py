"""Minimum spanning forests: the lightest way to keep every component connected."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import inf

from dyngraph_spec.graph import Edge, Weight, WeightedEdge, WeightedMultigraph, reach
from dyngraph_spec.problems import Gives, Problem, Query, Takes
from dyngraph_spec.problems.connectivity import ABOUT_COMPONENTS, is_spanning_forest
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


PROBLEM = Problem(
    "msf",
    (
        Query(total_weight, Takes.NOTHING, Gives.WEIGHT),
        Query(spanning_forest, Takes.NOTHING, Gives.WEIGHTED_EDGE_SET, is_minimum_forest),
        Query(connected, Takes.PAIR, Gives.BOOLEAN),
    ),
    graph=WeightedMultigraph,
    further=tuple(map(ignoring_weights, ABOUT_COMPONENTS[1:])),
)
