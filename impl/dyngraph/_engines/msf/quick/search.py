"""The lightest edge between the two trees that a cut leaves, by two searches that take turns.

One reads every edge at the smaller tree, and is quick if that is small. The other tries the
non-tree edges from the top of their heap down, and is quick if they are few or a light one will do.
Whichever ends first has the answer.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64
from dyngraph._support.slot_weights import SlotHeap, SlotWeights
from dyngraph.trees._packed_link_cut import PackedLinkCut

STEPS_PER_SPLAY: Final = 6
"""A step reads one arc. So many take about as long as a step of a splay."""


class ReplacementSearch:
    """The first search takes `pace` steps for each splay step of the second."""

    def __init__(
        self, graph: EdgeTable, order: SlotWeights, paths: PackedLinkCut, heap: SlotHeap, pace: i64
    ) -> None:
        self._graph = graph
        self._order = order
        self._paths = paths
        self._heap = heap
        self._pace = pace
        self._best: i64 = NONE
        self.steps: i64 = 0
        self.ended_in_heap: i64 = 0
        self.ended_in_side: i64 = 0
        # The vertices met so far, and the non-tree arcs that led to a vertex not yet met.
        self._side = filled(0, NONE)
        self._met: i64 = 0
        self._is_met = filled(0, 0)
        self._leaving = filled(0, NONE)
        # A queue of places in the heap.
        self._places = filled(0, 0)
        self._tried: i64 = 0
        self._listed: i64 = 0

    def make_room(self) -> None:
        """For as many vertices and slots as the graph has."""
        n, slots = self._graph.n, self._graph.slots
        self._side = padded(self._side, n, NONE)
        self._is_met = padded(self._is_met, n, 0)
        self._leaving = padded(self._leaving, slots, NONE)
        self._places = padded(self._places, slots, 0)

    def lightest_from(self, start: i64) -> i64:
        """The slot of a lightest edge that leaves the tree of `start`, or NONE. It sets `steps`.

        Every other non-tree edge must have both ends in one tree.
        """
        self._best = NONE
        self.steps = self._met = self._tried = 0
        self._listed = 1
        if self._heap.count > 0:
            self._search(start)
        for at in range(self._met):
            self._is_met[self._side[at]] = 0
        return self._best

    def _search(self, start: i64) -> None:
        graph, place = self._graph, self._heap.place
        at: i64 = 0
        found: i64 = 0
        until_a_try = 1 + 2 * self._pace
        self._meet(start)
        while at < self._met:
            arc: i64 = graph.first[self._side[at]]
            at += 1
            while arc != NONE:
                y: i64 = graph.head[arc]
                if not self._is_met[y]:
                    if place[arc >> 1] == NONE:
                        self._meet(y)
                    else:
                        self._leaving[found] = i32(arc)
                        found += 1
                arc = graph.after[arc]
                self.steps += 1
                until_a_try -= 1
                if until_a_try == 0:
                    until_a_try = 1 + self._pace * self._try_one()
                    if self._tried == self._listed:
                        self.ended_in_heap += 1
                        return
        for at in range(found):
            arc = self._leaving[at]
            if not self._is_met[graph.head[arc]] and self._would_improve(arc >> 1):
                self._best = arc >> 1
        self.ended_in_side += 1

    def _meet(self, v: i64) -> None:
        self._is_met[v] = 1
        self._side[self._met] = i32(v)
        self._met += 1

    def _would_improve(self, slot: i64) -> bool:
        return self._best == NONE or self._order.is_lighter(slot, self._best)

    def _try_one(self) -> i64:
        """Test the next edge of the heap. Returns the splay steps that this took.

        Nothing below an edge that joins the trees, or that is no lighter than one, is ever tested.
        """
        heap, paths, head = self._heap, self._paths, self._graph.head
        before = paths.work
        at: i64 = self._places[self._tried]
        slot: i64 = heap.slots[at]
        self._tried += 1
        if paths.expose(head[2 * slot], head[2 * slot + 1]):
            for child in range(2 * at + 1, min(2 * at + 3, heap.count)):
                self._places[self._listed] = i32(child)
                self._listed += 1
        else:
            self._best = slot
        while self._tried < self._listed:
            if self._would_improve(heap.slots[self._places[self._tried]]):
                break
            self._tried += 1
        # They are the search's, and are not to be counted twice.
        splays, paths.work = paths.work - before, before
        self.steps += STEPS_PER_SPLAY * splays
        return splays
