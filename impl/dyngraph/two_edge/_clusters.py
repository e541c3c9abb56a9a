"""What the clusters of the 2-edge algorithm know: cover levels, sizes and incident edges.

A row holds two counters for each level j. Both range over the inner vertices that a boundary vertex
reaches, leaving the cluster path only by edges of cover level at least j: `size` counts them all,
and `incident` those that have a level-j non-tree edge. Reference: HdLT §2.2.2.
"""

from __future__ import annotations

from typing import Final

from dyngraph.trees._counters import FIRST, ONE, TOP_LEVEL
from dyngraph.trees._top_tree import Edge, Rake, Vertex

UNCOVERED: Final = -1
_LEVEL: Final = [FIRST[2 * j + 2] - FIRST[2 * j] for j in range(TOP_LEVEL + 1)]


def size_index(level: int) -> int:
    """Where a row has the `size` of a level.

    pre: 0 <= level <= TOP_LEVEL
    post: 0 <= __return__ < len(ONE) and divmod(__return__, 2) == (level, 0)
    """
    return 2 * level


def incident_index(level: int) -> int:
    """Where a row has the `incident` of a level.

    pre: 0 <= level <= TOP_LEVEL
    post: 0 <= __return__ < len(ONE) and divmod(__return__, 2) == (level, 1)
    """
    return 2 * level + 1


class Path:
    """The data of a cluster with two ends.

    `cover` is the least cover level on its path, which the edge `weakest` has. `total` is the row
    for the whole path; `from_first[i]` and `from_last[i]` are the rows for as far from that end as
    the cover level stays at least i. Rows of zeros at the end of those lists may be left out.

    The lazy tag says: the cover levels up to `ceiling` below here have become `cover`, by the edge
    `coverer`. In a leaf, `coverer` is the edge that gives it its cover level.
    """

    def __init__(self, cover: int) -> None:
        self.cover = cover
        self.weakest: Link | None = None
        self.total = 0
        self.from_first: list[int] = []
        self.from_last: list[int] = []
        self.ceiling = UNCOVERED
        self.coverer: Link | None = None

    def assign(self, ceiling: int, level: int, coverer: Link | None) -> None:
        """Give `level` to each path edge whose cover level is at most `ceiling`.

        Cover(i) is assign(i, i), and Uncover(i) is assign(i, -1).
        """
        if self.cover > ceiling:
            return
        self.cover = level
        self.ceiling = max(self.ceiling, ceiling)
        self.coverer = coverer
        if self.total:
            self.from_first = assigned_rows(self.from_first, self.total, ceiling, level)
            self.from_last = assigned_rows(self.from_last, self.total, ceiling, level)


def assigned_rows(rows: list[int], total: int, ceiling: int, level: int) -> list[int]:
    """Rows up to `level` see the whole path, and others up to `ceiling` what the next saw."""
    assigned = [total] * (level + 1)
    if len(rows) > ceiling + 1:
        assigned.extend([rows[ceiling + 1]] * (ceiling - level))
        assigned.extend(rows[ceiling + 1 :])
    return assigned


def merged_rows(
    near_rows: list[int], near_cover: int, through: int, far_rows: list[int], total: int, cover: int
) -> list[int]:
    """The rows from one end. `through` is the near child's total plus the shared vertex."""
    rows = [total] * (cover + 1)
    for i in range(cover + 1, near_cover + 1):
        rows.append(through + far_rows[i] if i < len(far_rows) else through)
    for i in range(near_cover + 1, len(near_rows)):
        rows.append(near_rows[i])
    return rows


def diagonal(path: Path) -> int:
    """The row of a cluster with one boundary: on each level j, the counters of its row j."""
    row = path.total & FIRST[2 * path.cover + 2]
    for j in range(path.cover + 1, len(path.from_first)):
        row += path.from_first[j] & _LEVEL[j]
    return row


class Link(Edge):
    """An edge of the graph. In the forest it has a `leaf`; outside it, a `level`."""

    def __init__(self, u: int, v: int, copy: int) -> None:
        super().__init__(u, v)
        self.copy = copy
        self.level = 0
        self.leaf: Path | None = None

    def enter_forest(self) -> None:
        self.leaf = leaf = Path(UNCOVERED)
        leaf.weakest = self


# Nothing lies beyond the end of a path. Calling that uncovered keeps the rows from there empty.
_END_OF_PATH: Final = Path(UNCOVERED)


class Hanger(Rake["Joint", Link]):
    """`row` counts in one hanging cluster, and `sum` in all those below here."""

    def __init__(self, owner: Joint, edge: Link, cluster: Joint) -> None:
        super().__init__(owner, edge, cluster)
        self.row = 0
        self.sum = 0

    def close(self) -> None:
        self.row = diagonal(self.cluster.path)

    def refresh(self) -> None:
        total = self.row
        if (left := self.left) is not None:
            total += left.sum
        if (right := self.right) is not None:
            total += right.sum
        self.sum = total


class Joint(Vertex[Link, Hanger]):
    """A vertex with its non-tree edges by level. `own` counts it, and `here` also what it holds."""

    def __init__(self, name: int, own: int) -> None:
        super().__init__(name)
        self.own = own
        self.here = own
        self.nontree: dict[int, dict[Link, None]] = {}
        self.path = Path(UNCOVERED)

    def attach(self, edge: Link) -> None:
        """List a non-tree edge. The vertex must be exposed."""
        if edge.level not in self.nontree:
            self.nontree[edge.level] = {}
            self.own += ONE[incident_index(edge.level)]
            self.rerouted = True
        self.nontree[edge.level][edge] = None

    def detach(self, edge: Link) -> None:
        """Take a non-tree edge off its list. The vertex must be exposed."""
        del self.nontree[edge.level][edge]
        if not self.nontree[edge.level]:
            del self.nontree[edge.level]
            self.own -= ONE[incident_index(edge.level)]
            self.rerouted = True

    def first_child(self) -> Path:
        return _child(self.left, self.before)

    def second_child(self) -> Path:
        return _child(self.right, self.after)

    def refresh(self) -> None:
        if self.rerouted:
            self.rerouted = False
            raked = self.raked
            self.here = self.own if raked is None else self.own + raked.sum
        path, a, b = self.path, self.first_child(), self.second_child()
        weaker = a if a.cover <= b.cover else b
        path.cover, path.weakest = weaker.cover, weaker.weakest
        through_a = a.total + self.here if a.total else self.here
        path.total = total = through_a + b.total if b.total else through_a
        through_b = b.total + self.here if b.total and b.cover > a.cover else self.here
        path.from_first = merged_rows(
            a.from_first, a.cover, through_a, b.from_first, total, path.cover
        )
        path.from_last = merged_rows(
            b.from_last, b.cover, through_b, a.from_last, total, path.cover
        )

    def split(self) -> None:
        path = self.path
        if path.ceiling != UNCOVERED:
            self.first_child().assign(path.ceiling, path.cover, path.coverer)
            self.second_child().assign(path.ceiling, path.cover, path.coverer)
            path.ceiling, path.coverer = UNCOVERED, None

    def mirror(self) -> None:
        path = self.path
        path.from_first, path.from_last = path.from_last, path.from_first

    def new_rake(self, edge: Link, cluster: Joint) -> Hanger:
        return Hanger(self, edge, cluster)


def _child(cluster: Joint | None, edge: Link | None) -> Path:
    if cluster is not None:
        return cluster.path
    if edge is None:
        return _END_OF_PATH
    leaf = edge.leaf
    assert leaf is not None
    return leaf
