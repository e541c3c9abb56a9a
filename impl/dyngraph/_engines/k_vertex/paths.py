"""Paths that share no vertex but their ends."""

from __future__ import annotations

from dyngraph._engines.k_connectivity.degrees import VertexSet
from dyngraph._engines.k_connectivity.paths import ARCS_PER_TURN, Paths
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64


class VertexPaths(Paths):
    """Node 2v is the exit of v, and 2v + 1 its entrance. The paths match exits with entrances.

    A path from u to v makes mates of the exit of u and the entrance of v. A vertex on no path is
    its own mate. So a side goes from a node to the opposite node of a neighbour or of the same
    vertex, and on to the mate of that, as in a search for an alternating path.
    """

    def __init__(self, graph: EdgeTable, k: i64) -> None:
        super().__init__(graph, k, True)
        self._mate = filled(0, NONE)
        self._rematched = VertexSet(0)
        self.make_room()

    def make_room(self) -> None:
        super().make_room()
        old, nodes = len(self._mate), 2 * self.graph.n
        self._mate = padded(self._mate, nodes, NONE)
        for node in range(old, nodes):
            self._mate[node] = node ^ 1
        self._rematched.grow(nodes)

    def separates(self, source: i64, target: i64) -> bool:
        edge = NONE if target == NONE else self.graph.find(source, target)
        if edge == NONE:
            return super().separates(source, target)
        self.is_relied_on[edge] = 1
        return False

    def single(self) -> Paths:
        return VertexPaths(self.graph, 1)

    def _take_turn(self, node: i64) -> bool:
        graph, stamp, other_side = self.graph, self._stamp, 1 - (node & 1)
        arc, turn_ends = i64(self._cursor[node]), self.work + ARCS_PER_TURN
        while self.work < turn_ends:
            self.work += 1
            # The step within the vertex comes after its arcs.
            opposite = node ^ 1 if arc == NONE else 2 * i64(graph.head[arc]) + other_side
            if i64(self._stamps[opposite]) == stamp:
                self._rematch(opposite, node, arc)
                self._rematch(node, opposite, arc)
                return True
            onward = i64(self._mate[opposite])
            if i64(self._stamps[onward]) != stamp and self._reach(onward, node, arc):
                self._set_mate(opposite, node)
                self._rematch(node, opposite, arc)
                return True
            if arc == NONE:
                return False
            arc = i64(graph.after[arc])
        self._enqueue(node, arc)
        return False

    def _rematch(self, node: i64, mate: i64, arc: i64) -> None:
        """Give a node a new mate, its old one to its parent, and so on up to its side's start."""
        while True:
            if arc != NONE:
                self.is_relied_on[arc >> 1] = 1
            parent, freed = i64(self._parent[node]), i64(self._mate[node])
            if parent == NONE:
                return
            self._set_mate(node, mate)
            self._set_mate(freed, parent)
            arc = i64(self._via[node])
            node, mate = parent, freed

    def _set_mate(self, node: i64, mate: i64) -> None:
        self._mate[node] = i32(mate)
        self._rematched.add(node)

    def _clear(self) -> None:
        rematched = self._rematched
        self.work += rematched.size
        while rematched.size:
            node = i64(rematched.items[rematched.size - 1])
            self._mate[node] = i32(node ^ 1)
            rematched.discard(node)
