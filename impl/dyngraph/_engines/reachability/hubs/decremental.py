"""Henzinger and King's deletions-only reachability. Monte Carlo: a "no" may be wrong.

Every vertex keeps its balls of radius n / r, which answer for short paths. For i = 0..ceil(lg r),
c 2^i ln n random hubs keep balls of radius n / 2^i, and one of them is likely to lie on a long
path. The paper starts at i = 1, which misses paths of nearly n arcs.

All deletions together take O(m n log n log r + m n^2 / r) time, and a query O(min(r log n, n)).
The default r = n / lg^2 n makes that O(m n log^2 n) and O(n / log n). Space is O(m + n^2).
Reference: Henzinger and King, "Fully dynamic biconnectivity and transitive closure", §3.1.
"""

from __future__ import annotations

from collections.abc import Callable
from math import log2

from dyngraph._engines.reachability.hubs.balls import Balls, Witnesses, all_trees
from dyngraph._engines.reachability.hubs.sampling import DEFAULT_C, clamped, radius, sample
from dyngraph.trees._even_shiloach import DatedDigraph
from dyngraph_spec.invariants.hubs import Hubs, sample_size


class DecrementalHubs:
    """A simple digraph on 0..n-1. It does not see the arcs that others insert into `graph`.

    A vertex has one pair of balls, of the largest radius that it needs: they hold the smaller ones.
    """

    def __init__(
        self,
        n: int,
        edges: list[tuple[int, int]],
        uniform: Callable[[], float],
        r: int | None = None,
        c: float = DEFAULT_C,
    ) -> None:
        self.graph = DatedDigraph(n, edges)
        self._r = clamped(round(n / log2(max(n, 2)) ** 2) if r is None else r, n)
        self._c = c
        levels = range((self._r - 1).bit_length() + 1)
        self._levels = [sample(n, sample_size(n, 1 << i, c), uniform) for i in levels]
        self.graph.work += n * len(levels)
        radii = [radius(n, self._r)] * n
        for i in levels:
            for hub in self._levels[i]:
                radii[hub] = max(radii[hub], radius(n, 1 << i))
        self._balls = [Balls(self.graph, v, radii[v]) for v in range(n)]
        widest_first = {hub: None for level in self._levels for hub in level}
        self._hubs = Witnesses(self.graph, [self._balls[hub] for hub in widest_first])

    def insert(self, u: int, v: int) -> None:
        raise TypeError("the deletions-only structure takes no insertion")

    def delete(self, u: int, v: int) -> None:
        self.graph.delete(u, v)
        for balls in self._balls:
            balls.outward.repair(u, v)
            balls.inward.repair(u, v)

    def reachable(self, u: int, v: int) -> bool:
        self.graph.work += 1
        return v in self._balls[u].outward.depth or self._hubs.between(u, v) is not None

    def path(self, u: int, v: int) -> list[int] | None:
        near = self._balls[u].outward
        return near.path(v) if v in near.depth else self._hubs.path(u, v)

    def descendants(self, v: int) -> list[int]:
        return list(self._hubs.beyond(v, True).union(self._balls[v].outward.depth))

    def ancestors(self, v: int) -> list[int]:
        return list(self._hubs.beyond(v, False).union(self._balls[v].inward.depth))

    def edges(self) -> list[tuple[int, int]]:
        return list(self.graph.dates())

    def counters(self) -> dict[str, int]:
        return {
            "work": self.graph.work,
            "sinkings": self.graph.sinkings,
            "departures": self.graph.departures,
            "found_by_hubs": self._hubs.sightings,
        }

    def frozen(self) -> Hubs:
        """Its abstract state, which is also part of the fully dynamic structures'."""
        return Hubs(
            self.graph.n,
            self._r,
            self._c,
            self.graph.dates(),
            tuple(frozenset(level) for level in self._levels),
            frozenset(balls.centre for balls in self._hubs.balls),
            tuple(balls.snapshot() for balls in self._balls),
        )

    def snapshot(self) -> list[object]:
        state = self.frozen()
        return [state, all_trees(state, [])]
