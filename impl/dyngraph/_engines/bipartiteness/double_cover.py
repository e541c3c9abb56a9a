"""Bipartiteness by connectivity in the double cover.

The cover has two copies of each vertex, and joins each copy of u to the other copy of v for every
edge uv. The two copies of a vertex are connected exactly when its component has an odd cycle. An
update is two updates and at most six connectivity queries, so O(log^2 n) amortized.
"""

from __future__ import annotations

from dyngraph._engines.connectivity.adaptive import AdaptiveConnectivity
from dyngraph._support.edge_table import table_of
from dyngraph_spec.invariants.double_cover import DoubleCoverState
from dyngraph_spec.invariants.holding import Holding


def lifted(u: int, v: int) -> tuple[tuple[int, int], tuple[int, int]]:
    """The two edges of the cover over uv. The copies of a vertex v are 2v and 2v + 1.

    pre: u >= 0 and v >= 0
    post: all(a // 2 == u and b // 2 == v and a % 2 != b % 2 for a, b in __return__)
    post: __return__[0][0] != __return__[1][0]
    """
    return (2 * u, 2 * v + 1), (2 * u + 1, 2 * v)


class DoubleCover:
    """A simple graph on 0..n-1, and the number of its components that have an odd cycle."""

    def __init__(self, n: int, edges: list[tuple[int, int]]) -> None:
        self._n = n
        self._edges = {(min(u, v), max(u, v)): None for u, v in edges}
        self._cover_edges = table_of(2 * n, [edge for u, v in edges for edge in lifted(u, v)])
        self._cover = AdaptiveConnectivity(self._cover_edges)
        self._odd_components = len(self._odd_roots())
        self._made = 0
        self._lost = 0

    def insert(self, u: int, v: int) -> None:
        before = self._odd_components_at(u, v)
        self._edges[min(u, v), max(u, v)] = None
        for a, b in lifted(u, v):
            self._cover_edges.add(a, b)
            self._cover.insert(a, b)
        self._recount(self._odd_components_at(u, v) - before)

    def delete(self, u: int, v: int) -> None:
        before = self._odd_components_at(u, v)
        del self._edges[min(u, v), max(u, v)]
        for a, b in lifted(u, v):
            self._cover_edges.remove(self._cover_edges.find(a, b))
            self._cover.delete(a, b)
        self._recount(self._odd_components_at(u, v) - before)

    def _recount(self, change: int) -> None:
        self._odd_components += change
        self._made += int(change > 0)
        self._lost += int(change < 0)

    def _is_odd(self, v: int) -> bool:
        return self._cover.connected(2 * v, 2 * v + 1)

    def _odd_components_at(self, u: int, v: int) -> int:
        if not self._is_odd(u):
            return int(self._is_odd(v))
        return 1 if self._cover.connected(2 * u, 2 * v) else 1 + int(self._is_odd(v))

    def _odd_roots(self) -> list[int]:
        """One vertex of each component that has an odd cycle."""
        seen: set[int] = set()
        roots: list[int] = []
        for v in range(self._n):
            if 2 * v not in seen and self._is_odd(v):
                roots.append(v)
                seen.update(self._cover.component(2 * v))
        return roots

    def is_bipartite(self) -> bool:
        return not self._odd_components

    def odd_cycle(self) -> list[int]:
        """Walk from one copy of a vertex towards the other, until some vertex comes round again."""
        v = self._odd_roots()[0]
        path = self._cover.path(2 * v, 2 * v + 1)
        places: dict[int, int] = {}
        at = 0
        while path[at] // 2 not in places:
            places[path[at] // 2] = at
            at += 1
        return list(places)[places[path[at] // 2] :]

    def coloring(self) -> list[int]:
        colours = [-1] * self._n
        for v in range(self._n):
            if colours[v] < 0:
                for copy in self._cover.component(2 * v):
                    colours[copy // 2] = copy % 2
        return colours

    def edges(self) -> list[tuple[int, int]]:
        return list(self._edges)

    def counters(self) -> dict[str, int]:
        return {
            "work": self._cover.counters()["work"],
            "odd_components_made": self._made,
            "odd_components_lost": self._lost,
        }

    def snapshot(self) -> list[object]:
        cover = tuple(self._cover_edges.pairs())
        state = DoubleCoverState(tuple(self._edges), cover, self._odd_components)
        return [state, Holding(cover, tuple(self._cover.edges()), 1), *self._cover.snapshot()]
