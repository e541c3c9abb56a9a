"""A spanning forest of plain parent pointers over an edge table, rooted near its centroids.

An operation walks towards a root or through a subtree. That is far quicker than any balanced
structure while the trees are shallow, and takes linear time when they are not; `work` counts the
steps. An ancestor has the larger subtree, so of two different vertices that climb until they meet,
the one with the smaller subtree is always below the meeting point.

The busiest methods work on `i64`, which spares compiled code its tests for long ints.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64
from dyngraph._support.quick import QuickEngine
from dyngraph_spec.invariants.forest_indexes import ChildLists
from dyngraph_spec.invariants.rooted_forest import RootedForest

LAST_STAMP: Final = 2**31 - 1


class ShallowForest(QuickEngine):
    """It keeps no edges of its own.

    A subclass decides which edges are in the forest, and at most `copies` parallel ones matter to
    it.
    """

    def __init__(self, graph: EdgeTable, copies: int, allowance: i64) -> None:
        super().__init__(graph, allowance)
        n = self.n = graph.n
        self.copies = copies
        self._shortcuts: i64 = 0
        self.parent = filled(n, NONE)
        self.size = filled(n, 1)
        self.first_child = filled(n, NONE)
        self.next_sibling = filled(n, NONE)
        self.previous_sibling = filled(n, NONE)
        # A search lists the vertices that it meets in `_queue`, and gives them a new stamp.
        self._queue = filled(n, NONE)
        self._stamps = filled(n, 0)
        self._stamp = 1
        for root in range(n):
            if self._stamps[root] != self._stamp:
                self._span_from(root)

    def grow(self, n: int) -> None:
        """Add isolated vertices until there are `n`."""
        self.trees += n - self.n
        self.n = n
        self.parent = padded(self.parent, n, NONE)
        self.size = padded(self.size, n, 1)
        self.first_child = padded(self.first_child, n, NONE)
        self.next_sibling = padded(self.next_sibling, n, NONE)
        self.previous_sibling = padded(self.previous_sibling, n, NONE)
        self._queue = padded(self._queue, n, NONE)
        self._stamps = padded(self._stamps, n, 0)

    def children(self, x: int) -> list[int]:
        found: list[int] = []
        child = self.first_child[x]
        while child != NONE:
            found.append(child)
            child = self.next_sibling[child]
        return found

    def tree_size_up_to(self, v: int, enough: int) -> int:
        """The size of the tree of `v`, or of a part with `enough` vertices, in that many steps."""
        while self.size[v] < enough and self.parent[v] != NONE:
            v = self.parent[v]
        return self.size[v]

    def edge_above(self, x: int) -> tuple[int, int]:
        parent = self.parent[x]
        return min(x, parent), max(x, parent)

    def spanning_forest(self) -> list[tuple[int, int]]:
        found: list[tuple[int, int]] = []
        for x in range(self.n):
            if self.parent[x] != NONE:
                found.append(self.edge_above(x))
        return found

    def edges(self) -> list[tuple[int, int]]:
        return self.spanning_forest() + [(x, y) for x, y in self._nontree_ends() if x < y]

    def snapshot(self) -> list[object]:
        forest = self._frozen()
        return [
            forest,
            ChildLists(
                forest,
                tuple([tuple(self.children(x)) for x in range(self.n)]),
                tuple([_optional(x) for x in self.previous_sibling]),
                tuple(self._nontree_ends()),
            ),
        ]

    def _frozen(self) -> RootedForest:
        parents = tuple([_optional(x) for x in self.parent])
        return RootedForest(tuple(self.edges()), parents, tuple(self.size))

    def _nontree_ends(self) -> list[tuple[int, int]]:
        """As the table lists them at each vertex."""
        graph = self.graph
        found: list[tuple[int, int]] = []
        for x in range(self.n):
            arc = graph.first[x]
            while arc != NONE:
                for _ in range(self._nontree_copies(x, arc)):
                    found.append((x, graph.head[arc]))
                arc = graph.after[arc]
        return found

    def _copies_along(self, arc: int) -> int:
        """As many as matter."""
        return min(self.graph.copies[arc >> 1], self.copies)

    def _nontree_copies(self, x: int, arc: int) -> int:
        """Of the edge that leaves `x` by this arc."""
        copies, y = self._copies_along(arc), self.graph.head[arc]
        return copies - 1 if self.parent[x] == y or self.parent[y] == x else copies

    def _span_from(self, root: int) -> None:
        """Give a component its first tree, breadth first."""
        graph = self.graph
        count = self._enqueue(root, 0)
        at = 0
        while at < count:
            x = self._queue[at]
            arc = graph.first[x]
            while arc != NONE:
                y = graph.head[arc]
                if self._stamps[y] != self._stamp:
                    self._attach(y, x)
                    count = self._enqueue(y, count)
                arc = graph.after[arc]
            at += 1
        while count > 1:
            count -= 1
            x = self._queue[count]
            self.size[self.parent[x]] += self.size[x]
        self.trees += 1

    def _attach(self, x: i64, parent: i64) -> None:
        """Make the root `x` the first child of `parent`. Sizes are left to the caller."""
        following = self.first_child[parent]
        if following != NONE:
            self.previous_sibling[following] = i32(x)
        self.parent[x] = i32(parent)
        self.next_sibling[x] = following
        self.first_child[parent] = i32(x)

    def _detach(self, x: i64) -> None:
        """Take `x` from its parent's children. Sizes are left to the caller."""
        previous, following = self.previous_sibling[x], self.next_sibling[x]
        if previous == NONE:
            self.first_child[self.parent[x]] = following
        else:
            self.next_sibling[previous] = following
        if following != NONE:
            self.previous_sibling[following] = previous
        self.parent[x] = NONE
        self.previous_sibling[x] = NONE

    def _root(self, x: int) -> int:
        steps = 1
        while (parent := self.parent[x]) != NONE:
            x = parent
            steps += 1
        self.work += steps
        return x

    def _reroot(self, x: i64) -> None:
        """Make `x` the root of its tree. The way down from the old root is kept in `_queue`."""
        root = x
        depth: i64 = 0
        while (parent := self.parent[root]) != NONE:
            self._queue[depth] = i32(root)
            root = parent
            depth += 1
        self.work += 4 * depth
        total = self.size[root]
        while depth > 0:
            depth -= 1
            child = self._queue[depth]
            self._turn(root, child)
            self.size[root] = total - self.size[child]
            self._detach(child)
            self._attach(root, child)
            root = child
        self.size[x] = total

    def _turn(self, root: i64, child: i64) -> None:
        """`child` is about to become the parent of `root`."""

    def _link(self, x: int, parent: int) -> None:
        """Hang the tree of `x` from `parent`, and move the root if that leaves it off centre."""
        self._reroot(x)
        self._attach(x, parent)
        self.trees -= 1
        total = self._resize_above(x, self.size[x])
        while 2 * self.size[x] <= total:
            x = self.parent[x]
        self._reroot(x)

    def _cut(self, x: int) -> None:
        """Make a tree of the subtree of `x`."""
        self._resize_above(x, -self.size[x])
        self._detach(x)
        self.trees += 1

    def _resize_above(self, x: i64, change: int) -> int:
        """Returns the new size of the tree."""
        steps: i64 = 1
        while (parent := self.parent[x]) != NONE:
            x = parent
            self.size[x] += change
            steps += 1
        self.work += steps
        return self.size[x]

    def _close_cycle(self, a: int, b: int) -> None:
        """If one end is much the deeper, hang it from the other, with the ancestors that gain."""
        gap = self._depth_gap(a, b)
        if gap < 0:
            a, b, gap = b, a, -gap
        if gap <= 1:
            return
        top = a
        for _ in range(gap // 2 - 1):
            top = self.parent[top]
        self._rehang(top, a, b)
        self._shortcuts += 1

    def _depth_gap(self, a: int, b: int) -> int:
        """The depth of `a` less that of `b`, in one tree."""
        from_a = 0
        from_b = 0
        while a != b:
            if self.size[a] <= self.size[b]:
                a = self.parent[a]
                from_a += 1
            else:
                b = self.parent[b]
                from_b += 1
        self.work += from_a + from_b
        return from_a - from_b

    def _rehang(self, top: int, x: int, parent: int) -> None:
        """Hang the subtree of `top`, by its vertex `x`, from a `parent` elsewhere in the tree."""
        losing, gaining, moved = self.parent[top], parent, self.size[top]
        steps = 1
        while losing != gaining:
            if self.size[losing] <= self.size[gaining]:
                self.size[losing] -= moved
                losing = self.parent[losing]
            else:
                self.size[gaining] += moved
                gaining = self.parent[gaining]
            steps += 1
        self.work += steps
        self._detach(top)
        self._reroot(x)
        self._attach(x, parent)

    def _is_below(self, y: int, top: int) -> bool:
        """Only vertices below `top` have its stamp. A walk that finds one is stamped too."""
        x = y
        while self._stamps[x] != self._stamp:
            if self.size[x] >= self.size[top]:
                return False
            x = self.parent[x]
            self.work += 1
        while y != x:
            self._stamps[y] = self._stamp
            y = self.parent[y]
        return True

    def _subtree(self, top: int) -> int:
        """Search the vertices below `top`, nearest first. Returns their number."""
        count = self._start_search(top)
        at: i64 = 0
        while at < count:
            count = self._enqueue_children(self._queue[at], count)
            at += 1
        return count

    def _enqueue_children(self, x: i64, count: i64) -> i64:
        child = self.first_child[x]
        while child != NONE:
            count = self._enqueue(child, count)
            child = self.next_sibling[child]
        return count

    def _start_search(self, first: int) -> i64:
        if self._stamp == LAST_STAMP:
            self._stamps, self._stamp = filled(self.n, 0), 0
        self._stamp += 1
        return self._enqueue(first, 0)

    def _enqueue(self, x: i64, count: i64) -> i64:
        """Stamp `x`, and put it after the first `count` of the queue. Returns the new count."""
        self._stamps[x] = self._stamp
        self._queue[count] = i32(x)
        return count + 1


def _optional(x: int) -> int | None:
    return None if x == NONE else x
