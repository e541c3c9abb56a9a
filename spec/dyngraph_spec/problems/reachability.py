"""Reachability: from which nodes a directed path leads to which.

These are the right answers. A Monte Carlo algorithm may err on one side only: its "yes", its paths
and the nodes that it lists are always right, but it may miss a path. The predicates in
`dyngraph_spec.invariants.hubs` say which paths its random choices oblige it to find. The further
queries admit no error.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from dyngraph_spec.graph import Digraph, Edge
from dyngraph_spec.problems import Gives, Problem, Query, Takes
from dyngraph_spec.problems.arcs import ABOUT_ARCS


def successors(arcs: Iterable[Edge]) -> dict[int, list[int]]:
    """For each tail, the heads of its arcs."""
    heads: defaultdict[int, list[int]] = defaultdict(list)
    for tail, head in arcs:
        heads[tail].append(head)
    return dict(heads)


def predecessors(arcs: Iterable[Edge]) -> dict[int, list[int]]:
    """For each head, the tails of its arcs."""
    return successors((head, tail) for tail, head in arcs)


def distances(
    steps: Mapping[int, Sequence[int]], start: int, radius: int | None = None
) -> dict[int, int]:
    """The fewest `steps` from `start` to each node that they lead to, up to any `radius`."""
    distance = {start: 0}
    queue = [start]
    for u in queue:
        for v in () if distance[u] == radius else steps.get(u, ()):
            if v not in distance:
                distance[v] = distance[u] + 1
                queue.append(v)
    return distance


def descendants(graph: Digraph, v: int) -> frozenset[int]:
    """The nodes that a path leads to from `v`, itself included."""
    return frozenset(distances(successors(graph.edges), v))


def ancestors(graph: Digraph, v: int) -> frozenset[int]:
    """The nodes from which a path leads to `v`, itself included."""
    return frozenset(distances(predecessors(graph.edges), v))


def reachable(graph: Digraph, u: int, v: int) -> bool:
    """A path leads from `u` to `v`. A node reaches itself."""
    return v in descendants(graph, u)


def path(graph: Digraph, u: int, v: int) -> tuple[int, ...] | None:
    """One path from `u` to `v`, or None when there is none."""
    to_v, heads = distances(predecessors(graph.edges), v), successors(graph.edges)
    if u not in to_v:
        return None
    nodes = [u]
    while nodes[-1] != v:
        nodes.append(min(to_v.keys() & heads[nodes[-1]], key=to_v.__getitem__))
    return tuple(nodes)


def is_path(graph: Digraph, u: int, v: int, nodes: Sequence[int] | None) -> bool:
    """A path follows arcs from `u` to `v` and repeats no node; None says there is none."""
    if nodes is None:
        return not reachable(graph, u, v)
    return (
        len(set(nodes)) == len(nodes) > 0
        and (nodes[0], nodes[-1]) == (u, v)
        and set(pairwise(nodes)) <= set(graph.edges)
    )


def strongly_connected(graph: Digraph, u: int, v: int) -> bool:
    """Each of the two reaches the other."""
    return reachable(graph, u, v) and reachable(graph, v, u)


def topological_order(graph: Digraph) -> tuple[int, ...] | None:
    """One order in which every arc leads forward, or None: each node comes once its tails have."""
    tails, order = predecessors(graph.edges), list[int]()
    left = set(graph.nodes)
    while ready := sorted(v for v in left if left.isdisjoint(tails.get(v, ()))):
        order += ready
        left -= set(ready)
    return None if left else tuple(order)


def is_topological_order(graph: Digraph, nodes: Sequence[int] | None) -> bool:
    """It has each node once, and each tail before its head; None says there is a cycle."""
    if nodes is None:
        return not is_acyclic(graph)
    place = {v: at for at, v in enumerate(nodes)}
    return sorted(nodes) == sorted(graph.nodes) and all(place[u] < place[v] for u, v in graph.edges)


def is_acyclic(graph: Digraph) -> bool:
    """No path leads from the head of an arc back to its tail. A self-loop is a cycle."""
    return find_cycle(graph) is None


def find_cycle(graph: Digraph) -> tuple[Edge, ...] | None:
    """The arcs of one cycle in turn, or None when there is none."""
    heads = successors(graph.edges)
    for tail, head in graph.edges:
        if tail in distances(heads, head):
            return tuple(pairwise((tail, *(path(graph, head, tail) or ()))))
    return None


def is_ring(arcs: Sequence[Edge]) -> bool:
    """Each arc ends where the next starts, the last where the first does. No two start alike."""
    tails, heads = [tail for tail, _ in arcs], [head for _, head in arcs]
    return len(set(tails)) == len(tails) > 0 and heads == tails[1:] + tails[:1]


def is_cycle(graph: Digraph, arcs: Sequence[Edge] | None) -> bool:
    """A cycle is a ring of the graph's arcs; None says there is none."""
    if arcs is None:
        return is_acyclic(graph)
    return is_ring(arcs) and set(arcs) <= set(graph.edges)


PROBLEM = Problem(
    "reachability",
    (
        Query(reachable, Takes.PAIR, Gives.BOOLEAN),
        Query(path, Takes.PAIR, Gives.NODE_LIST, is_path),
        Query(descendants, Takes.NODE, Gives.NODE_SET),
        Query(ancestors, Takes.NODE, Gives.NODE_SET),
    ),
    graph=Digraph,
    further=(
        *ABOUT_ARCS,
        Query(strongly_connected, Takes.PAIR, Gives.BOOLEAN),
        Query(is_acyclic, Takes.NOTHING, Gives.BOOLEAN),
        Query(find_cycle, Takes.NOTHING, Gives.EDGE_LIST, is_cycle),
        Query(topological_order, Takes.NOTHING, Gives.NODE_LIST, is_topological_order),
    ),
)
