"""Euler-tour trees (Henzinger and King): a dynamic forest whose trees can be sized and searched.

A tree is the cyclic sequence of a walk around it, kept in a splay tree. The walk has one entry for
each vertex and one for each direction of each edge. Operations take O(log n) amortized time unless
they say otherwise.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.memory import claim
from dyngraph._support.native import append, extend, i32, i64, u8, vec
from dyngraph.trees._packed_splay import NIL, Sequences
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.invariants.euler_tours import EulerTours, Tour, Visit

_BYTES_PER_ENTRY: Final = 100


class EulerTourForest(Sequences):
    """A forest on the vertices 0..n-1. An edge is named by the arc that `link` returned.

    An entry is an arc to `head[x]` whose reverse is `twin[x]`, or a vertex, which is its own twin.
    Entries carry eight bits of marks, and `find` reaches a marked entry without a scan.

    >>> forest = EulerTourForest(4)
    >>> edge, _ = forest.link(0, 1), forest.link(1, 2)
    >>> forest.size(2), forest.path(2, 0)
    (3, [2, 1, 0])
    >>> forest.cut(edge)
    >>> forest.connected(0, 2)
    False
    """

    def __init__(self, n: int) -> None:
        super().__init__()
        self.head = filled(1, 0)
        self.twin = filled(1, NIL)
        self.marks = vec[u8]([0])
        self.marks_below = vec[u8]([0])
        self.is_vertex = vec[u8]([0])
        self.vertices_below = filled(1, 0)
        # Made on first use: on high levels most vertices are never touched.
        self._entry_of = filled(n, NIL)
        self._shallow: i64 = 2 * n.bit_length()
        self._made = 1
        self._free: int = NIL  # The entries of edges that were cut, chained through `twin`.

    def refresh(self, x: i64) -> None:
        """Count the vertices and gather the marks of this subtree."""
        # Most of the time goes here, and machine integers need no tests for overflow.
        left: i64 = self.left[x]
        right: i64 = self.right[x]
        size: i64 = self.is_vertex[x]
        marks: i64 = self.marks[x]
        size = size + self.vertices_below[left] + self.vertices_below[right]
        marks = marks | self.marks_below[left] | self.marks_below[right]
        self.vertices_below[x] = i32(size)
        self.marks_below[x] = u8(marks)

    def make_room(self, entries: int) -> None:
        claim(_BYTES_PER_ENTRY * entries)
        super().make_room(entries)
        self.head = padded(self.head, entries, 0)
        self.twin = padded(self.twin, entries, NIL)
        zeros = vec[u8]([0] * (entries - len(self.marks)))
        self.marks = extend(self.marks, zeros)
        self.marks_below = extend(self.marks_below, zeros)
        self.is_vertex = extend(self.is_vertex, zeros)
        self.vertices_below = padded(self.vertices_below, entries, 0)

    def grow(self, n: int) -> None:
        """Add isolated vertices until there are at least `n`. O(1) amortized for each."""
        while len(self._entry_of) < n:
            self._entry_of = append(self._entry_of, NIL)
            self._shallow = 2 * n.bit_length()

    def clear(self) -> None:
        """Remove every edge and mark, in time linear in the number of entries used."""
        for x in range(1, self._made):
            if self.is_vertex[x]:
                self._entry_of[self.head[x]] = NIL
            self.left[x] = NIL
            self.right[x] = NIL
            self.parent[x] = NIL
        self._made, self._free = 1, NIL

    def vertex(self, v: int) -> int:
        """The entry of `v` itself."""
        if self._entry_of[v] == NIL:
            self._add_vertex(v)
        return self._entry_of[v]

    def tail(self, arc: int) -> int:
        """The vertex that an entry leaves."""
        return self.head[self.twin[arc]]

    def load(self, trees: ShallowForest, marks: int) -> vec[i32]:
        """Copy `trees` into an unused forest on as many vertices, in linear time.

        Returns the edge above each vertex, or NIL: the arc from its lesser end, which gets `marks`.
        """
        edges = trees.n - trees.trees
        self.make_room(1 + 2 * edges + min(trees.n, 2 * edges))
        arcs = filled(trees.n, NIL)
        for root in range(trees.n):
            if trees.parent[root] == NONE and trees.size[root] > 1:
                start = self._made
                self._walk_around(trees, root, marks, arcs)
                self.build(start, self._made)
        return arcs

    def link(self, u: int, v: int) -> int:
        """Join the trees of `u` and `v`, which must differ. Returns the arc u -> v."""
        at_u, at_v = self.vertex(u), self.vertex(v)
        there = self._arc_pair(u, v)
        back = self.twin[there]
        self.splay(at_u)
        self.splay(at_v)
        before_u, before_v = self.swap_left(at_u, NIL), self.swap_left(at_v, NIL)
        self.swap_left(there, before_u)
        self.swap_right(there, self.join(at_v, before_v))
        self.swap_left(back, there)
        self.swap_right(back, at_u)
        return there

    def cut(self, arc: int) -> None:
        """Remove an edge. What its two arcs enclose is one new tree, and the rest is the other."""
        twin = self.twin[arc]
        self.splay(arc)
        before, after = self.swap_left(arc, NIL), self.swap_right(arc, NIL)
        self.splay(twin)
        twin_came_first = before != NIL and (before == twin or self.parent[before] != NIL)
        before_twin, after_twin = self.swap_left(twin, NIL), self.swap_right(twin, NIL)
        if twin_came_first:
            self.join(before_twin, after)
        else:
            self.join(before, after_twin)
        self.twin[twin] = self._free
        self._free = arc

    def connected(self, u: int, v: int) -> bool:
        """Whether `u` and `v` are in one tree."""
        at_u, at_v = self._entry_of[u], self._entry_of[v]
        if u == v or at_u == NIL or at_v == NIL:
            return u == v
        # The two walks take turns, so that their cache misses overlap.
        x: i64 = at_u
        y: i64 = at_v
        depth: i64 = 0
        while self.parent[x] != NIL and self.parent[y] != NIL:
            x, y = self.parent[x], self.parent[y]
            depth += 1
        root = self._root_above(at_u, x, depth)
        return root == self._root_above(at_v, y, depth) or self.parent[root] != NIL

    def size(self, v: int) -> int:
        """The number of vertices in the tree of `v`."""
        x = self._entry_of[v]
        return 1 if x == NIL else self.vertices_below[self._root_of(x)]

    def set_marks(self, x: int, marks: int) -> None:
        """Replace the marks of an entry."""
        self.splay(x)
        self.marks[x] = marks
        self.refresh(x)

    def find(self, v: int, mark: int) -> int:
        """An entry with `mark` in the tree of `v`, or NIL."""
        if self._entry_of[v] == NIL:
            return NIL
        x = self._root_of(self._entry_of[v])
        if not self.marks_below[x] & mark:
            return NIL
        while not self.marks[x] & mark:
            x = self.left[x] if self.marks_below[self.left[x]] & mark else self.right[x]
        self.splay(x)
        return x

    def vertices(self, v: int) -> list[int]:
        """The vertices in the tree of `v`, in time linear in their number."""
        return [self.head[x] for x in self._tour_from(v) if self.is_vertex[x]]

    def path(self, u: int, v: int) -> list[int]:
        """The path between connected vertices, in time linear in the size of their tree."""
        path: list[int] = [u]
        for x in self._tour_from(u):
            if path[-1] == v:
                break
            if len(path) > 1 and self.head[x] == path[-2]:
                path.pop()
            elif not self.is_vertex[x]:
                path.append(self.head[x])
        return path

    def snapshot(self) -> EulerTours:
        """Every tour with its search tree, frozen. Changes nothing."""
        return EulerTours(tuple([self._frozen(tour) for tour in self._tours()]))

    def _tours(self) -> list[list[int]]:
        seen: set[int] = set()
        tours: list[list[int]] = []
        for root in self._entry_of:
            if root == NIL or root in seen:
                continue
            while self.parent[root] != NIL:
                root = self.parent[root]
            tours.append([x for x in self.in_order(root)])  # noqa: C416
            seen.update(tours[-1])
        return tours

    def _frozen(self, tour: list[int]) -> Tour:
        position = {x: at for at, x in enumerate(tour)}
        return tuple(
            [
                Visit(
                    self.tail(x),
                    self.head[x],
                    self.marks[x],
                    position.get(self.left[x]),
                    position.get(self.right[x]),
                    position.get(self.parent[x]),
                    self.vertices_below[x],
                    self.marks_below[x],
                )
                for x in tour
            ]
        )

    def _take_entry(self) -> int:
        x = self._free
        if x != NIL:
            self._free = self.twin[x]
            return x
        if self._made == len(self.twin):
            self.make_room(2 * self._made + 14)
        self._made += 1
        return self._made - 1

    def _fill(self, x: int, head: int, twin: int, marks: int) -> None:
        """Give an entry that stands alone its first data."""
        self.head[x] = head
        self.twin[x] = twin
        self.marks[x] = marks
        self.is_vertex[x] = int(twin == x)
        self.refresh(x)

    def _add_vertex(self, v: int) -> None:
        x = self._take_entry()
        self._fill(x, v, x, 0)
        self._entry_of[v] = x

    def _arc_pair(self, u: int, v: int) -> int:
        there, back = self._take_entry(), self._take_entry()
        self._fill(there, v, back, 0)
        self._fill(back, u, there, 0)
        return there

    def _walk_around(self, trees: ShallowForest, root: int, marks: int, arcs: vec[i32]) -> None:
        """Make the entries of one tree, numbered in the order of its tour."""
        self._add_vertex(root)
        at, child = root, trees.first_child[root]
        while at != root or child != NONE:
            arc = self._take_entry()
            if child != NONE:
                self._add_vertex(child)
                at, child = child, trees.first_child[child]
            else:
                parent = trees.parent[at]
                down = self._entry_of[at] - 1
                self._fill(down, at, arc, marks if parent < at else 0)
                self._fill(arc, parent, down, 0 if parent < at else marks)
                arcs[at] = down if parent < at else arc
                at, child = parent, trees.next_sibling[at]

    def _root_of(self, x: int) -> int:
        return self._root_above(x, x, 0)

    def _root_above(self, x: int, root: i64, depth: i64) -> int:
        """Finish a walk from `x` that has come so far.

        A walk of O(log n) steps needs no splay to pay for it, and is several times quicker.
        """
        while (parent := self.parent[root]) != NIL:
            root = parent
            depth += 1
        if depth > self._shallow:
            self.splay(x)
            return x
        self.work += 1 + (depth >> 1)
        return root

    def _tour_from(self, v: int) -> vec[i32]:
        start = self.vertex(v)
        self.splay(start)
        root = self.join(start, self.swap_left(start, NIL))
        tour = self.in_order(root)
        self.work += len(tour)
        return tour
