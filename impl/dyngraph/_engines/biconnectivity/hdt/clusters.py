"""What the clusters of the biconnectivity algorithm know: cover levels, sizes and marks.

An inner vertex of a path has a cover level: the highest level on which its two path edges share a
class. What hangs off a vertex is counted in its neighbour list, not in the rakes (HdLT §3.2).

A class splits only once it is known to be two classes of the level above and nothing else. Then a
vertex's list is determined by its cover level alone, however that level came about, so lazy tags
compose just as they do for edges. It also makes one row for each end enough, in place of a matrix.
"""

from __future__ import annotations

from operator import mul

from dyngraph._engines.biconnectivity.hdt.neighbour_list import (
    APART,
    Neighbour,
    NeighbourList,
    marks_up_to,
    sizes_up_to,
)
from dyngraph._support.counters import FIRST, ONES, counter
from dyngraph.trees._top_tree import Edge, Rake, Vertex


class Link(Edge):
    """An edge of the graph, with its entry at each end. Only a non-tree edge has a `level`.

    While it is the first edge of a hanging path, `hanger` is where that hangs.
    """

    def __init__(self, u: int, v: int) -> None:
        super().__init__(u, v)
        self.in_forest = False
        self.level = 0
        self.hanger: Hanger | None = None
        self.at_u = Neighbour(self.v)
        self.at_v = Neighbour(self.u)

    def entry_at(self, end: int) -> Neighbour:
        return self.at_u if end == self.u else self.at_v


class Hanger(Rake["Joint", Link]):
    """A neighbour cluster. It hands its counters to the entry of its first edge."""

    def close(self) -> None:
        owner, cluster = self.owner, self.cluster
        owner.neighbours.set_counters(
            self.edge.entry_at(owner.name), cluster.sizes_from_first, cluster.marks_from_first
        )
        self.edge.hanger = self


def assigned_sizes(sizes: int, total: int, ceiling: int, level: int) -> int:
    """Levels up to `level` see the whole path, and others up to `ceiling` what the next sees."""
    above = sizes - sizes_up_to(sizes, ceiling)
    # With `*`, compiled code aborts if Ctrl-C meets a product of long ints.
    between: int = mul(counter(sizes, ceiling + 1), ONES[ceiling + 1] - ONES[level + 1])
    return above + between + sizes_up_to(total, level)


def assigned_marks(marks: int, total: int, ceiling: int, level: int) -> int:
    """Likewise, where no level between the two has an edge left to mark."""
    return (marks - marks_up_to(marks, ceiling)) | marks_up_to(total, level)


class Joint(Vertex[Link, Hanger]):
    """A vertex with its neighbour list, and the cluster that it completes.

    For the vertex, `level` is its cover level, and the `_before` and `_after` counters sum the
    classes of its two path edges. For the cluster, `cover` is the least cover level; `sizes` and
    `marks` sum both classes at each inner vertex; and on each level the `_from_first` and
    `_from_last` counters sum what shares a block with the edge at that end.

    The lazy tag says that the cover levels up to `ceiling`, this vertex's too, have become `cover`.
    """

    def __init__(self, name: int, alone: int) -> None:
        super().__init__(name)
        self.neighbours = NeighbourList()
        self.alone = alone
        self.level = self.cover = self.ceiling = APART
        self.sizes_before = self.sizes_after = self.sizes_here = 0
        self.marks_before = self.marks_after = 0
        self.sizes = self.sizes_from_first = self.sizes_from_last = 0
        self.marks = self.marks_from_first = self.marks_from_last = 0

    def assign(self, ceiling: int, level: int) -> None:
        """Give `level` to each inner vertex whose cover level is at most `ceiling`.

        Cover(i) is assign(i, i). Uncover(i) is assign(i, i - 1), and needs every cover level to be
        at least i and `marks` to lack level i.
        """
        if self.cover > ceiling:
            return
        self.cover = level
        self.ceiling = max(self.ceiling, ceiling)
        self.sizes_from_first = assigned_sizes(self.sizes_from_first, self.sizes, ceiling, level)
        self.sizes_from_last = assigned_sizes(self.sizes_from_last, self.sizes, ceiling, level)
        self.marks_from_first = assigned_marks(self.marks_from_first, self.marks, ceiling, level)
        self.marks_from_last = assigned_marks(self.marks_from_last, self.marks, ceiling, level)

    def split(self) -> None:
        ceiling, cover = self.ceiling, self.cover
        if ceiling == APART:
            return
        self.ceiling = APART
        if (left := self.left) is not None:
            left.assign(ceiling, cover)
        if (right := self.right) is not None:
            right.assign(ceiling, cover)
        if self.level <= ceiling and self.level != cover:
            x, z = self.entry(self.before), self.entry(self.after)
            if self.level < cover:
                self.neighbours.unite(x, z, cover)
            else:
                self.neighbours.part(x, z, self.level, cover)
            self._read_list()

    def refresh(self) -> None:
        if self.rerouted:
            self._read_list()
        level, left, right = self.level, self.left, self.right
        sizes, marks = self.sizes_here, self.marks_before | self.marks_after
        sizes_on, sizes_back = self.sizes_before, self.sizes_after
        marks_on, marks_back = self.marks_before, self.marks_after
        cover = level
        if right is not None:
            sizes += right.sizes
            marks |= right.marks
            cover = min(cover, right.cover)
            sizes_on += sizes_up_to(right.sizes_from_first, level)
            marks_on |= marks_up_to(right.marks_from_first, level)
        if left is not None:
            sizes += left.sizes
            marks |= left.marks
            cover = min(cover, left.cover)
            sizes_back += sizes_up_to(left.sizes_from_last, level)
            marks_back |= marks_up_to(left.marks_from_last, level)
            sizes_on = left.sizes_from_first + sizes_up_to(sizes_on, left.cover)
            marks_on = left.marks_from_first | marks_up_to(marks_on, left.cover)
        if right is not None:
            sizes_back = right.sizes_from_last + sizes_up_to(sizes_back, right.cover)
            marks_back = right.marks_from_last | marks_up_to(marks_back, right.cover)
        self.cover, self.sizes, self.marks = cover, sizes, marks
        self.sizes_from_first, self.sizes_from_last = sizes_on, sizes_back
        self.marks_from_first, self.marks_from_last = marks_on, marks_back

    def mirror(self) -> None:
        self.sizes_before, self.sizes_after = self.sizes_after, self.sizes_before
        self.marks_before, self.marks_after = self.marks_after, self.marks_before
        self.sizes_from_first, self.sizes_from_last = self.sizes_from_last, self.sizes_from_first
        self.marks_from_first, self.marks_from_last = self.marks_from_last, self.marks_from_first

    def new_rake(self, edge: Link, cluster: Joint) -> Hanger:
        return Hanger(self, edge, cluster)

    def entry(self, edge: Link | None) -> Neighbour:
        assert edge is not None
        return edge.entry_at(self.name)

    def _read_list(self) -> None:
        """Sum the classes of the two path edges, which themselves count for nothing in the list."""
        self.rerouted = False
        neighbours, before, after = self.neighbours, self.before, self.after
        self.level = APART
        self.sizes_before = self.sizes_after = self.alone
        self.marks_before = self.marks_after = 0
        if after is not None:
            neighbours.set_counters(self.entry(after), 0, 0)
        if before is not None:
            neighbours.set_counters(self.entry(before), 0, 0)
            x = neighbours.lift(self.entry(before))
            self.sizes_before += x.class_sizes()
            self.marks_before = x.class_marks()
            if after is not None:
                self.level = neighbours.level(x, self.entry(after))
        self.sizes_here = self.sizes_before
        if after is not None:
            z = neighbours.lift(self.entry(after))
            beyond = z.class_sizes()
            self.sizes_after += beyond
            self.marks_after = z.class_marks()
            self.sizes_here += beyond - (beyond & FIRST[self.level + 1])
