"""The quick engines' kernels, on fixed trees whose sizes and counts are symbolic.

A node stands for itself and any number of vertices that hang from it, so each climb that compares
sizes is followed down every branch that a larger tree could take.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, permutations
from typing import Any

from crosshair.tracers import NoTracing

from dyngraph._engines.adaptive.cycles import CycleForest
from dyngraph._engines.biconnectivity.adaptive import ShallowBiconnectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.two_edge.adaptive import ShallowTwoEdge
from dyngraph.trees._shallow import Node, ShallowForest, attach, children, detach
from dyngraph_spec.graph import Multigraph
from dyngraph_spec.invariants import check
from dyngraph_spec.problems import biconnectivity, connectivity, two_edge
from proofs.contracts.harnesses import about, pick

Five = tuple[int, int, int, int, int]

# 2 - 1 - 0 - 3 - 4, rooted in the middle.
_FORK = [(0, 1), (1, 2), (0, 3), (3, 4)]
_PAIRS = list(permutations(range(5), 2))
_K4 = list(combinations(range(4), 2))
_GRAPHS = [list(edges) for size in (3, 4, 5) for edges in combinations(_K4, size)][::3]
_UNLIMITED = 10**6


def _ancestors(x: Node) -> list[int]:
    """From `x` itself up to its root."""
    return [x.name] + ([] if x.parent is None else _ancestors(x.parent))


def _sizes(nodes: Sequence[Node], weights: Five) -> list[int]:
    return [sum(weights[y.name] for y in nodes if x.name in _ancestors(y)) for x in nodes]


def _fork(build: Any, weights: Five) -> Any:
    with NoTracing():
        engine = build(5, _FORK, _UNLIMITED)
    for node, size in zip(engine.nodes, _sizes(engine.nodes, weights), strict=True):
        node.size = size
    return engine


def _is_sound(nodes: Sequence[Node], weights: Five) -> bool:
    listed = sorted((y.name, x.name) for x in nodes for y in children(x))
    parents = [(x.name, x.parent.name) for x in nodes if x.parent is not None]
    return listed == parents and [x.size for x in nodes] == _sizes(nodes, weights)


def _path(nodes: Sequence[Node], u: int, v: int) -> set[int]:
    """The nodes whose edge to the parent lies between `u` and `v`."""
    return set(_ancestors(nodes[u])) ^ set(_ancestors(nodes[v]))


@about(attach, detach)
def sibling_lists(count: int, which: int) -> bool:
    """Taking any one of up to 3 children leaves the others in order, linked both ways.

    post: __return__
    """
    parent, nodes = Node(9), [Node(v) for v in range(pick(count, (1, 2, 3)))]
    for x in reversed(nodes):
        attach(x, parent)
    gone = pick(which, nodes)
    detach(gone)
    left = [x for x in nodes if x is not gone]
    is_alone = gone.parent is gone.previous_sibling is gone.next_sibling is None
    points_back = [x.previous_sibling for x in left] == [None, *left][:-1]
    return is_alone and children(parent) == left and points_back


@about(ShallowForest._reroot)
def rerooting(weights: Five, at: int) -> bool:
    """On 5 nodes of any weights, any node becomes the root of the same tree, with right sizes.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine = _fork(ShallowConnectivity, weights)
    root = pick(at, engine.nodes)
    engine._reroot(root)
    is_the_same = sorted(engine.spanning_forest()) == sorted(_FORK)
    return root.parent is None and is_the_same and _is_sound(engine.nodes, weights)


@about(ShallowForest._cut, ShallowForest._link)
def relinking(weights: Five, case: int) -> bool:
    """On 5 nodes of any weights, a cut and a link give the new tree, with right sizes.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine, (x, y) = _fork(ShallowConnectivity, weights), pick(case, [(1, 0), (2, 3), (2, 4)])
    nodes = engine.nodes
    engine._cut(nodes[1])
    engine._link(nodes[x], nodes[y])
    expected = sorted([*_FORK[1:], (min(x, y), max(x, y))])
    return sorted(engine.spanning_forest()) == expected and _is_sound(nodes, weights)


@about(ShallowConnectivity._depth_gap)
def climbing(weights: Five, pair: int) -> bool:
    """On 5 nodes of any weights, climbing by size finds how much deeper one node is than another.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine = _fork(ShallowConnectivity, weights)
    a, b = (engine.nodes[v] for v in pick(pair, _PAIRS))
    return bool(engine._depth_gap(a, b) == len(_ancestors(a)) - len(_ancestors(b)))


@about(ShallowConnectivity._is_below)
def telling_sides(weights: Five, pair: int) -> bool:
    """On 5 nodes of any weights, a climb that stops by size tells what lies below a node.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine = _fork(ShallowConnectivity, weights)
    y, top = (engine.nodes[v] for v in pick(pair, _PAIRS))
    top.stamp = engine._stamp = engine._stamp + 1
    answer = engine._is_below(y, top)
    stamped = [x for x in engine.nodes if x.stamp == engine._stamp]
    return answer == (top.name in _ancestors(y)) and all(top.name in _ancestors(x) for x in stamped)


@about(ShallowConnectivity._rehang)
def rehanging(weights: Five, case: int) -> bool:
    """On 5 nodes of any weights, a subtree hung elsewhere by any of its nodes leaves right sizes.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    cases = [(1, x, y) for x in (1, 2) for y in (0, 3, 4)] + [(2, 2, y) for y in (0, 1, 3, 4)]
    engine = _fork(ShallowConnectivity, weights)
    top, x, parent = (engine.nodes[v] for v in pick(case, cases))
    engine._rehang(top, x, parent)
    return x.parent is parent and _is_sound(engine.nodes, weights)


@about(CycleForest._count)
def counting_a_cycle(weights: Five, covers: Five, change: int, pair: int) -> bool:
    """On 5 nodes of any weights, any change of count reaches the edges of a path and no others.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine, (u, v) = _fork(ShallowTwoEdge, weights), pick(pair, _PAIRS)
    nodes, path = engine.nodes, _path(engine.nodes, u, v)
    for x in nodes:
        x.cover = covers[x.name]
    length = engine._count(nodes[u], nodes[v], change)
    expected = [covers[x] + (change if x in path else 0) for x in range(5)]
    return length == len(path) and [x.cover for x in nodes] == expected


@about(ShallowBiconnectivity._count, ShallowBiconnectivity._turn)
def turning_triples(weights: Five, copies: int, case: int) -> bool:
    """On 5 nodes, counting any number of copies of a cycle commutes with moving the root.

    pre: all(weight >= 1 for weight in weights) and copies >= 1
    post: __return__
    """
    u, v, root = pick(case, [(u, v, r) for u, v in ((2, 4), (0, 2), (1, 3)) for r in (1, 2, 4)])
    early, late = _fork(ShallowBiconnectivity, weights), _fork(ShallowBiconnectivity, weights)
    early._count(early.nodes[u], early.nodes[v], copies)
    early._reroot(early.nodes[root])
    late._reroot(late.nodes[root])
    late._count(late.nodes[u], late.nodes[v], copies)
    counts = [
        [(x.cover, x.up, [(y.name, k) for y, k in (x.side or {}).items()]) for x in engine.nodes]
        for engine in (early, late)
    ]
    return counts[0] == counts[1]


def _toggles(build: Any, definition: Any, graph: int, which: int) -> bool:
    """Delete an edge or insert it; then every law and every answer is right."""
    edges, edge = pick(graph, _GRAPHS), pick(which, _K4)
    with NoTracing():
        engine = build(4, edges, _UNLIMITED)
    (engine.delete if edge in edges else engine.insert)(*edge)
    with NoTracing():
        for part in engine.snapshot():
            check(part)
        truth = Multigraph.of(sorted(set(edges) ^ {edge}), range(4))
        query = getattr(engine, definition.__name__)
        answers = all(query(*pair) == definition(truth, *pair) for pair in _K4)
        return answers and sorted(engine.edges()) == list(truth.edges)


@about(ShallowConnectivity.delete)
def connectivity_update(graph: int, which: int) -> bool:
    """Any whole update of the quick engine is right on 14 graphs of 4 vertices.

    post: __return__
    """
    return _toggles(ShallowConnectivity, connectivity.connected, graph, which)


@about(CycleForest.delete)
def two_edge_update(graph: int, which: int) -> bool:
    """Any whole update of the quick 2-edge engine is right on 14 graphs of 4 vertices.

    post: __return__
    """
    return _toggles(ShallowTwoEdge, two_edge.two_edge_connected, graph, which)


@about(ShallowBiconnectivity._count)
def biconnectivity_update(graph: int, which: int) -> bool:
    """Any whole update of the quick biconnectivity engine is right on 14 graphs of 4 vertices.

    post: __return__
    """
    return _toggles(ShallowBiconnectivity, biconnectivity.biconnected, graph, which)
