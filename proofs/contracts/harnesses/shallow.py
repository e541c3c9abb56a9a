"""The quick engines' kernels, on one fixed tree whose sizes are symbolic.

The tree is a path of 5 nodes. Each stands for itself and any number of vertices that hang from it,
so a comparison of sizes can go either way; but no other shape is tried, and no longer climb.
"""

from __future__ import annotations

from itertools import combinations, permutations
from typing import Any

from crosshair.tracers import NoTracing

from dyngraph._engines.adaptive.part_forest import PartForest
from dyngraph._engines.biconnectivity.adaptive import ShallowBiconnectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.two_edge.adaptive import ShallowTwoEdge
from dyngraph._support.arrays import NONE
from dyngraph._support.edge_table import table_of
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.forest import Forest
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


def _ancestors(forest: Any, x: int) -> list[int]:
    """From `x` itself up to its root."""
    return [] if x == NONE else [x, *_ancestors(forest, forest.parent[x])]


def _sizes(forest: Any, weights: Five) -> list[int]:
    return [sum(weights[y] for y in range(5) if x in _ancestors(forest, y)) for x in range(5)]


def _fork(build: Any, weights: Five) -> Any:
    with NoTracing():
        engine = build(table_of(5, _FORK), _UNLIMITED)
    engine.size = _sizes(engine, weights)
    return engine


def _is_sound(forest: Any, weights: Five) -> bool:
    listed = sorted((y, x) for x in range(5) for y in forest.children(x))
    parents = [(x, parent) for x, parent in enumerate(forest.parent) if parent != NONE]
    return listed == parents and bool(forest.size == _sizes(forest, weights))


@about(ShallowForest._attach, ShallowForest._detach)
def sibling_lists(count: int, which: int) -> bool:
    """Taking any one of up to 3 children leaves the others in order, linked both ways.

    post: __return__
    """
    forest, children = ShallowForest(table_of(4, []), 1, 0), list(range(pick(count, (1, 2, 3))))
    for x in reversed(children):
        forest._attach(x, 3)
    gone = pick(which, children)
    forest._detach(gone)
    left = [x for x in children if x != gone]
    is_alone = forest.parent[gone] == forest.previous_sibling[gone] == NONE
    points_back = [forest.previous_sibling[x] for x in left] == [NONE, *left][:-1]
    return is_alone and forest.children(3) == left and points_back


@about(ShallowForest._reroot, on=ShallowConnectivity)
def rerooting(weights: Five, at: int) -> bool:
    """On one fixed 5-node tree, any node becomes the root of the same tree, with right sizes.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine, root = _fork(ShallowConnectivity, weights), pick(at, range(5))
    engine._reroot(root)
    is_the_same = sorted(engine.spanning_forest()) == sorted(_FORK)
    return engine.parent[root] == NONE and is_the_same and _is_sound(engine, weights)


@about(ShallowForest._cut, ShallowForest._link, on=ShallowConnectivity)
def relinking(weights: Five, case: int) -> bool:
    """On one fixed 5-node tree, a cut and a link give the new tree, with right sizes.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine, (x, y) = _fork(ShallowConnectivity, weights), pick(case, [(1, 0), (2, 3), (2, 4)])
    engine._cut(1)
    engine._link(x, y)
    expected = sorted([*_FORK[1:], (min(x, y), max(x, y))])
    return sorted(engine.spanning_forest()) == expected and _is_sound(engine, weights)


@about(ShallowForest._depth_gap, on=ShallowConnectivity)
def climbing(weights: Five, pair: int) -> bool:
    """On one fixed 5-node tree, climbing by size finds how much deeper one node is than another.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine, (a, b) = _fork(ShallowConnectivity, weights), pick(pair, _PAIRS)
    return bool(engine._depth_gap(a, b) == len(_ancestors(engine, a)) - len(_ancestors(engine, b)))


@about(ShallowForest._is_below, on=ShallowConnectivity)
def telling_sides(weights: Five, pair: int) -> bool:
    """On one fixed 5-node tree, a climb that stops by size tells what lies below a node.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine, (y, top) = _fork(ShallowConnectivity, weights), pick(pair, _PAIRS)
    engine._start_search(top)
    answer = engine._is_below(y, top)
    below = [x for x in range(5) if top in _ancestors(engine, x)]
    stamped = [x for x in range(5) if engine._stamps[x] == engine._stamp]
    return answer == (y in below) and set(stamped) <= set(below)


@about(ShallowForest._rehang, on=ShallowConnectivity)
def rehanging(weights: Five, case: int) -> bool:
    """On one fixed 5-node tree, a subtree hung elsewhere by any of its nodes leaves right sizes.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    cases = [(1, x, y) for x in (1, 2) for y in (0, 3, 4)] + [(2, 2, y) for y in (0, 1, 3, 4)]
    engine, (top, x, parent) = _fork(ShallowConnectivity, weights), pick(case, cases)
    engine._rehang(top, x, parent)
    return engine.parent[x] == parent and _is_sound(engine, weights)


@about(PartForest._find_path, on=ShallowTwoEdge)
def finding_a_path(weights: Five, pair: int) -> bool:
    """On one fixed 5-node tree, climbing by size lists the path between two nodes, and its apex.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    engine, (u, v) = _fork(ShallowTwoEdge, weights), pick(pair, _PAIRS)
    path = tuple(engine._path[: engine._find_path(u, v) + 1])
    is_highest = all(path[engine._apex] in _ancestors(engine, x) for x in path)
    return path == Forest(_FORK).path(u, v) and is_highest


@about(ShallowBiconnectivity._turn)
def turning_blocks(weights: Five, case: int) -> bool:
    """On one fixed 5-node tree with a cycle, moving the root changes no block.

    pre: all(weight >= 1 for weight in weights)
    post: __return__
    """
    u, v, root = pick(case, [(u, v, r) for u, v in ((2, 4), (0, 2), (1, 3)) for r in (1, 2, 4)])
    engine = _fork(ShallowBiconnectivity, weights)
    engine._find_path(u, v)
    engine._unite_along_path()
    engine._reroot(root)
    cycle = set(Forest(_FORK).path(u, v))
    return all(
        engine.together(*pair) == (set(pair) <= cycle or tuple(sorted(pair)) in _FORK)
        for pair in _PAIRS
    )


def _toggles(build: Any, definition: Any, graph: int, which: int) -> bool:
    """Toggle any of 6 edges in any of 14 graphs; then every law and every answer is right."""
    edges, edge = pick(graph, _GRAPHS), pick(which, _K4)
    with NoTracing():
        table = table_of(4, edges)
        engine = build(table, _UNLIMITED)
    if edge in edges:
        table.remove(table.find(*edge))
    else:
        table.add(*edge)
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
    """84 concrete updates of the quick engine are right. They miss branches.

    post: __return__
    """
    return _toggles(ShallowConnectivity, connectivity.connected, graph, which)


@about(PartForest.delete, on=ShallowTwoEdge)
def two_edge_update(graph: int, which: int) -> bool:
    """84 concrete updates of the quick 2-edge engine are right. They miss branches.

    post: __return__
    """
    return _toggles(ShallowTwoEdge, two_edge.two_edge_connected, graph, which)


@about(PartForest.delete, on=ShallowBiconnectivity)
def biconnectivity_update(graph: int, which: int) -> bool:
    """84 concrete updates of the quick biconnectivity engine are right. They miss branches.

    post: __return__
    """
    return _toggles(ShallowBiconnectivity, biconnectivity.biconnected, graph, which)
