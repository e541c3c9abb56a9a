"""Euler-tour trees and top trees on 4 vertices, and whole deletions on 3.

Here CrossHair mostly enumerates. The spec's laws judge each result, which by then is concrete.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, permutations
from typing import Any

from crosshair.tracers import NoTracing

from dyngraph._engines.biconnectivity.hdt.engine import HdtBiconnectivity
from dyngraph._engines.connectivity.hdt import HdtConnectivity, StandaloneHdt
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph._support.edge_table import table_of
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph.trees._packed_splay import NIL
from dyngraph.trees._shallow import ShallowForest
from dyngraph.trees._top_tree import TopForest
from dyngraph_spec.graph import Edge, Multigraph, ordered, reach
from dyngraph_spec.invariants import check, check_step
from dyngraph_spec.problems import biconnectivity, connectivity, two_edge
from proofs.contracts.harnesses import Two, about, pick

_FORESTS = [[(0, 1), (2, 3)], [(0, 1), (1, 2), (2, 3)], [(0, 1), (0, 2), (0, 3)]]
_PAIRS = list(permutations(range(4), 2))
_TRIANGLE = list(combinations(range(3), 2))
_HISTORIES = [list(edges) for k in (1, 2, 3) for edges in permutations(_TRIANGLE, k)]
_DOUBLED = [[(0, 1), (0, 1)], [(0, 1), *_TRIANGLE], [*_TRIANGLE, (1, 2)]]


def _tours_of(edges: list[Edge]) -> tuple[EulerTourForest, list[int]]:
    with NoTracing():
        forest, trees = EulerTourForest(4), ShallowForest(table_of(4, edges), 1, 0)
    return forest, [arc for arc in forest.load(trees, 0) if arc != NIL]


def _stores(forest: EulerTourForest, edges: Sequence[Edge]) -> bool:
    with NoTracing():
        tours = forest.snapshot()
        check(tours)
        return sorted(tours.edges) == sorted(ordered(*edge) for edge in edges)


@about(EulerTourForest.refresh)
def tour_summary(is_vertex: bool, sizes: Two, present: tuple[bool, bool], marked: int) -> bool:
    """An entry counts the vertices below it, and sees a mark on itself or on either side.

    post: __return__
    """
    forest, marked = EulerTourForest(4), pick(marked, range(4))
    left, right = forest.link(0, 1), forest.link(2, 3)
    x = forest.vertex(0) if is_vertex else forest.twin[left]
    forest.vertices_below[left], forest.vertices_below[right] = sizes
    marks = [2 * (at == marked) for at in range(3)]
    forest.marks_below[left], forest.marks_below[right], forest.marks[x] = marks
    forest.left[x], forest.right[x] = left if present[0] else NIL, right if present[1] else NIL
    forest.refresh(x)
    size = is_vertex + sizes[0] * present[0] + sizes[1] * present[1]
    is_marked = (*present, True, False)[marked]
    return forest.vertices_below[x] == size and forest.marks_below[x] == 2 * is_marked


@about(EulerTourForest.link, EulerTourForest.connected, EulerTourForest.size)
def linking_tours(edges: int, pair: int) -> bool:
    """Linking two trees of a forest on 4 vertices, at any two vertices, gives one tour.

    post: __return__
    """
    loaded, (u, v) = pick(edges, [[], [(0, 1), (2, 3)], [(0, 1), (1, 2)]]), pick(pair, _PAIRS)
    forest, _ = _tours_of(loaded)
    if forest.connected(u, v):
        return v in reach(loaded, u)
    forest.link(u, v)
    return _stores(forest, [*loaded, (u, v)]) and forest.size(u) == len(reach([*loaded, (u, v)], u))


@about(EulerTourForest.cut, EulerTourForest.load)
def cutting_tours(edges: int, which: int, touched: int) -> bool:
    """Cutting any edge of a forest on 4 vertices, after any access, leaves the right tours.

    post: __return__
    """
    loaded = pick(edges, _FORESTS)
    forest, arcs = _tours_of(loaded)
    arc = pick(which, arcs)
    forest.size(pick(touched, range(4)))
    gone = forest.tail(arc), forest.head[arc]
    forest.cut(arc)
    return _stores(forest, [edge for edge in loaded if edge != gone])


@about(EulerTourForest.find, EulerTourForest.set_marks)
def finding_marks(edges: int, pair: int) -> bool:
    """On 4 vertices, a marked vertex is found from its own tree only, and by its own mark only.

    post: __return__
    """
    loaded, (u, v) = pick(edges, _FORESTS), pick(pair, _PAIRS)
    forest, _ = _tours_of(loaded)
    forest.set_marks(forest.vertex(u), 2)
    expected = forest.vertex(u) if u in reach(loaded, v) else NIL
    return forest.find(v, 2) == expected and forest.find(v, 1) == NIL and _stores(forest, loaded)


@about(TopForest.expose)
def exposing(edges: int, pair: int) -> bool:
    """On 4 vertices, exposing any two makes them the ends of the root path, if they share a tree.

    post: __return__
    """
    loaded, (u, v) = pick(edges, _FORESTS), pick(pair, _PAIRS)
    with NoTracing():
        engine = HdtTwoEdge(4, loaded)
    a, b = engine._joints[u], engine._joints[v]
    exposed = engine._forest.expose(a, b)
    with NoTracing():
        for part in engine.snapshot():
            check(part)
        are_ends = a.before is None and b.after is None and a.parent is b and b.parent is None
        return exposed == (v in reach(loaded, u)) and (are_ends or not exposed)


def _deletes(build: Any, definition: Any, edges: list[Edge], in_bulk: bool, which: int) -> bool:
    """Build a graph on 3 vertices and delete an edge; then every law and every answer is right."""
    u, v = pick(which, sorted(set(edges)))
    loaded = len(edges) if in_bulk else 0
    with NoTracing():
        engine = build(3, edges[:loaded])
        for edge in edges[loaded:]:
            engine.insert(*edge)
        before = engine.snapshot()[0]
    engine.delete(u, v)
    with NoTracing():
        graph, parts = Multigraph.of(edges, range(3)).without_edge(u, v), engine.snapshot()
        for part in parts:
            check(part)
        check_step(before, parts[0])
        query = getattr(engine, definition.__name__)
        answers = all(query(*pair) == definition(graph, *pair) for pair in _TRIANGLE)
        return answers and sorted(engine.edges()) == list(graph.edges)


@about(HdtConnectivity.delete, on=StandaloneHdt)
def connectivity_deletion(history: int, in_bulk: bool, which: int) -> bool:
    """A whole deletion is right on every graph of 3 vertices, built in any order.

    post: __return__
    """
    edges = pick(history, _HISTORIES)
    return _deletes(StandaloneHdt, connectivity.connected, edges, in_bulk, which)


@about(HdtTwoEdge.delete)
def two_edge_deletion(history: int, in_bulk: bool, which: int) -> bool:
    """A whole deletion is right on every simple graph of 3 vertices, and on three multigraphs.

    post: __return__
    """
    edges = pick(history, _HISTORIES + _DOUBLED)
    return _deletes(HdtTwoEdge, two_edge.two_edge_connected, edges, in_bulk, which)


@about(HdtBiconnectivity.delete)
def biconnectivity_deletion(history: int, in_bulk: bool, which: int) -> bool:
    """A whole deletion is right on every graph of 3 vertices, built in any order.

    post: __return__
    """
    edges = pick(history, _HISTORIES)
    return _deletes(HdtBiconnectivity, biconnectivity.biconnected, edges, in_bulk, which)
