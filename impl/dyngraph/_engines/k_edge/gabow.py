"""The static test of k-edge connectivity, by complete k-intersections.

H. N. Gabow, A matroid approach to finding edge connectivity and packing arborescences (1995).

Each edge is two opposite arcs. A *complete k-intersection* is k spanning trees, directions aside,
that share no arc and together have k arcs into every vertex but the root. By Edmonds's theorem
there is one exactly when no cut has fewer than k edges.

The trees are added one at a time. The newest starts as a forest of single vertices. Each of its
components but the root's has one *deficient* vertex, which lacks an arc. In a *round*, components
search from there for exchanges that free an arc to another component. A round takes O(m) and at
least halves the components, so the test takes O(km log n), where k is at most the connectivity
plus one. The paper's bound is O(km log(n^2/m)).
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.interface import Pair
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.heap import Meter
from dyngraph._support.native import i32, i64

_ROOT: Final = 0


class Intersection:
    """The test on the ends of `edges`. `cut` is a least cut if that has under k edges, else None.

    Edge e has the arcs 2e and 2e + 1. Vertex v of tree i is the *node* i n + v.

    >>> Intersection([(0, 1), (1, 2), (2, 0), (2, 3)], 2, Meter()).cut
    [(2, 3)]
    >>> sorted(Intersection([(0, 1), (0, 1)], 2, Meter()).trees())
    [[(0, 1)], [(0, 1)]]
    """

    def __init__(self, edges: list[Pair], k: int, meter: Meter) -> None:
        self._edges = edges
        arcs = 2 * len(edges)
        numbers: dict[int, int] = {}
        self._head = filled(arcs, NONE)
        for edge, (u, v) in enumerate(edges):
            self._head[2 * edge + 1] = numbers.setdefault(u, len(numbers))
            self._head[2 * edge] = numbers.setdefault(v, len(numbers))
        n = len(numbers)
        self._n: i64 = n
        self._first_into, self._next_into = filled(n, NONE), filled(arcs, NONE)
        for arc in range(arcs):
            self._next_into[arc] = self._first_into[self._head[arc]]
            self._first_into[self._head[arc]] = arc
        self._trees: i64 = 0
        self._tree_of = filled(arcs, NONE)
        self._is_deficient = filled(0, 0)
        # The trees as the round found them. A component is named by its deficient vertex.
        self._up, self._depth, self._component = filled(0, 0), filled(0, 0), filled(n, NONE)
        # The searches of a round meet no vertex in common, so they share these.
        self._label = filled(arcs, NONE)
        self._is_reached, self._is_opened = filled(0, 0), filled(0, 0)
        self._top, self._arm, self._queue = filled(0, 0), filled(n, NONE), filled(arcs, NONE)
        self._queued: i64 = 0
        self._work: i64 = arcs
        cut: list[Pair] | None = None
        while cut is None and self._trees < min(k, arcs):
            cut = self._add_tree()
        self.cut = cut
        meter.work += self._work

    def trees(self) -> list[list[Pair]]:
        """If there is no cut: the k trees, as arcs (tail, head). An edge may serve both ways."""
        trees: list[list[Pair]] = [[] for _ in range(self._trees)]
        for edge, (u, v) in enumerate(self._edges):
            for arc, ends in ((2 * edge, (u, v)), (2 * edge + 1, (v, u))):
                if self._tree_of[arc] != NONE:
                    trees[self._tree_of[arc]].append(ends)
        return trees

    def _add_tree(self) -> list[Pair] | None:
        """Returns the cut that allows no further tree, if there is one."""
        self._trees += 1
        self._top = filled(self._trees, NONE)
        self._is_deficient = filled(self._n, 1)
        self._is_deficient[_ROOT] = 0
        missing = self._n - 1
        while missing:
            self._start_round()
            is_joined = filled(self._n, 0)
            for start in range(self._n):
                if self._is_deficient[start] and not is_joined[start]:
                    joining = self._search(start)
                    if joining == NONE:
                        return self._cut_around(start)
                    is_joined[self._component[self._head[joining]]] = 1
                    is_joined[self._component[self._head[joining ^ 1]]] = 1
                    self._augment(joining)
                    self._is_deficient[start] = 0
                    missing -= 1
        return None

    def _start_round(self) -> None:
        """Root every tree by plucking its leaves. A leaf's arc is the xor of those that it has."""
        n, head = self._n, self._head
        nodes = self._trees * n
        newest = nodes - n
        degree, up, plucked = filled(nodes, 0), filled(nodes, 0), filled(nodes, NONE)
        for arc in range(i64(len(head))):
            if self._tree_of[arc] != NONE:
                for end in range(i64(2)):
                    node = i64(self._tree_of[arc]) * n + i64(head[arc ^ end])
                    degree[node] += 1
                    up[node] ^= i32(arc)
        # A root is given too many arcs to become a leaf.
        for tree in range(self._trees):
            degree[tree * n + _ROOT] += 2
        for v in range(n):
            self._component[v] = i32(v)
            degree[newest + v] += 2 * self._is_deficient[v]
        count: i64 = 0
        for leaf in range(nodes):
            node = leaf
            while degree[node] == 1:
                v = node % n
                parent = node - v + self._other_end(i64(up[node]), v)
                degree[node] = 0
                degree[parent] -= 1
                up[parent] ^= up[node]
                plucked[count] = i32(node)
                count += 1
                node = parent
        self._up, self._depth = up, filled(nodes, 0)
        while count:
            count -= 1
            node = i64(plucked[count])
            v = node % n
            above = self._other_end(i64(up[node]), v)
            self._depth[node] = self._depth[node - v + above] + 1
            if node >= newest:
                self._component[v] = self._component[above]
        self._is_reached, self._is_opened = filled(nodes, 0), filled(n, 0)
        self._work += len(head) + 2 * nodes

    def _search(self, start: i64) -> i64:
        """Label arcs until one leaves the component of `start`, and return that one, or NONE.

        An arc's label is the arc that can take its place. In each tree the labelled arcs are a
        subtree around `start`. Those that one tree gives are tried in the next, cyclically.
        """
        for tree in range(self._trees):
            self._top[tree] = i32(start)
            self._is_reached[tree * self._n + start] = 1
        self._queued = 0
        joining = self._open(start, NONE)
        tree, scanned, turn_ends = i64(0), i64(0), self._queued
        while joining == NONE and scanned < self._queued:
            if scanned == turn_ends:
                tree, turn_ends = (tree + 1) % self._trees, self._queued
            joining = self._label_cycle(i64(self._queue[scanned]), tree)
            scanned += 1
        self._work += self._trees + self._queued
        return joining

    def _label_cycle(self, arc: i64, tree: i64) -> i64:
        """Label the rest of the cycle that `arc` closes in a tree, outwards from the subtree.

        The deeper end climbs first. So a search takes from a tree only an arc above its own
        vertices, whose part then hangs no deeper, and the exchanges of a round close no cycle.
        """
        head, base = self._head, tree * self._n
        far = i64(head[arc])
        if self._is_reached[base + far]:
            far = i64(head[arc ^ 1])
        # The arcs above the subtree fill `_arm` from the front, those above `far` from the back.
        climbed: i64 = 0
        rising: i64 = 0
        top = i64(self._top[tree])
        while far != top and not self._is_reached[base + far]:
            is_far_deeper = self._depth[base + far] > self._depth[base + top]
            below = far if is_far_deeper else top
            step = i64(self._up[base + below])
            above = self._other_end(step, below)
            if self._component[above] != self._component[top]:
                self._label[step] = i32(arc)
                return step
            if is_far_deeper:
                climbed += 1
                self._arm[self._n - climbed] = i32(step)
                far = above
            else:
                self._arm[rising] = i32(step)
                rising += 1
                top = above
        self._top[tree] = i32(top)
        self._work += rising + climbed
        for at in range(rising + climbed):
            step = i64(self._arm[at if at < rising else self._n - climbed + at - rising])
            self._is_reached[base + i64(head[step])] = 1
            self._is_reached[base + i64(head[step ^ 1])] = 1
            self._label[step] = i32(arc)
            self._enqueue(step)
            joining = self._open(i64(head[step]), step)
            if joining != NONE:
                return joining
        return NONE

    def _other_end(self, arc: i64, v: i64) -> i64:
        return i64(self._head[arc]) + i64(self._head[arc ^ 1]) - v

    def _open(self, v: i64, label: i64) -> i64:
        """Label the unused arcs into v, once. Returns one from another component, or NONE."""
        arc = NONE if self._is_opened[v] else i64(self._first_into[v])
        self._is_opened[v] = 1
        while arc != NONE:
            self._work += 1
            if self._tree_of[arc] == NONE:
                self._label[arc] = i32(label)
                if self._component[self._head[arc ^ 1]] != self._component[v]:
                    return arc
                self._enqueue(arc)
            arc = i64(self._next_into[arc])
        return NONE

    def _enqueue(self, arc: i64) -> None:
        self._queue[self._queued] = i32(arc)
        self._queued += 1

    def _augment(self, arc: i64) -> None:
        """Put a joining arc in the newest tree, its label where it was, and so on."""
        vacancy = i32(self._trees - 1)
        while arc != NONE:
            vacancy, self._tree_of[arc] = self._tree_of[arc], vacancy
            arc = i64(self._label[arc])

    def _cut_around(self, start: i64) -> list[Pair]:
        """A failed search has one vertex set in all subtrees, and so too few arcs enter that."""
        is_inside = filled(self._n, 0)
        for v in range(self._n):
            if self._component[v] == self._component[start]:
                is_inside[v] = self._is_reached[v]
        return [
            ends
            for edge, ends in enumerate(self._edges)
            if is_inside[self._head[2 * edge]] != is_inside[self._head[2 * edge + 1]]
        ]
