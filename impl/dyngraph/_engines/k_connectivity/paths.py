"""The search for k disjoint paths, one augmenting path at a time, on the graph's own edge table."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.k_connectivity.degrees import VertexSet
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import extend, i32, i64, vec

_ARCS_PER_TURN: Final = 8
"""A vertex with more goes to the back of the queue, so that a hub holds up no search."""
_BYTES_PER_ITEM: Final = 100


class Paths:
    """A subclass says what the paths may not share, by how it follows an arc.

    Side 0 searches from the source, and side 1 back from the target, in turns. So a search that
    fails takes time for the smaller side only. *Node* 2v + s is vertex v as side s reaches it.
    """

    def __init__(self, graph: EdgeTable, k: i64, cuts_vertices: bool) -> None:
        self.graph = graph
        self.k = k
        self.cuts_vertices = cuts_vertices
        self.copies: i64 = 1 if cuts_vertices else k
        """No small cut separates the ends of so many parallel edges."""
        self.anchors: i64 = k if cuts_vertices else 1
        """No small cut holds so many vertices."""
        self.work: i64 = 0
        self.settled = VertexSet(0)
        self.is_relied_on = filled(0, 0)
        """For each slot of the table. Every edge of a path that is found gets this mark."""
        self._stamp: i64 = 0
        self._stamps = vec[i64]([])
        self._parent, self._via, self._cursor = filled(0, 0), filled(0, 0), filled(0, 0)
        # The queue of side s has the places s, s + 2 and so on, and its end is `_ends[s]`.
        self._queue, self._ends = filled(0, 0), filled(2, 0)
        self._stuck_side: i64 = 0
        self._is_fan = False

    def make_room(self) -> None:
        """For the vertices and slots that the table has now."""
        n, slots = self.graph.n, self.graph.slots
        claim(_BYTES_PER_ITEM * (n + slots))
        self.settled.grow(n)
        self.is_relied_on = padded(self.is_relied_on, slots, 0)
        self._stamps = extend(self._stamps, vec[i64]([0] * (2 * n - len(self._stamps))))
        self._parent = padded(self._parent, 2 * n, NONE)
        self._via = padded(self._via, 2 * n, NONE)
        self._cursor = padded(self._cursor, 2 * n, NONE)
        self._queue = padded(self._queue, 2 * (n + 2 * slots // _ARCS_PER_TURN + 1), NONE)

    def separates(self, source: i64, target: i64) -> bool:
        """Whether under k paths lead to `target` or, if that is NONE, to the settled. O(km)."""
        self._is_fan = target == NONE
        found: i64 = 0
        while found < self.k and self._augment(source, target):
            found += 1
        self._clear()
        return found < self.k

    def stuck_side(self) -> list[int]:
        """After `separates` said yes: the vertices on one side of the cut, some more than once."""
        found: list[int] = []
        for at in range(self._stuck_side, i64(self._ends[self._stuck_side]), 2):
            found.append(self._queue[at] >> 1)
        return found

    def single(self) -> Paths:
        """A new search of this kind, with k = 1."""
        raise NotImplementedError

    def _cross(self, node: i64, arc: i64) -> bool:
        """Follow an arc from a node. Whether that completed a path, which is then sent."""
        raise NotImplementedError

    def _leave(self, node: i64) -> bool:
        """The same for a step along no arc, once the node's arcs are done."""
        return False

    def _clear(self) -> None:
        """Forget the paths sent."""
        raise NotImplementedError

    def _augment(self, source: i64, target: i64) -> bool:
        self._stamp += 1
        self._ends[0], self._ends[1] = 0, 1
        self._reach(2 * source, NONE, NONE)
        if not self._is_fan:
            self._reach(2 * target + 1, NONE, NONE)
        place, other_place = i64(0), i64(1)
        while place < i64(self._ends[place & 1]):
            if self._take_turn(i64(self._queue[place])):
                return True
            place += 2
            if not self._is_fan:
                place, other_place = other_place, place
        self._stuck_side = place & 1
        return False

    def _take_turn(self, node: i64) -> bool:
        arc = i64(self._cursor[node])
        for _ in range(i64(_ARCS_PER_TURN)):
            self.work += 1
            if arc == NONE:
                return self._leave(node)
            if self._cross(node, arc):
                return True
            arc = i64(self.graph.after[arc])
        self._enqueue(node, arc)
        return False

    def _reach(self, node: i64, parent: i64, arc: i64) -> bool:
        """Whether the node is new and ends a path to the settled vertices."""
        if self._stamps[node] == self._stamp:
            return False
        self._stamps[node] = self._stamp
        self._parent[node] = i32(parent)
        self._via[node] = i32(arc)
        self._enqueue(node, i64(self.graph.first[node >> 1]))
        return self._is_fan and self.settled.has(node >> 1)

    def _enqueue(self, node: i64, arc: i64) -> None:
        self._cursor[node] = i32(arc)
        self._queue[self._ends[node & 1]] = i32(node)
        self._ends[node & 1] += 2
