"""The certificate `LargestMatching`, by one phase of Edmonds' search from an engine's matching."""

from __future__ import annotations

from typing import Any, Final, Protocol

from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._support.arrays import NONE, filled
from dyngraph_spec.certificates.matching import LargestMatching

_ODD: Final = -1
_REST: Final = -2


class MatchingQueries(Protocol):
    def matching_size(self) -> int: ...
    def mate(self, v: int) -> int | None: ...
    def gallai_edmonds(self, vertices: list[int]) -> tuple[list[int], list[int], list[int]]: ...


def matching_fields(graph: NumberedGraph, matching: list[tuple[int, int]]) -> dict[str, Any]:
    """If the matching is not maximum, an edge will join two parts, which the checker refuses."""
    search = _Search(graph, matching)
    ears = _Ears(graph, search)
    return {
        "kind": "LargestMatching",
        "mate": list(search.mate),
        "link": list(search.link),
        "base": list(search.base),
        "onward": list(ears.onward),
        "ear": list(ears.ear),
        "way": list(ears.way),
        "rank": list(ears.rank),
    }


class _Search:
    """A tree at each free node. `even` lists the even nodes in the order in which they turned so.

    The alternating path from a matched even node x goes to its mate, inside that one's blossom of
    the time to `near[x]`, over the edge `step[x]` to `far[x]`, and on as the path from there.
    """

    def __init__(self, graph: NumberedGraph, matching: list[tuple[int, int]]) -> None:
        n = graph.n
        self._graph = graph
        self.mate, self.link = filled(n, NONE), filled(n, NONE)
        self.near, self.far, self.step = filled(n, NONE), filled(n, NONE), filled(n, NONE)
        # Among the even nodes it is a union-find, until the search ends.
        self.base = filled(n, _REST)
        self.even = filled(n, NONE)
        self.evens = 0
        self._tree, self._depth = filled(n, NONE), filled(n, 0)
        for a, b in matching:
            self._pair(graph.number[a], graph.number[b])
        self._search()

    def _pair(self, x: int, y: int) -> None:
        graph = self._graph
        if x != NONE and y != NONE and self.mate[x] == NONE and self.mate[y] == NONE:
            for place in range(graph.start[x], graph.start[x + 1]):
                if graph.heads[place] == y:
                    self.mate[x], self.mate[y] = y, x
                    self.link[x] = self.link[y] = graph.arcs[place] >> 1
                    return
        raise refuted("matching")

    def _search(self) -> None:
        graph, at = self._graph, 0
        for x in range(graph.n):
            if self.mate[x] == NONE:
                self._tree[x] = x
                self._make_even(x, NONE, NONE, NONE)
        while at < self.evens:
            x = self.even[at]
            at += 1
            for place in range(graph.start[x], graph.start[x + 1]):
                y = graph.heads[place]
                if self.base[y] == _REST:
                    below = self.mate[y]
                    self.base[y] = _ODD
                    self._tree[y] = self._tree[below] = self._tree[x]
                    self._depth[y] = self._depth[below] = self._depth[x] + 1
                    self._make_even(below, y, x, graph.arcs[place] >> 1)
                elif self.base[y] != _ODD and self._tree[y] == self._tree[x]:
                    self._shrink(x, y, graph.arcs[place] >> 1)
        for at in range(self.evens):
            self.base[self.even[at]] = self._find(self.even[at])

    def _make_even(self, x: int, near: int, far: int, step: int) -> None:
        self.base[x] = self.even[self.evens] = x
        self.evens += 1
        self.near[x], self.far[x], self.step[x] = near, far, step

    def _find(self, x: int) -> int:
        while self.base[x] != x:
            self.base[x] = self.base[self.base[x]]
            x = self.base[x]
        return x

    def _shrink(self, x: int, y: int, edge: int) -> None:
        """The deeper side climbs. Each has the edge by which a path leaves its blossom downward."""
        lower, other = self._find(x), self._find(y)
        down, others_down = (x, y, edge), (y, x, edge)
        while lower != other:
            if self._depth[lower] < self._depth[other]:
                lower, other, down, others_down = other, lower, others_down, down
            odd, parent = self.mate[lower], self.far[lower]
            self._make_even(odd, down[0], down[1], down[2])
            down = (parent, odd, self.step[lower])
            above = self._find(parent)
            self.base[lower] = self.base[odd] = above
            lower = above


class _Ears:
    """Each part is grown from its base by alternating paths that begin and end in what it has.

    A path that enters a blossom goes on to its base. So where a node has no ear yet, none in its
    mate's blossom has one, no path is followed in vain, and all this takes linear time.
    """

    def __init__(self, graph: NumberedGraph, search: _Search) -> None:
        n = graph.n
        self._graph, self._search = graph, search
        self.onward, self.ear = filled(n, NONE), filled(n, NONE)
        self.way, self.rank = filled(n, 0), filled(n, 0)
        self._ranked = filled(n, NONE)
        self._count = 0
        for at in range(search.evens):
            if search.base[search.even[at]] == search.even[at]:
                self._grow(search.even[at])

    def _grow(self, base: int) -> None:
        graph, search, at = self._graph, self._search, self._count
        self.ear[base] = self.rank[base] = at
        self._ranked[at] = base
        self._count += 1
        if (odd := search.mate[base]) != NONE:
            self.ear[odd], self.way[odd], self.onward[odd] = at, 1, search.step[base]
        while at < self._count:
            x = self._ranked[at]
            at += 1
            for place in range(graph.start[x], graph.start[x + 1]):
                y = graph.heads[place]
                if search.base[y] == base and self.ear[y] == NONE:
                    self.onward[y] = graph.arcs[place] >> 1
                    self._number(y, self._trace(y))

    def _trace(self, first: int) -> int:
        """Give the path from `first` its ear and its onward edges. Returns its number of pairs."""
        search, ear, pending, pairs = self._search, self._count, [first], 0
        while pending:
            x = pending.pop()
            while self.ear[x] == NONE:
                self.ear[x] = self.ear[search.mate[x]] = ear
                pairs += 1
                near, far = search.near[x], search.far[x]
                self.onward[near] = search.step[x]
                if self.ear[far] == NONE or self.ear[far] == ear:
                    self.onward[far] = search.step[x]
                pending.append(near)
                x = far
        return pairs

    def _number(self, x: int, pairs: int) -> None:
        """Ranks fall along the ear for the nodes that face its way, and rise for their mates."""
        start = self._count
        for at in range(pairs):
            mate = self._search.mate[x]
            self.rank[x], self.rank[mate] = start + pairs - 1 - at, start + pairs + at
            self._ranked[self.rank[x]], self._ranked[self.rank[mate]] = x, mate
            self.way[mate] = 1
            a, b = self._graph.edges[self.onward[mate]]
            x = a + b - mate
        self._count += 2 * pairs


def compare_matching(
    engine: MatchingQueries, graph: NumberedGraph, proved: LargestMatching
) -> None:
    """The size, each node's mate, and the three sets."""
    vertices, mates, bases = graph.vertices, proved.mate, proved.base
    if 2 * engine.matching_size() != graph.n - mates.count(NONE):
        raise refuted("matching_size")
    even: list[int] = []
    odd: list[int] = []
    rest: list[int] = []
    for x in range(graph.n):
        if engine.mate(vertices[x]) != (None if mates[x] == NONE else vertices[mates[x]]):
            raise refuted("mate", x)
        (even if bases[x] >= 0 else odd if bases[x] == _ODD else rest).append(vertices[x])
    for shown, wanted in zip(engine.gallai_edmonds(vertices), (even, odd, rest), strict=True):
        if shown != wanted and set(shown) != set(wanted):
            raise refuted("gallai_edmonds")
