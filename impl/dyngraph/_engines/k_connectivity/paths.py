"""The search for k disjoint paths, one augmenting path at a time, on the graph's own edge table."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.k_connectivity.degrees import VertexSet
from dyngraph._support.arrays import LONGEST, NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import i32, i64

ARCS_PER_TURN: Final = 8
"""A vertex with more goes to the back of the queue, so that a hub holds up no search."""
_NO_LIMIT: Final = 1 << 61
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
        self._stamps = filled(0, 0)
        self._parent, self._via, self._cursor = filled(0, 0), filled(0, 0), filled(0, 0)
        # The queue of side s has the places s, s + 2 and so on, and its end is `_ends[s]`.
        self._queue, self._ends = filled(0, 0), filled(2, 0)
        self._stuck_side: i64 = 0
        self._is_fan = False
        self._limit: i64 = _NO_LIMIT

    def make_room(self) -> None:
        """For the vertices and slots that the table has now."""
        n, slots = self.graph.n, self.graph.slots
        claim(_BYTES_PER_ITEM * (n + slots))
        self.settled.grow(n)
        self.is_relied_on = padded(self.is_relied_on, slots, 0)
        self._stamps = padded(self._stamps, 2 * n, 0)
        self._parent = padded(self._parent, 2 * n, NONE)
        self._via = padded(self._via, 2 * n, NONE)
        self._cursor = padded(self._cursor, 2 * n, NONE)
        self._queue = padded(self._queue, 2 * (n + 2 * slots // ARCS_PER_TURN + 1), NONE)

    def separates(self, source: i64, target: i64) -> bool:
        """Whether under k paths lead to `target` or, if that is NONE, to the settled. O(km)."""
        self._is_fan = target == NONE
        found: i64 = 0
        while found < self.k and self._augment(source, target):
            found += 1
        self._clear()
        return found < self.k

    def is_near_the_settled(self, v: i64, steps: i64) -> bool:
        """Whether about so many steps find k paths to them."""
        self._limit = self.work + steps
        is_near = not self.separates(v, NONE)
        self._limit = _NO_LIMIT
        return is_near

    def stuck_side(self) -> list[int]:
        """After `separates` said yes: the vertices on one side of the cut, some more than once."""
        claim(_BYTES_PER_ITEM * i64(self._ends[self._stuck_side]))
        found: list[int] = []
        for at in range(self._stuck_side, i64(self._ends[self._stuck_side]), 2):
            found.append(self._queue[at] >> 1)
        return found

    def single(self) -> Paths:
        """A new search of this kind, with k = 1."""
        raise NotImplementedError

    def _take_turn(self, node: i64) -> bool:
        """Follow the next arcs of a node. Whether that completed a path, which is then sent."""
        raise NotImplementedError

    def _clear(self) -> None:
        """Forget the paths sent."""
        raise NotImplementedError

    def _augment(self, source: i64, target: i64) -> bool:
        if self._stamp == LONGEST:
            self._stamp, self._stamps = 0, filled(len(self._stamps), 0)
        self._stamp += 1
        self._ends[0], self._ends[1] = 0, 1
        self._reach(2 * source, NONE, NONE)
        if not self._is_fan:
            self._reach(2 * target + 1, NONE, NONE)
        place, other_place = i64(0), i64(1)
        while place < i64(self._ends[place & 1]) and self.work < self._limit:
            if self._take_turn(i64(self._queue[place])):
                return True
            place += 2
            if not self._is_fan:
                place, other_place = other_place, place
        self._stuck_side = place & 1
        return False

    def _reach(self, node: i64, parent: i64, arc: i64) -> bool:
        """Queue a new node. Whether it ends a path to the settled vertices."""
        self._stamps[node] = i32(self._stamp)
        self._parent[node] = i32(parent)
        self._via[node] = i32(arc)
        self._enqueue(node, i64(self.graph.first[node >> 1]))
        return self._is_fan and self.settled.has(node >> 1)

    def _enqueue(self, node: i64, arc: i64) -> None:
        self._cursor[node] = i32(arc)
        self._queue[self._ends[node & 1]] = i32(node)
        self._ends[node & 1] += 2
