"""The 2-edge `hdt` engine with a count of its bridges, in the same bounds.

An edge within a component covers just the bridges between its ends. To count those, a cluster
knows how many edges of its path have each cover level: a packed row, with level -1 first.
"""

from __future__ import annotations

from typing import cast

from dyngraph._engines.two_edge.hdt.clusters import UNCOVERED, Joint, Link, Path
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph._support.counters import ONE, counter, gathered


class CountingPath(Path):
    def __init__(self) -> None:
        super().__init__(UNCOVERED)
        self.by_level = 0

    def assign(self, ceiling: int, level: int, coverer: Link | None) -> None:
        if self.cover <= ceiling:
            self.by_level = gathered(self.by_level, ceiling + 2, level + 1)
            super().assign(ceiling, level, coverer)


def _by_level(path: Path) -> int:
    """The open end of a path passes for a bridge, but no exposed path has one."""
    return path.by_level if isinstance(path, CountingPath) else ONE[path.cover + 1]


class CountingJoint(Joint):
    def __init__(self, name: int, own: int) -> None:
        super().__init__(name, own)
        self.path = CountingPath()

    def refresh(self) -> None:
        super().refresh()
        path = cast(CountingPath, self.path)
        path.by_level = _by_level(self.first_child()) + _by_level(self.second_child())


class CountingHdtTwoEdge(HdtTwoEdge):
    def __init__(self, n: int, edges: list[tuple[int, int]]) -> None:
        super().__init__(n, edges, CountingJoint)
        self._cuts = len(self.bridges())

    def insert(self, u: int, v: int) -> None:
        self._cuts += self._gain(u, v)
        super().insert(u, v)

    def delete(self, u: int, v: int) -> None:
        super().delete(u, v)
        self._cuts -= self._gain(u, v)

    def number_of_cuts(self) -> int:
        return self._cuts

    def _gain(self, u: int, v: int) -> int:
        """What a new edge between them would add to the count."""
        a, b = self._joints[u], self._joints[v]
        return -counter(_by_level(a.second_child()), 0) if self._forest.expose(a, b) else 1
