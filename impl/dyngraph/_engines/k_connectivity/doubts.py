"""What is known of a graph's small cuts, and what is left to check when someone asks.

Some vertices are *settled*, some edges are *relied on*, and some pairs are *doubts*. With the
doubts as further edges, the edges relied on have no small cut between two settled vertices. So
when every live vertex is settled and no doubt is left, the graph has no small cut.

A deleted edge that was relied on becomes a doubt, until it returns or k paths join its ends. A
vertex is settled by k paths to those settled before, as in Even's test.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.k_connectivity.degrees import Degrees, VertexSet
from dyngraph._engines.k_connectivity.last_cut import LastCut
from dyngraph._engines.k_connectivity.paths import Paths
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import append, i32, i64
from dyngraph_spec.invariants.doubts import Doubted, RememberedCut

_STEPS_PER_DOUBT: Final = 8
_CHEAP: Final = 12
"""So many steps, times k^2, are little for settling a vertex."""
_BYTES_PER_VERTEX: Final = 120


class Doubts:
    """An update takes O(1), and must first be counted in `degrees`."""

    def __init__(self, paths: Paths, degrees: Degrees) -> None:
        n = paths.graph.n
        self.paths = paths
        self.last_cut = LastCut(paths, degrees)
        self.counts = {"doubts_cleared": 0, "bypasses": 0, "fresh_starts": 0}
        self._degrees = degrees
        self._doubts = EdgeTable(n, False)
        self._pending = VertexSet(n)
        """Every live vertex that is not settled, and an end of every doubt."""
        self._dice: i64 = 1
        self._newcomers: i64 = degrees.live
        """How many vertices became live since there last was no small cut."""
        self._excused: i64 = 0
        self._limit: i64 = 0

    def grow(self, n: int) -> None:
        self.paths.make_room()
        self.last_cut.grow(n)
        self._doubts.grow(n)
        self._pending.grow(n)

    def insert(self, u: i64, v: i64) -> None:
        paths, graph = self.paths, self.paths.graph
        if len(paths.is_relied_on) < graph.slots:
            paths.make_room()
        doubt = self._doubts.find(u, v)
        if doubt != NONE:
            self._doubts.remove(doubt)
            paths.is_relied_on[graph.last_updated] = 1
        elif graph.copies[graph.last_updated] == 1:
            paths.is_relied_on[graph.last_updated] = 0
        self.last_cut.recount(u, v)
        for end in range(i64(2)):
            x = v if end else u
            if self._degrees.of[x] == 1:
                self.last_cut.count_live(x, True)
                self._pending.add(x)
                self._newcomers = min(self._newcomers + 1, self._degrees.live)

    def delete(self, u: i64, v: i64) -> None:
        if self.paths.is_relied_on[self.paths.graph.last_updated]:
            self._doubt(u, v, 1)
        self.last_cut.recount(u, v)
        for end in range(i64(2)):
            x = v if end else u
            if self._degrees.of[x] == 0:
                self.last_cut.count_live(x, False)
                self.paths.settled.discard(x)

    def has_cut(self, credit: i64) -> bool:
        """If so, it is `last_cut`. No live vertex may have a degree below k.

        It gives up once it has spent more than `credit` and what `excuse` will excuse.
        """
        if self.last_cut.is_small():
            return True
        paths, live = self.paths, self._degrees.live
        self._limit = paths.work + credit + self._excusable()
        # Once the doubts have cost as much as a static test should, that test takes over.
        patience = paths.work + self._usual_steps() * live
        if live and (paths.settled.size < paths.anchors or self._is_overgrown()):
            self._start_afresh()
        while live and self._pending.size and paths.work <= self._limit:
            if self._is_cut_off(self._pick()):
                self.last_cut.take_from_search()
                return True
            if paths.work > patience and self._doubts.distinct > paths.anchors * paths.anchors:
                self._start_afresh()
                patience = self._limit
        return False

    def excuse(self, spent: i64) -> i64:
        """How much of a query's work goes to the static test that new vertices cost any engine."""
        excused = min(spent, self._excusable())
        self._excused += excused
        if not self._pending.size:
            self._newcomers = self._excused = 0
        return excused

    def _usual_steps(self) -> i64:
        """To settle a vertex in a scattered order: k searches, each past about k log n vertices."""
        return 2 * self.paths.k * self.paths.k * self.paths.graph.n.bit_length()

    def _excusable(self) -> i64:
        return max(4 * self._usual_steps() * self._newcomers - self._excused, 0)

    def _is_overgrown(self) -> bool:
        return self._doubts.distinct > self._degrees.edges

    def _pick(self) -> i64:
        """A pending vertex. In a scattered order, a search soon meets a settled one."""
        self._dice = self._dice * 48271 % 2147483647
        return i64(self._pending.items[self._dice % self._pending.size])

    def _is_cut_off(self, v: i64) -> bool:
        """Deal with one doubt at v, or else with v itself. Whether that found a small cut."""
        paths, degree = self.paths, self._degrees.of
        paths.work += 1
        arc = self._doubts.first[v]
        if arc == NONE:
            if degree[v] and not paths.settled.has(v):
                before = paths.work
                if paths.separates(v, NONE):
                    return True
                paths.settled.add(v)
                self._spread(v, (paths.work - before) >> 2)
            self._pending.discard(v)
            return False
        other = i64(self._doubts.head[arc])
        if not degree[v] or not degree[other]:
            self._bypass(other if degree[v] else v)
        elif paths.separates(v, other):
            return True
        else:
            self._drop(i64(arc >> 1))
            self.counts["doubts_cleared"] += 1
        return False

    def _spread(self, start: i64, steps: i64) -> None:
        """Settle the vertices around `start`, breadth first, while that is cheap on average.

        On a mesh this settles nearly all. On a ring it stops at once: each has a long way round.
        """
        paths, graph = self.paths, self.paths.graph
        limit = paths.work + steps
        queue, scanned = filled(1, start), i64(0)
        while scanned < len(queue):
            arc = i64(graph.first[queue[scanned]])
            scanned += 1
            while arc != NONE:
                v = i64(graph.head[arc])
                paths.work += 1
                left = min(limit, self._limit) - paths.work
                if left <= 0:
                    return
                if not paths.settled.has(v):
                    if not paths.is_near_the_settled(v, left):
                        return
                    paths.settled.add(v)
                    if self._doubts.first[v] == NONE:
                        self._pending.discard(v)
                    queue = append(queue, i32(v))
                    limit += _CHEAP * paths.k * paths.k
                arc = i64(graph.after[arc])

    def _bypass(self, gone: i64) -> None:
        """Replace the doubts through vertices without edges by doubts among their neighbours."""
        claim(_BYTES_PER_VERTEX * self._doubts.distinct)
        self.counts["bypasses"] += 1
        waiting: list[int] = [gone]
        around: dict[int, None] = {}
        while waiting:
            v = waiting.pop()
            while (arc := self._doubts.first[v]) != NONE:
                other = self._doubts.head[arc]
                self._drop(i64(arc >> 1))
                if self._degrees.of[other]:
                    around[other] = None
                else:
                    waiting.append(other)
        self._tie(list(around))

    def _start_afresh(self) -> None:
        paths, n = self.paths, self.paths.graph.n
        claim(_BYTES_PER_VERTEX * (n + paths.graph.slots))
        self.counts["fresh_starts"] += 1
        paths.work += n + paths.graph.slots
        # Not `graph.slots`, which a self-loop may have raised: `insert` makes room by this length.
        paths.is_relied_on = filled(len(paths.is_relied_on), 0)
        paths.settled = VertexSet(n)
        self._doubts = EdgeTable(n, False)
        self._pending = VertexSet(n)
        for v in range(i64(n)):
            if self._degrees.of[v]:
                self._pending.add(v)
        start = self._pick()
        paths.settled.add(start)
        arc = paths.graph.first[start]
        while paths.settled.size < paths.anchors:
            paths.settled.add(paths.graph.head[arc])
            arc = paths.graph.after[arc]
        self._tie(paths.settled.members())
        self._spread(start, self._degrees.live)

    def _tie(self, vertices: list[int]) -> None:
        """Add doubts until no small cut separates two of these: it misses one of the anchors."""
        for at in range(min(self.paths.anchors, i64(len(vertices)))):
            for later in range(at + 1, i64(len(vertices))):
                self._doubt(vertices[later], vertices[at], self.paths.copies)
                self.paths.work += _STEPS_PER_DOUBT * self.paths.copies

    def _doubt(self, u: i64, v: i64, copies: i64) -> None:
        self._doubts.claim_a_slot()
        for _ in range(copies):
            self._doubts.add(u, v)
        self._pending.add(u)

    def _drop(self, doubt: i64) -> None:
        self.paths.work += _STEPS_PER_DOUBT
        while self._doubts.copies[doubt]:
            self._doubts.remove(doubt)

    def snapshot(self, edges: list[tuple[int, int]]) -> list[object]:
        paths, graph, cut = self.paths, self.paths.graph, self.last_cut
        doubted = Doubted(
            paths.k,
            paths.cuts_vertices,
            tuple(edges),
            tuple([(u, v) for u, v in edges if paths.is_relied_on[graph.find(u, v)]]),
            tuple(self._doubts.pairs()),
            frozenset(paths.settled.members()),
            frozenset(self._pending.members()),
        )
        remembered = RememberedCut(
            paths.copies,
            tuple(edges),
            frozenset(cut.inside),
            frozenset(cut.border),
            frozenset(cut.crossing.items()),
            cut.is_small(),
        )
        return [doubted, remembered]
