"""Paths that share no edge."""

from __future__ import annotations

from dyngraph._engines.k_connectivity.degrees import VertexSet
from dyngraph._engines.k_connectivity.paths import ARCS_PER_TURN, Paths
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64


def direction(arc: i64, side: i64) -> i64:
    """The sign of the flow that a side sends by following an arc. Side 1 searches backwards.

    pre: 0 <= arc < 8 and 0 <= side <= 1
    post: __return__ == (1 if arc % 2 == side else -1)
    """
    return 1 - 2 * ((arc + side) & 1)


class EdgePaths(Paths):
    """An edge's flow is in the direction of its even arc, and at most its copies either way."""

    def __init__(self, graph: EdgeTable, k: i64) -> None:
        super().__init__(graph, k, False)
        self._flow = filled(0, 0)
        self._used_slots = VertexSet(0)
        self.make_room()

    def make_room(self) -> None:
        super().make_room()
        self._flow = padded(self._flow, self.graph.slots, 0)
        self._used_slots.grow(self.graph.slots)

    def single(self) -> Paths:
        return EdgePaths(self.graph, 1)

    def _take_turn(self, node: i64) -> bool:
        graph, stamp, side = self.graph, self._stamp, node & 1
        arc, turn_ends = i64(self._cursor[node]), self.work + ARCS_PER_TURN
        while arc != NONE and self.work < turn_ends:
            self.work += 1
            onward = 2 * i64(graph.head[arc]) + side
            if i64(self._stamps[onward]) != stamp and self._has_room(arc, side):
                has_met = i64(self._stamps[onward ^ 1]) == stamp
                if has_met:
                    self._send_back(i64(self._via[onward ^ 1]), 1 - side)
                if has_met or self._reach(onward, node, arc):
                    self._send_back(arc, side)
                    return True
            arc = i64(graph.after[arc])
        if arc != NONE:
            self._enqueue(node, arc)
        return False

    def _has_room(self, arc: i64, side: i64) -> bool:
        flow = i64(self._flow[arc >> 1])
        return not flow or direction(arc, side) * flow < i64(self.graph.copies[arc >> 1])

    def _send_back(self, arc: i64, side: i64) -> None:
        """Send a unit along an arc, and along those that led its side there."""
        while arc != NONE:
            self._flow[arc >> 1] += i32(direction(arc, side))
            self._used_slots.add(arc >> 1)
            self.is_relied_on[arc >> 1] = 1
            arc = i64(self._via[2 * i64(self.graph.head[arc ^ 1]) + side])

    def _clear(self) -> None:
        used = self._used_slots
        self.work += used.size
        while used.size:
            edge = i64(used.items[used.size - 1])
            self._flow[edge] = 0
            used.discard(edge)
