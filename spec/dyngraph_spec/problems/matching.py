"""Maximum matching: as many edges as possible, no two of which share a node.

A self-loop is in no matching. Given a matching, a node is free if no matching edge touches it, and
a path is alternating if its edges are by turns outside and inside the matching.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from dyngraph_spec.graph import Edge, Multigraph, neighbours, ordered
from dyngraph_spec.problems import Gives, Problem, Query, Takes

_Path = tuple[int, ...]
_NodeSets = tuple[frozenset[int], frozenset[int], frozenset[int]]


def _alternating_paths(
    around: Mapping[int, list[int]], mates: Mapping[int, int], root: int
) -> Iterator[_Path]:
    """Edmonds' search from a free node, with each path written out instead of blossoms shrunk.

    Yields a path to another free node, if there is one. Until then, it yields one alternating path
    of even length to each node that has one.
    """
    even: dict[int, _Path] = {root: (root,)}
    queue = [root]
    for u in queue:
        yield even[u]
        for v in around[u]:
            found: list[_Path] = []
            if v in even:
                # An odd cycle: a node on the way to one end is also reached through the other.
                for near, far in ((even[u], even[v]), (even[v], even[u])):
                    found += [
                        far + near[at:][::-1]
                        for at, w in enumerate(near)
                        if w not in even and w not in far
                    ]
            elif v not in mates:
                yield (*even[u], v)
            elif mates[v] not in even:
                found = [(*even[u], v, mates[v])]
            for path in found:
                even[path[-1]] = path
                queue.append(path[-1])


@lru_cache(maxsize=8)
def matching(graph: Multigraph) -> tuple[Edge, ...]:
    """One maximum matching: by Berge's theorem, one with no alternating path between free nodes."""
    around = neighbours(graph.edges)
    mates: dict[int, int] = {}
    for root in sorted(graph.nodes):
        for path in () if root in mates else _alternating_paths(around, mates, root):
            if len(path) % 2 == 0:
                for u, v in zip(path[::2], path[1::2], strict=True):
                    mates[u], mates[v] = v, u
                break
    return tuple(sorted((u, v) for u, v in mates.items() if u < v))


def matching_size(graph: Multigraph) -> int:
    """The most edges that a matching can have."""
    return len(matching(graph))


def is_maximum_matching(graph: Multigraph, edges: Sequence[Edge] | None) -> bool:
    """A maximum matching is edges of the graph with no end twice, and none has more."""
    return (
        edges is not None
        and {ordered(u, v) for u, v in edges} <= set(graph.edges)
        and len({end for edge in edges for end in edge}) == 2 * len(edges)
        and len(edges) == matching_size(graph)
    )


def _mates(edges: Iterable[Edge]) -> dict[int, int]:
    return {a: b for u, v in edges for a, b in ((u, v), (v, u))}


def mate(graph: Multigraph, v: int) -> int | None:
    """The node that one maximum matching pairs with `v`, or None if it leaves `v` free."""
    return _mates(matching(graph)).get(v)


def is_mate(graph: Multigraph, v: int, answer: int | None) -> bool:
    """Some maximum matching pairs `v` with the answer, or for None leaves `v` free."""
    rest = graph.without_node(v)
    if answer is None:
        return matching_size(rest) == matching_size(graph)
    return (
        answer != v
        and graph.has_edge(v, answer)
        and matching_size(rest.without_node(answer)) == matching_size(graph) - 1
    )


def gallai_edmonds(graph: Multigraph) -> _NodeSets:
    """(D, A, C): the nodes that some maximum matching misses, their other neighbours, the rest.

    For any maximum matching, D is the ends of the even alternating paths from its free nodes.
    """
    around = neighbours(graph.edges)
    mates = _mates(matching(graph))
    even = frozenset(
        path[-1]
        for root in graph.nodes - mates.keys()
        for path in _alternating_paths(around, mates, root)
    )
    odd = frozenset(v for u in even for v in around[u]) - even
    return even, odd, graph.nodes - even - odd


PROBLEM = Problem(
    "matching",
    (
        Query(matching_size, Takes.NOTHING, Gives.NUMBER),
        Query(matching, Takes.NOTHING, Gives.EDGE_SET, is_maximum_matching),
        Query(mate, Takes.NODE, Gives.NODE, is_mate),
        Query(gallai_edmonds, Takes.NOTHING, Gives.THREE_NODE_SETS),
    ),
)
