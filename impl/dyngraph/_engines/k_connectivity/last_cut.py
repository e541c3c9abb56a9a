"""The last small cut that was found, followed through updates in O(1) each."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.interface import Pair
from dyngraph._engines.k_connectivity.degrees import Degrees
from dyngraph._engines.k_connectivity.paths import Paths
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.memory import claim
from dyngraph._support.native import i64

_OUTSIDE: Final = 0
_INSIDE: Final = 1
_BORDER: Final = 3
"""The vertices of a vertex cut. Only the places of a crossing edge add up to 1."""
_BYTES_PER_VERTEX: Final = 80


class LastCut:
    """It is kept when edges make it large, since they may go again."""

    def __init__(self, paths: Paths, degrees: Degrees) -> None:
        self.inside: list[int] = []
        self.border: list[int] = []
        self.crossing: dict[Pair, int] = {}
        """The copies of each edge between the inside and the outside, as far as they matter."""
        self._paths = paths
        self._degrees = degrees
        self._weight: i64 = 0
        self._place = filled(paths.graph.n, _OUTSIDE)
        self._live = filled(_BORDER + 1, 0)
        """How many live vertices are inside, and on the border."""

    def grow(self, n: int) -> None:
        self._place = padded(self._place, n, _OUTSIDE)

    def is_small(self) -> bool:
        inside = i64(self._live[_INSIDE])
        outside = self._degrees.live - inside - i64(self._live[_BORDER])
        return inside > 0 and outside > 0 and self._weight < self._paths.copies

    def take_from_search(self) -> None:
        """Become the cut that stopped the last search. It takes no longer than that did."""
        graph = self._paths.graph
        claim(_BYTES_PER_VERTEX * self._degrees.live)
        for v in self.inside + self.border:
            self._place[v] = _OUTSIDE
        self.inside, self.border, self.crossing, self._weight = [], [], {}, 0
        for v in self._paths.stuck_side():
            if self._place[v] == _OUTSIDE:
                self._place[v] = _INSIDE
                self.inside.append(v)
        for v in self.inside:
            arc = graph.first[v]
            while arc != NONE:
                self._paths.work += 1
                other = graph.head[arc]
                if self._place[other] == _OUTSIDE and self._paths.cuts_vertices:
                    self._place[other] = _BORDER
                    self.border.append(other)
                self.recount(v, i64(other))
                arc = graph.after[arc]
        self._live[_INSIDE], self._live[_BORDER] = len(self.inside), len(self.border)

    def recount(self, u: i64, v: i64) -> None:
        """After an update of this edge."""
        if self._place[u] + self._place[v] == _INSIDE + _OUTSIDE:
            pair = (int(min(u, v)), int(max(u, v)))
            copies = min(i64(self._paths.graph.count(u, v)), self._paths.copies)
            self._weight += copies - self.crossing.pop(pair, 0)
            if copies:
                self.crossing[pair] = copies

    def count_live(self, v: i64, is_live: bool) -> None:
        """After a vertex got its first edge, or lost its last."""
        if self._place[v] != _OUTSIDE:
            self._live[self._place[v]] += 1 if is_live else -1
