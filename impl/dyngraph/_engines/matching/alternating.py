"""The forest of Edmonds' search in packed arrays, with a queue of its own for each tree.

So a tree can grow by a few steps at a time, and be taken out at the cost of its size. A tree is
*stale* once an unmatched edge that it uses has been deleted. It still bounds the matching, since
the bound holds even with that edge, and is grown again only if an augmenting path needs the edge.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import append, i32, i64, vec
from dyngraph._support.quick import QuickEngine
from dyngraph_spec.invariants import blossom_forest

# Compiled code inlines only the constants that it compiles.
OUT: Final = 0
EVEN: Final = 1
ODD: Final = 2
assert (OUT, EVEN, ODD) == (blossom_forest.OUT, blossom_forest.EVEN, blossom_forest.ODD)

_CLOSED: Final = -2
_ALONE: Final = -1
_BYTES_PER_VERTEX: Final = 160


class AlternatingForest(QuickEngine):
    """A matching, and a tree at each free vertex but the one that may be set `aside`.

    A tree is *open* while it has an even vertex to scan. An odd vertex is `shared` once another
    tree has passed it over, and must then be offered to the others when its own is dissolved.
    `parent` and the closing edge, from `near` to `far`, are as in the spec's `ForestVertex`.
    """

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, allowance)
        self.aside: i64 = NONE
        self.first_open: i64 = NONE
        self.last_open: i64 = NONE
        self.covered_count: i64 = 0
        self.mates = filled(0, 0)
        self.covered = filled(0, 0)
        self._place_in_covered = filled(0, 0)
        self.parity = filled(0, 0)
        self.root = filled(0, 0)
        self.parent = filled(0, 0)
        self.near = filled(0, 0)
        self.far = filled(0, 0)
        self.shared = filled(0, 0)
        self._depth = filled(0, 0)
        self._next_in_tree = filled(0, 0)
        self._next_to_scan = filled(0, 0)
        # Union-find of the blossoms. The head of a set links to minus its size, and has its base.
        self._link = filled(0, 0)
        self._base = filled(0, 0)
        # At each root.
        self.is_stale = filled(0, 0)
        self.scanning = filled(0, 0)
        self._last_to_scan = filled(0, 0)
        self._next_arc = filled(0, 0)
        self._next_open = filled(0, 0)
        # At each slot, a vertex whose closing edge it held, and may still hold.
        self._closed_at = filled(0, 0)
        self._orphans = filled(0, 0)
        self.shrinks = self.nested_shrinks = self.crossings = 0
        self.augmentations = self.reattachments = self.broken_paths = 0

    def make_room(self, n: int) -> None:
        """The new vertices are free, and in no tree."""
        claim(_BYTES_PER_VERTEX * n)
        self.mates = padded(self.mates, n, NONE)
        self.covered = padded(self.covered, n, NONE)
        self._place_in_covered = padded(self._place_in_covered, n, NONE)
        self.parity = padded(self.parity, n, OUT)
        self.root = padded(self.root, n, NONE)
        self.parent = padded(self.parent, n, NONE)
        self.near = padded(self.near, n, NONE)
        self.far = padded(self.far, n, NONE)
        self.shared = padded(self.shared, n, 0)
        self._depth = padded(self._depth, n, 0)
        self._next_in_tree = padded(self._next_in_tree, n, NONE)
        self._next_to_scan = padded(self._next_to_scan, n, NONE)
        self._link = padded(self._link, n, _ALONE)
        self._base = padded(self._base, n, NONE)
        self.is_stale = padded(self.is_stale, n, 0)
        self.scanning = padded(self.scanning, n, NONE)
        self._last_to_scan = padded(self._last_to_scan, n, NONE)
        self._next_arc = padded(self._next_arc, n, NONE)
        self._next_open = padded(self._next_open, n, _CLOSED)

    def cover(self, v: i64) -> None:
        self._place_in_covered[v] = i32(self.covered_count)
        self.covered[self.covered_count] = i32(v)
        self.covered_count += 1

    def uncover(self, v: i64) -> None:
        self.mates[v] = NONE
        self.covered_count -= 1
        at, last = self._place_in_covered[v], self.covered[self.covered_count]
        self.covered[at], self._place_in_covered[last] = last, at

    def closes_a_blossom(self, edge: i64) -> bool:
        """Whether the edge that is in this slot does, or the one that has just left it."""
        if edge >= len(self._closed_at) or (odd := self._closed_at[edge]) == NONE:
            return False
        u, v = self.graph.head[2 * edge], self.graph.head[2 * edge + 1]
        near, far = self.near[odd], self.far[odd]
        return (near == u and far == v) or (near == v and far == u)

    def plant(self, root: i64) -> None:
        if root == self.aside:
            self.aside = NONE
        self.root[root] = i32(root)
        self._depth[root] = 0
        self._next_in_tree[root] = NONE
        self._make_even(root, root)

    def dissolve(self, root: i64) -> None:
        """Take a tree out of the forest. `reattach` must follow before a search ends."""
        self.scanning[root] = NONE
        self.is_stale[root] = 0
        v = root
        while v != NONE:
            self.work += 1
            self.parity[v] = OUT
            self.root[v] = self.parent[v] = self.near[v] = NONE
            self._link[v] = _ALONE
            if self.shared[v]:
                self._orphans = append(self._orphans, i32(v))
            v = self._next_in_tree[v]

    def regrow(self, root: i64) -> None:
        self.dissolve(root)
        self.plant(root)

    def reattach(self) -> None:
        """Offer the shared vertices of dissolved trees to the trees that passed them over."""
        graph = self.graph
        while len(orphans := self._orphans):
            self._orphans = filled(0, 0)
            for v in orphans:
                if self.parity[v] != OUT or not self.shared[v]:
                    continue
                arc = graph.first[v]
                while arc != NONE and self.parity[graph.head[arc]] != EVEN:
                    self.work += 1
                    arc = graph.after[arc]
                if arc == NONE:
                    self.shared[v] = 0
                else:
                    self.reattachments += 1
                    self.examine(graph.head[arc], v, arc >> 1)

    def take_turn(self, steps: i64) -> None:
        """Let the first open tree scan for so many steps, and then go last."""
        graph, root, end = self.graph, self.first_open, self.work + steps
        while self.work < end and (u := self.scanning[root]) != NONE:
            self.work += 1
            arc = self._next_arc[root]
            if arc != NONE:
                self._next_arc[root] = graph.after[arc]
                self.examine(u, graph.head[arc], arc >> 1)
            else:
                following = self.scanning[root] = self._next_to_scan[u]
                if following != NONE:
                    self._next_arc[root] = graph.first[following]
        self.first_open = self._next_open[root]
        self._next_open[root] = _CLOSED
        if self.scanning[root] != NONE:
            self._open(root)

    def examine(self, u: i64, v: i64, edge: i64) -> None:
        """One step of Edmonds' search, on an edge from even `u`."""
        parity = self.parity[v]
        if parity == ODD:
            if self.root[u] != self.root[v]:
                self.shared[v] = 1
        elif v == self.aside:
            self.plant(v)
            self._augment(u, v)
        elif parity == OUT:
            self._extend(u, v)
        elif self.root[u] != self.root[v]:
            self._augment(u, v)
        else:
            self._shrink(u, v, edge)

    def base(self, v: i64) -> i64:
        """The vertex of the blossom of `v` that is not matched inside it."""
        head = self._head(v)
        return head if self._link[head] == _ALONE else i64(self._base[head])

    def _head(self, v: i64) -> i64:
        while (above := self._link[v]) >= 0:
            if self._link[above] >= 0:
                above = self._link[v] = self._link[above]
            v = above
        return v

    def _absorb(self, base: i64, v: i64) -> None:
        """Add the blossom of `v` to another, which keeps its `base`."""
        large, small = self._head(base), self._head(v)
        if self._link[large] > self._link[small]:
            large, small = small, large
        self._link[large] += self._link[small]
        self._link[small] = i32(large)
        self._base[large] = i32(base)

    def _open(self, root: i64) -> None:
        if self._next_open[root] == _CLOSED:
            self._next_open[root] = NONE
            if self.first_open == NONE:
                self.first_open = root
            else:
                self._next_open[self.last_open] = i32(root)
            self.last_open = root

    def _make_even(self, v: i64, root: i64) -> None:
        self.parity[v] = EVEN
        self._next_to_scan[v] = NONE
        if self.scanning[root] == NONE:
            self.scanning[root], self._next_arc[root] = i32(v), self.graph.first[v]
            self._open(root)
        else:
            self._next_to_scan[self._last_to_scan[root]] = i32(v)
        self._last_to_scan[root] = i32(v)

    def _extend(self, u: i64, v: i64) -> None:
        """Hang `v` and its mate below even `u`."""
        root, mate = self.root[u], self.mates[v]
        self.root[v] = self.root[mate] = root
        self._depth[v] = self._depth[mate] = self._depth[u] + 1
        self._next_in_tree[mate] = self._next_in_tree[root]
        self._next_in_tree[v] = mate
        self._next_in_tree[root] = i32(v)
        self.parent[v] = i32(u)
        self.parity[v] = ODD
        self._make_even(mate, root)

    def _shrink(self, u: i64, v: i64, edge: i64) -> None:
        """Make one blossom of the odd cycle that an edge closes. The deeper end climbs."""
        lower, other = self.base(u), self.base(v)
        if lower == other:
            return
        self.shrinks += 1
        self.nested_shrinks += lower != u or other != v
        if edge >= len(self._closed_at):
            self._closed_at = padded(self._closed_at, self.graph.slots, NONE)
        while lower != other:
            self.work += 2
            if self._depth[lower] < self._depth[other]:
                lower, other, u, v = other, lower, v, u
            odd = self._closed_at[edge] = self.mates[lower]
            above = self.base(self.parent[odd])
            self.near[odd], self.far[odd] = i32(u), i32(v)
            self._make_even(odd, self.root[odd])
            self._absorb(above, lower)
            self._absorb(above, odd)
            lower = above

    def _augment(self, u: i64, v: i64) -> None:
        """Exchange the edges along the path between two roots, if it has them all."""
        from_u, from_v = self._path_to_root(u), self._path_to_root(v)
        if self._regrow_if_broken(u, from_u) or self._regrow_if_broken(v, from_v):
            # The edge is left unused, so a tree that stays has passed it over.
            self._orphans = append(append(self._orphans, i32(u)), i32(v))
            self.shared[u] = self.shared[v] = 1
            return
        self.augmentations += 1
        self._rematch(u, v, from_u)
        self._rematch(v, u, from_v)

    def _path_to_root(self, v: i64) -> vec[i32]:
        """The ends of the unmatched edges on the way from even `v`, an edge after another."""
        ends = filled(0, 0)
        stretches = append(append(filled(0, 0), i32(v)), self.root[v])
        at: i64 = 0
        while at < len(stretches):
            start, stop = stretches[at], stretches[at + 1]
            at += 2
            while start != stop:
                self.work += 1
                behind = self.near[start]
                if behind == NONE:
                    behind = self.mates[start]
                    start = self.parent[behind]
                else:
                    self.crossings += 1
                    stretches = append(append(stretches, behind), self.mates[start])
                    start = self.far[start]
                ends = append(append(ends, behind), start)
        return ends

    def _regrow_if_broken(self, v: i64, path: vec[i32]) -> bool:
        if self.is_stale[self.root[v]]:
            for at in range(0, len(path), 2):
                if self.graph.find(path[at], path[at + 1]) == NONE:
                    self.broken_paths += 1
                    self.regrow(self.root[v])
                    return True
        return False

    def _rematch(self, v: i64, mate: i64, path: vec[i32]) -> None:
        self.mates[v] = i32(mate)
        for at in range(i64(len(path))):
            self.mates[path[at]] = path[at ^ 1]
        self.cover(self.root[v])
        self.dissolve(self.root[v])
