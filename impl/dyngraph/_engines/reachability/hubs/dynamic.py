"""Henzinger and King's first fully dynamic reachability. Monte Carlo: a "no" may be wrong.

The deletions-only structure answers for old paths. The tail of each new arc keeps all that it
reaches and all that reaches it; a path with several new arcs is seen by the tail of the newest.
Everything is rebuilt, with new hubs, after sqrt(n) updates.

With the default r, an update takes O(m sqrt(n) log^2 n + n) amortized time and a query
O(n / log n). After a deletion only the tails whose trees it changed search again.
Reference: Henzinger and King, "Fully dynamic biconnectivity and transitive closure", §3.2,
Approach 1.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from dyngraph._engines.reachability.hubs.balls import Balls, Witnesses, all_trees
from dyngraph._engines.reachability.hubs.decremental import DecrementalHubs
from dyngraph._engines.reachability.hubs.sampling import DEFAULT_C
from dyngraph_spec.invariants.hubs import HubsAndTails


class DynamicHubs:
    """A simple digraph on 0..n-1."""

    def __init__(
        self,
        n: int,
        edges: list[tuple[int, int]],
        uniform: Callable[[], float],
        r: int | None = None,
        c: float = DEFAULT_C,
    ) -> None:
        self._n = n
        self._uniform = uniform
        self._r = r
        self._c = c
        self._counts: Counter[str] = Counter()
        self._old = DecrementalHubs(n, edges, uniform, r, c)
        self._tails = Witnesses(self._old.graph, [])
        self._updates = 0

    def insert(self, u: int, v: int) -> None:
        """Search from the tail, even if it has searched before."""
        graph, tails = self._old.graph, self._tails
        graph.insert(u, v)
        others = [balls for balls in tails.balls if balls.centre != u]
        self._counts["repeated_tails"] += len(tails.balls) - len(others)
        tails.balls = [*others, Balls(graph, u, self._n)]
        self._count_update()

    def delete(self, u: int, v: int) -> None:
        """Repair the old structure. The tails search afresh: a repair at radius n may cost more."""
        self._old.delete(u, v)
        for at, balls in enumerate(self._tails.balls):
            if balls.outward.depended_on(u, v) or balls.inward.depended_on(u, v):
                self._counts["searches_after_deletions"] += 1
                self._tails.balls[at] = Balls(self._old.graph, balls.centre, self._n)
        self._count_update()

    def _count_update(self) -> None:
        self._updates += 1
        if self._updates * self._updates < self._n:
            return
        self._counts = Counter(self.counters())
        self._counts["rebuilds"] += 1
        self._old = DecrementalHubs(self._n, self.edges(), self._uniform, self._r, self._c)
        self._tails = Witnesses(self._old.graph, [])
        self._updates = 0

    def reachable(self, u: int, v: int) -> bool:
        return self._old.reachable(u, v) or self._tails.between(u, v) is not None

    def path(self, u: int, v: int) -> list[int] | None:
        return self._old.path(u, v) or self._tails.path(u, v)

    def descendants(self, v: int) -> list[int]:
        return list(self._tails.beyond(v, True).union(self._old.descendants(v)))

    def ancestors(self, v: int) -> list[int]:
        return list(self._tails.beyond(v, False).union(self._old.ancestors(v)))

    def edges(self) -> list[tuple[int, int]]:
        return self._old.edges()

    def counters(self) -> dict[str, int]:
        counts = self._counts + Counter(self._old.counters())
        counts["found_by_tails"] += self._tails.sightings
        return dict(counts)

    def snapshot(self) -> list[object]:
        old = self._old.frozen()
        tails = {balls.centre: balls.snapshot() for balls in self._tails.balls}
        return [HubsAndTails(old, tails, self._updates), old, all_trees(old, list(tails.values()))]
