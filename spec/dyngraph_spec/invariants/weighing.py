"""How the weights of a graph relate to the keys of its minimum spanning forest."""

from dataclasses import dataclass

from dyngraph_spec.graph import Weight, WeightedEdge, ordered
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.keyed_forest import KeyedForest
from dyngraph_spec.problems.msf import exact_sum


@dataclass(frozen=True)
class Weighing:
    """The weighted edge behind each key, the keys that have been `counted`, and their `total`."""

    forest: KeyedForest
    edges: tuple[tuple[int, WeightedEdge], ...]
    counted: frozenset[int]
    total: Weight


@invariant("dyngraph's conventions")
def keys_follow_the_weights(state: Weighing) -> bool:
    """Each edge has a key, and a lighter edge has a lesser one."""
    weights = [weight for _, (_, _, weight) in sorted(state.edges)]
    keyed = sorted((key, (u, v)) for key, (u, v, _) in state.edges)
    return weights == sorted(weights) and keyed == sorted(
        (edge.key, ordered(edge.u, edge.v)) for edge in state.forest.edges
    )


@invariant("dyngraph's conventions")
def total_has_not_drifted(state: Weighing) -> bool:
    """The total is the exact sum of the weights in the forest, rounded at most once."""
    in_forest = {edge.key for edge in state.forest.edges if edge.in_forest}
    return state.counted == in_forest and state.total == exact_sum(
        weight for key, (_, _, weight) in state.edges if key in in_forest
    )
