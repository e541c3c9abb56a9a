"""Depth-bounded Even-Shiloach trees: breadth-first trees in a directed graph that loses arcs.

A tree of radius k takes O(m k) time over all deletions, and O(1) for one that does not touch it.
A vertex looks through its arcs for a parent once at each depth, and its depth never falls.
Reference: Henzinger and King, "Fully dynamic biconnectivity and transitive closure", Theorem 3.2.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.memory import claim
from dyngraph_spec.invariants.even_shiloach import Tree

_NEVER: Final = 1 << 60
_BYTES_PER_VERTEX: Final = 300
_ABSENT: Final = -2


def next_depth(depth: int, radius: int, others_at_depth: int) -> int:
    """The depth to try for a vertex that has no parent at `depth`, or a negative number for none.

    A deeper place needs a parent at this depth. Testing for that spares a part that was cut off
    from sinking step by step to the radius.

    pre: 1 <= depth <= radius and others_at_depth >= 0
    post: __return__ < 0 or depth < __return__ <= min(depth + 1, radius)
    post: (__return__ < 0) == (depth + 1 > radius or others_at_depth == 0)
    """
    return depth + 1 if depth < radius and others_at_depth > 0 else _ABSENT


class _Arc:
    """An arc as listed at one end."""

    def __init__(self, far_end: int, date: int) -> None:
        self.far_end = far_end
        self.date = date


class DatedDigraph:
    """A simple digraph on 0..n-1, for any number of trees. Each sees the arcs up to its own date.

    A deleted arc keeps its place in the lists, dated never, so that the trees' places stay valid.
    `work` counts the steps of all the trees.
    """

    def __init__(self, n: int, arcs: list[tuple[int, int]]) -> None:
        self.n = n
        self.today = 0
        self.leaving: list[list[_Arc]] = [[] for _ in range(n)]
        self.entering: list[list[_Arc]] = [[] for _ in range(n)]
        self.work = n + len(arcs)
        self.sinkings = 0
        self.departures = 0
        self._arcs: dict[int, tuple[_Arc, _Arc]] = {}
        for u, v in arcs:
            self._list(u, v)

    def insert(self, u: int, v: int) -> None:
        """Add an arc that no tree so far will see."""
        self.today += 1
        self._list(u, v)

    def delete(self, u: int, v: int) -> None:
        """Remove an arc. Every tree must then be told."""
        at_tail, at_head = self._arcs.pop(u * self.n + v)
        at_tail.date = at_head.date = _NEVER

    def dates(self) -> dict[tuple[int, int], int]:
        """Each arc with its date."""
        return {divmod(key, self.n): listed[0].date for key, listed in self._arcs.items()}

    def _list(self, u: int, v: int) -> None:
        at_tail, at_head = _Arc(v, self.today), _Arc(u, self.today)
        self.leaving[u].append(at_tail)
        self.entering[v].append(at_head)
        self._arcs[u * self.n + v] = at_tail, at_head


class EvenShiloachTree:
    """The vertices within `radius` arcs of a centre, from it if `outward` and else to it.

    `depth` maps each to its distance. Space is proportional to their number.
    """

    def __init__(self, graph: DatedDigraph, centre: int, radius: int, outward: bool) -> None:
        self.depth = {centre: 0}
        self._graph = graph
        self._centre = centre
        self._radius = radius
        self._outward = outward
        self._date = graph.today
        self._down = graph.leaving if outward else graph.entering
        self._up = graph.entering if outward else graph.leaving
        # Where in `_up[v]` the search for a parent stands, if not at the start.
        self._place: dict[int, int] = {}
        self._widths: list[int] = []
        layer = [centre]
        while layer:
            self._widths.append(len(layer))
            graph.work += len(layer)
            claim(_BYTES_PER_VERTEX * len(layer))
            layer = self._add_layer_below(layer) if len(self._widths) <= radius else []

    def depended_on(self, u: int, v: int) -> bool:
        """Whether the deletion of the arc from `u` to `v` has left a vertex without a parent."""
        self._graph.work += 1
        upper, lower = (u, v) if self._outward else (v, u)
        return (
            self.depth.get(upper, _ABSENT) + 1 == self.depth.get(lower, _ABSENT)
            and self._parent(lower) == _ABSENT
        )

    def repair(self, u: int, v: int) -> list[int]:
        """Take in the deletion of an arc, a layer at a time. Returns the vertices that left."""
        departed: list[int] = []
        if not self.depended_on(u, v):
            return departed
        orphans = [v if self._outward else u]
        depth = self.depth[orphans[0]]
        while orphans:
            suspects = self._children(orphans, depth)
            self._widths[depth] -= len(orphans)
            for orphan in orphans:
                self._place.pop(orphan, 0)
            if next_depth(depth, self._radius, self._widths[depth]) < 0:
                for orphan in orphans:
                    del self.depth[orphan]
                departed += orphans
            else:
                self._sink(orphans, depth + 1)
                suspects += orphans
            orphans = [suspect for suspect in suspects if self._parent(suspect) == _ABSENT]
            depth += 1
        self._graph.departures += len(departed)
        return departed

    def path(self, v: int) -> list[int]:
        """A shortest path between the centre and `v`, in the direction of its arcs."""
        vertices = [v]
        while vertices[-1] != self._centre:
            vertices.append(self._parent(vertices[-1]))
        if self._outward:
            vertices.reverse()
        return vertices

    def _add_layer_below(self, layer: list[int]) -> list[int]:
        below: list[int] = []
        depth, new_depth = self.depth, len(self._widths)
        for v in layer:
            arcs = self._down[v]
            self._graph.work += len(arcs)
            for arc in arcs:
                if arc.date <= self._date and arc.far_end not in depth:
                    depth[arc.far_end] = new_depth
                    below.append(arc.far_end)
        return below

    def _parent(self, v: int) -> int:
        """A neighbour in the layer above `v`. One that was passed over can never be that again."""
        arcs, wanted = self._up[v], self.depth[v] - 1
        at = start = self._place.get(v, 0)
        while at < len(arcs) and not (
            arcs[at].date <= self._date and self.depth.get(arcs[at].far_end, _ABSENT) == wanted
        ):
            at += 1
        self._graph.work += 1 + at - start
        if at > start:
            self._place[v] = at
        return arcs[at].far_end if at < len(arcs) else _ABSENT

    def _children(self, vertices: list[int], depth: int) -> list[int]:
        """The vertices of the next layer that may have had one of these as their parent."""
        children: dict[int, None] = {}
        for v in vertices:
            self._graph.work += 1 + len(self._down[v])
            for arc in self._down[v]:
                if arc.date <= self._date and self.depth.get(arc.far_end, _ABSENT) == depth + 1:
                    children[arc.far_end] = None
        return list(children)

    def _sink(self, vertices: list[int], depth: int) -> None:
        if depth == len(self._widths):
            self._widths.append(0)
        self._widths[depth] += len(vertices)
        self._graph.sinkings += len(vertices)
        for v in vertices:
            self.depth[v] = depth

    def snapshot(self) -> Tree:
        """Its state, for the spec's laws."""
        passed = [
            (arc.far_end, v)
            for v, place in self._place.items()
            for arc in self._up[v][:place]
            if arc.date <= self._date
        ]
        return Tree(
            self._centre,
            self._outward,
            self._radius,
            self._date,
            dict(self.depth),
            tuple(passed),
            tuple(self._widths),
        )
