"""What the clusters of the 2-edge algorithm know: cover levels, sizes and incident edges.

A row holds two counters for each level j. Both range over the inner vertices that a boundary vertex
reaches, leaving the cluster path only by edges of cover level at least j: `size` counts them all,
and `incident` those that have a level-j non-tree edge. Reference: HdLT §2.2.2.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.counters import FIRST, ONE, TOP_LEVEL
from dyngraph.trees._top_tree import Edge, Rake, Vertex

UNCOVERED: Final = -1
_LEVEL: Final = [FIRST[2 * j + 2] - FIRST[2 * j] for j in range(TOP_LEVEL + 1)]
# A list of rows is never changed, so clusters share them.
_NO_ROWS: Final[list[int]] = []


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
    for the whole path. An end's row i counts as far from it as the cover level stays at least i,
    so up to `cover` it is `total`. `from_first` and `from_last` list the rows from `cover` + 1 up,
    and may leave out rows of zeros at the end.

    The lazy tag says: the cover levels up to `ceiling` below here have become `cover`, by the edge
    `coverer`. In a leaf, `coverer` is the edge that gives it its cover level.
    """

    def __init__(self, cover: int) -> None:
        self.cover = cover
        self.weakest: Link | None = None
        self.total = 0
        self.from_first = self.from_last = _NO_ROWS
        self.ceiling = UNCOVERED
        self.coverer: Link | None = None

    def assign(self, ceiling: int, level: int, coverer: Link | None) -> None:
        """Give `level` to each path edge whose cover level is at most `ceiling`.

        Cover(i) is assign(i, i), and Uncover(i) is assign(i, -1).
        """
        if self.cover > ceiling:
            return
        self.from_first = assigned_rows(self.from_first, self.cover, ceiling, level)
        self.from_last = assigned_rows(self.from_last, self.cover, ceiling, level)
        self.cover = level
        self.ceiling = max(self.ceiling, ceiling)
        self.coverer = coverer


def assigned_rows(rows: list[int], cover: int, ceiling: int, level: int) -> list[int]:
    """The rows above `level`. Those up to `ceiling` now see as far as the next one did."""
    kept = ceiling - cover
    if len(rows) <= kept:
        return _NO_ROWS
    return [rows[kept]] * (ceiling - level) + rows[kept:]


def merged_rows(
    near: Path, near_rows: list[int], between: int, far: Path, far_rows: list[int]
) -> list[int]:
    """The rows from one end. Those that see through the near child see into the far one."""
    if near.cover <= far.cover:
        return near_rows
    through = near.total + between
    levels = range(near.cover - far.cover)
    return [through + far_rows[i] if i < len(far_rows) else through for i in levels] + near_rows


def diagonal(path: Path) -> int:
    """The row of a cluster with one boundary: on each level j, the counters of its row j."""
    row = path.total & FIRST[2 * path.cover + 2]
    for j, seen in enumerate(path.from_first, path.cover + 1):
        row += seen & _LEVEL[j]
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
        path.total = a.total + self.here + b.total
        path.from_first = merged_rows(a, a.from_first, self.here, b, b.from_first)
        path.from_last = merged_rows(b, b.from_last, self.here, a, a.from_last)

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
