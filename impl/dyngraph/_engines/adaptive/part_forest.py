"""A shallow forest whose vertices know their part: their 2-edge component, or their block.

A new edge unites the parts along its tree path. A deleted edge breaks its part into a chain of
pieces along that path, and a search from each end finds them: see `_split_between`.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64
from dyngraph._support.parts import Parts
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.invariants.forest_parts import ListedParts

PART_BRANCHES: Final = ("shallow_swaps", "turnabouts", "shortcuts", "parts_split")

_FIRST_TREE_IS_SMALLER: Final = -1
_SECOND_TREE_IS_SMALLER: Final = -2
_STEPS_PER_MOVE: Final = 3


class Side:
    """The search from one end of a path. It counts places on the path from that end.

    It has found a way round every cut before the place `reach`, and has queued `taken` vertices of
    the path. `arc` is the next that it follows. Its marks are negative, unlike places.
    """

    def __init__(self, n: int, is_mirrored: bool) -> None:
        self.is_mirrored = is_mirrored
        self.passed: i64 = -1 if is_mirrored else -3
        self.queued: i64 = self.passed - 1
        self.queue = filled(n, NONE)
        self.count: i64 = 0
        self.scanned: i64 = 0
        self.arc: i64 = NONE
        self.reach: i64 = 0
        self.taken: i64 = 0

    def begin(self, reach: i64, taken: i64) -> None:
        self.reach, self.taken = reach, taken
        self.count, self.scanned, self.arc = 0, 0, NONE

    def push(self, x: i64) -> None:
        self.queue[self.count] = i32(x)
        self.count += 1


class PartForest(ShallowForest):
    """Two pieces of a chain share `overlap` vertices: none across a bridge, one at a cut vertex.

    A part may have a `head`: a vertex that is in it without having its label.
    """

    def __init__(self, graph: EdgeTable, copies: int, overlap: i64, allowance: i64) -> None:
        super().__init__(graph, copies, allowance)
        n = self.n
        self.parts = Parts(n)
        self.head = filled(n, NONE)
        self._overlap = overlap
        # The path last found has the places 0 to `_length`, and is highest at `_apex`.
        self._path = filled(n, NONE)
        self._length: i64 = 0
        self._apex: i64 = 0
        self._marks = filled(n, 0)
        self._near, self._far = Side(n, False), Side(n, True)
        self._swaps: i64 = 0
        self._turnabouts: i64 = 0
        self._splits: i64 = 0

    def grow(self, n: int) -> None:
        self.parts.grow(n)
        self.head = padded(self.head, n, NONE)
        self._path = padded(self._path, n, NONE)
        self._marks = padded(self._marks, n, 0)
        self._near, self._far = Side(n, False), Side(n, True)
        super().grow(n)

    def together(self, u: int, v: int) -> bool:
        """Whether they are in one part."""
        raise NotImplementedError

    def number_of_cuts(self) -> int:
        raise NotImplementedError

    def _hangs_by_a_bridge(self, x: int) -> bool:
        raise NotImplementedError

    def _unite_along_path(self) -> None:
        raise NotImplementedError

    def _split_off(self, side: Side, part: i64) -> None:
        """Make a part of all that `side` has queued."""
        raise NotImplementedError

    def insert(self, u: int, v: int) -> None:
        if self.together(u, v):
            self._close_cycle(u, v)
        elif (length := self._find_path(u, v)) == _FIRST_TREE_IS_SMALLER:
            self._link(u, v)
        elif length == _SECOND_TREE_IS_SMALLER:
            self._link(v, u)
        else:
            self._unite_along_path()
            self._close_cycle(u, v)

    def delete(self, u: int, v: int) -> None:
        if self.size[u] > self.size[v]:
            u, v = v, u
        part = self.parts.label[u]
        if self.parent[u] == v and self.graph.find(u, v) == NONE:
            if self._hangs_by_a_bridge(u):
                self._cut(u)
                return
            if not self._replace(u, part):
                self._reroot(u)
                self._turnabouts += 1
                self._replace(v, part)
        self._split_between(u, v, part)

    def counters(self) -> dict[str, int]:
        return {
            "work": self.work,
            "shallow_swaps": self._swaps,
            "turnabouts": self._turnabouts,
            "shortcuts": self._shortcuts,
            "parts_split": self._splits,
        }

    def snapshot(self) -> list[object]:
        parts = self.parts
        members = tuple([tuple(parts.members(label)) for label in range(self.n)])
        listed = ListedParts(tuple(parts.label), members, tuple(parts.count), parts.number())
        return [*super().snapshot(), listed]

    def _unite(self, a: i64, b: i64) -> None:
        self.work += _STEPS_PER_MOVE * self.parts.unite(a, b)

    def _find_path(self, u: i64, v: i64) -> i64:
        """Returns the length of the tree path from `u` to `v`, or which of two trees is smaller."""
        from_u: i64 = 0
        from_v: i64 = 0
        while u != v and u != NONE and v != NONE:
            if self.size[u] <= self.size[v]:
                self._path[from_u] = i32(u)
                u = self.parent[u]
                from_u += 1
            else:
                self._queue[from_v] = i32(v)
                v = self.parent[v]
                from_v += 1
        length = from_u + from_v
        self.work += 1 + length
        if u != v:
            return _FIRST_TREE_IS_SMALLER if u == NONE else _SECOND_TREE_IS_SMALLER
        self._path[from_u] = i32(u)
        for at in range(from_v):
            self._path[length - at] = self._queue[at]
        self._apex, self._length = from_u, length
        return length

    def _forgive_listing(self, steps: i64) -> None:
        """Listing an item costs `hdt` as much as a query, so that much of the last walk is free."""
        self.work -= min(self._length, steps)

    def _replace(self, top: i64, part: i64) -> bool:
        """Search its part below `top` for an edge to replace the one above it.

        Meanwhile it climbs, and returns False on finding that most of the tree is below `top`.
        """
        graph, above = self.graph, top
        count, at = self._start_search(top), i64(0)
        while True:
            x = self._queue[at]
            arc = graph.first[x]
            while arc != NONE:
                y = graph.head[arc]
                self.work += 1
                if self.parent[y] == x:
                    if self.parts.label[y] == part:
                        count = self._enqueue(y, count)
                elif not self._is_below(y, top):
                    self._rehang(top, x, y)
                    self._swaps += 1
                    return True
                arc = graph.after[arc]
            at += 1
            if self.size[above] < 2 * self.size[top]:
                above = self.parent[above]
                if above == NONE:
                    return False

    def _split_between(self, u: i64, v: i64, part: i64) -> None:
        """Find the cuts that the loss of an edge has left on the tree path between its ends.

        The two sides take turns, an arc at a time, until their reaches meet. One that runs out of
        arcs has found a whole piece, which costs the other side no more than it cost itself. So
        the largest piece is searched only as far as it takes to find a way round its stretch.
        """
        length = self._find_path(u, v)
        self._start_search(u)
        for place in range(length + 1):
            self._mark(self._path[place], place)
        self.work += length
        side, other = self._near, self._far
        side.begin(self._overlap, 0)
        other.begin(self._overlap, 0)
        while side.reach + other.reach < length + self._overlap:
            if side.arc == NONE:
                self._open_a_vertex(side, part)
            else:
                self._follow_an_arc(side, part)
            self.work += 1
            side, other = other, side

    def _open_a_vertex(self, side: Side, part: i64) -> None:
        if side.taken + self._overlap <= side.reach:
            side.push(self._path[self._seen_from(side, side.taken)])
            side.taken += 1
        if side.scanned < side.count:
            side.arc = self.graph.first[side.queue[side.scanned]]
            side.scanned += 1
        else:
            self._split_off(side, part)
            self._splits += 1
            self.work += _STEPS_PER_MOVE * side.count
            side.begin(side.reach + 1, side.taken)

    def _follow_an_arc(self, side: Side, part: i64) -> None:
        arc = side.arc
        side.arc = self.graph.after[arc]
        y = self.graph.head[arc]
        mark: i64 = self._marks[y] if self._stamps[y] == self._stamp else side.passed
        if mark >= 0:
            place = self._seen_from(side, mark)
            if place > side.reach and self._nontree_copies(self.graph.head[arc ^ 1], arc):
                side.reach = place
        elif mark != side.queued and (self.parts.label[y] == part or self.head[part] == y):
            mark = self._climb_to_a_mark(y, side.passed)
            if mark >= 0:
                side.reach = max(side.reach, self._seen_from(side, mark))
            elif mark != side.passed and mark != side.queued:
                # The sides have met off the path.
                side.reach = self._length + 1
            self._marks[y] = i32(side.queued)
            side.push(y)

    def _climb_to_a_mark(self, x: i64, mark: i64) -> i64:
        """Go by tree edges towards the path, marking the way. Returns the first mark met."""
        apex = self._path[self._apex]
        above, limit = self.parent[apex], self.size[apex]
        while self._stamps[x] != self._stamp:
            self._mark(x, mark)
            self.work += 1
            if self.size[x] < limit:
                x = self.parent[x]
            elif x != above:
                # It is not below the apex, so its way there is through the apex's parent.
                x = above
            else:
                x = apex
        return self._marks[x]

    def _mark(self, x: i64, mark: i64) -> None:
        self._stamps[x] = self._stamp
        self._marks[x] = i32(mark)

    def _seen_from(self, side: Side, place: i64) -> i64:
        return self._length - place if side.is_mirrored else place
