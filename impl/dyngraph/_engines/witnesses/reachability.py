"""The certificates `StrongComponents`, `DirectedPath` and `ClosedSet`."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.reachability.interface import ExactEngine, ReachabilityEngine
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._engines.witnesses.shown import shown_edges, shown_nodes, shown_steps
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.native import i32, vec
from dyngraph_spec.certificates.reachability import StrongComponents

_FORWARD: Final = 0
_BACKWARD: Final = 1
_WORK_PER_ITEM: Final = 16
_LEAST_WORK: Final = 100_000
_NODES_PER_READING: Final = 16


class _Trees:
    """Breadth first, along the arcs or against them. A node gets the `place` of its tree."""

    def __init__(self, graph: NumberedGraph, direction: int) -> None:
        self._graph, self._direction = graph, direction
        self.place, self.link = filled(graph.n, NONE), filled(graph.n, NONE)
        self.depth = filled(graph.n, 0)
        self._queue = filled(graph.n, NONE)

    def grow(self, root: int, place: int, zone: vec[i32]) -> None:
        """Over the nodes in no tree yet that have the root's `zone`."""
        graph = self._graph
        self.place[root] = place
        self._queue[0] = root
        scanned, found = 0, 1
        while scanned < found:
            x = self._queue[scanned]
            scanned += 1
            for at in range(graph.start[x], graph.start[x + 1]):
                y, arc = graph.heads[at], graph.arcs[at]
                if arc & 1 == self._direction and self.place[y] == NONE and zone[y] == zone[root]:
                    self.place[y] = place
                    self.link[y] = arc >> 1
                    self.depth[y] = self.depth[x] + 1
                    self._queue[found] = y
                    found += 1


def _last_left_first(graph: NumberedGraph) -> vec[i32]:
    """The reverse of the order in which a depth-first search leaves the nodes."""
    n = graph.n
    next_place, parent, order = filled(n, NONE), filled(n, NONE), filled(n, NONE)
    unfinished = n
    for root in range(n):
        x = root if next_place[root] == NONE else NONE
        while x != NONE:
            at = graph.start[x] if next_place[x] == NONE else next_place[x]
            next_place[x] = at + 1
            if at == graph.start[x + 1]:
                unfinished -= 1
                order[unfinished] = x
                x = parent[x]
            elif graph.arcs[at] & 1 == _FORWARD and next_place[graph.heads[at]] == NONE:
                parent[graph.heads[at]] = x
                x = graph.heads[at]
    return order


def strong_fields(engine: ExactEngine, graph: NumberedGraph) -> dict[str, object]:
    """With the engine's own cycle and Kosaraju's components, or else with the engine's order."""
    looped = graph.table.looped_vertex()
    arcs = engine.find_cycle() if looped is None else [(looped, looped)]
    entries, exits = _Trees(graph, _FORWARD), _Trees(graph, _BACKWARD)
    order: list[int] = []
    if arcs is None:
        order = _shown_order(engine, graph)
        for place, x in enumerate(order):
            exits.place[x] = place
    elif not arcs:
        raise refuted("find_cycle")
    else:
        anywhere = filled(graph.n, 0)
        for x in list(_last_left_first(graph)):
            if exits.place[x] == NONE:
                exits.grow(x, len(order), anywhere)
                entries.grow(x, len(order), exits.place)
                order.append(x)
    return {
        "kind": "StrongComponents",
        "order": order,
        "place": list(exits.place),
        "entry": list(entries.link),
        "entry_depth": list(entries.depth),
        "exit": list(exits.link),
        "exit_depth": list(exits.depth),
        "cycle": shown_nodes(graph, [tail for tail, _ in arcs or []], "find_cycle"),
        "steps": shown_edges(graph, arcs or [], "find_cycle"),
    }


def _shown_order(engine: ExactEngine, graph: NumberedGraph) -> list[int]:
    if (vertices := engine.topological_order()) is None:
        raise refuted("topological_order")
    used = [v for v in vertices if not 0 <= v < graph.table.n or graph.number[v] != NONE]
    return shown_nodes(graph, used, "topological_order")


def compare_strong(engine: ExactEngine, graph: NumberedGraph, shown: StrongComponents) -> None:
    """Each node with its leader, and each leader with the one before.

    One such query can search the whole graph, so they end once they have cost O(n + m).
    """
    order, place, vertices = shown.order, shown.place, graph.vertices
    if graph.table.looped_vertex() is None:
        if engine.is_acyclic() != (not shown.cycle):
            raise refuted("is_acyclic")
        if shown.cycle and engine.topological_order() is not None:
            raise refuted("topological_order")
    limit = engine.counters()["work"] + _LEAST_WORK + _WORK_PER_ITEM * (graph.n + len(graph.edges))
    for x in range(graph.n):
        if x % _NODES_PER_READING == 0 and engine.counters()["work"] > limit:
            return
        other = order[place[x] - 1] if order[place[x]] == x else order[place[x]]
        if engine.strongly_connected(vertices[x], vertices[other]) != (place[x] == place[other]):
            raise refuted("strongly_connected", x, other)


def pair_fields(
    engine: ReachabilityEngine, graph: NumberedGraph, a: int, b: int
) -> dict[str, object]:
    """For the engine's answer about two vertices: its own path, or all that the first reaches."""
    source, target = graph.number[a], graph.number[b]
    pair, walk = {"source": source, "target": target}, engine.path(a, b)
    if engine.reachable(a, b) != (walk is not None):
        raise refuted("reachable or of path", source, target)
    if walk is not None:
        path, steps = shown_nodes(graph, walk, "path"), shown_steps(graph, walk, "path")
        return {"kind": "DirectedPath", **pair, "path": path, "steps": steps}
    reached = _Trees(graph, _FORWARD)
    reached.grow(source, 0, filled(graph.n, 0))
    if reached.place[target] != NONE:
        raise refuted("reachable", source, target)
    inside = [int(reached.place[x] != NONE) for x in range(graph.n)]
    return {"kind": "ClosedSet", **pair, "inside": inside}
