"""The certificate `MinimumForest`. Weights are `Any`: compiled code would round `int | float`."""

from __future__ import annotations

from math import fsum
from typing import Any, Protocol

from dyngraph._engines.interface import Triple, Weight
from dyngraph._engines.witnesses.connectivity import SearchForest, shown_forest
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.exact import term
from dyngraph._support.native import i32, vec
from dyngraph_spec.certificates import verify
from dyngraph_spec.certificates.msf import MinimumForest
from dyngraph_spec.problems.msf import exact_sum


class ForestQueries(Protocol):
    def total_weight(self) -> Weight: ...
    def connected(self, u: int, v: int) -> bool: ...
    def path(self, u: int, v: int) -> list[int] | None: ...
    def bottleneck(self, u: int, v: int) -> Triple | None: ...


def forest_fields(
    graph: NumberedGraph, recorded: dict[int, list[Any]], forest: list[Any]
) -> dict[str, Any]:
    """For an engine's own forest. `recorded` has the weights of the copies in each slot."""
    weights: list[Any] = []
    for slot in range(graph.table.slots):
        if graph.table.copies[slot]:
            weights.extend(recorded[slot])
    rooted = shown_forest(graph, [(a, b) for a, b, _ in forest])
    ints: list[int] = []
    floats: list[int] = []
    weight_at: list[Any] = [None] * graph.n
    for a, b, weight in forest:
        x, y = graph.number[a], graph.number[b]
        lower = x if rooted.depth[x] > rooted.depth[y] else y
        rooted.link[lower] = _copy_weighing(graph, weights, rooted.link[lower], weight)
        weight_at[lower] = weight
        (floats if isinstance(weight, float) else ints).append(lower)
    merges = _Merges(graph, rooted, sorted(ints + floats, key=weight_at.__getitem__))
    return {"kind": "MinimumForest", "weights": weights, **rooted.fields(), **merges.fields()}


def _copy_weighing(graph: NumberedGraph, weights: list[Any], first: int, weight: Any) -> int:
    for edge in range(first, first + graph.table.copies[graph.slots[first]]):
        if _is_same(weights[edge], weight):
            return edge
    raise refuted("spanning_forest")


def _is_same(weight: Any, other: Any) -> bool:
    return type(weight) is type(other) and bool(weight == other)


class _Merges:
    """Kruskal's algorithm on the links of the nodes in `order`.

    Its union-find compresses no path, so it tells in O(log n) which merge first joined two nodes.
    """

    def __init__(self, graph: NumberedGraph, rooted: SearchForest, order: list[int]) -> None:
        n = graph.n
        self._graph, self._rooted, self._order = graph, rooted, order
        self._leader, self._led_since = filled(n, NONE), filled(n, n)
        self._left, self._right = filled(n, NONE), filled(n, NONE)
        self._start, self._middle, self._stop = filled(n, 0), filled(n, 0), filled(n, 0)
        self._place = filled(n, NONE)
        self._merge_all()
        self._lay_out()

    def _merge_all(self) -> None:
        """Each cluster is measured from 0 for now."""
        size, cluster = filled(self._graph.n, 1), filled(self._graph.n, NONE)
        for time, v in enumerate(self._order):
            a, b = self._graph.edges[self._rooted.link[v]]
            a, b = self._top(a), self._top(b)
            self._left[v], self._right[v] = cluster[a], cluster[b]
            self._middle[v], self._stop[v] = size[a], size[a] + size[b]
            if size[a] < size[b]:
                a, b = b, a
            self._leader[b], self._led_since[b] = a, time
            size[a], cluster[a] = self._stop[v], v

    def _top(self, v: int) -> int:
        while self._leader[v] != NONE:
            v = self._leader[v]
        return v

    def _lay_out(self) -> None:
        is_half, taken = filled(self._graph.n, 0), 0
        for v in reversed(self._order):
            if not is_half[v]:
                self._start[v] = taken
                taken += self._stop[v]
            self._middle[v] += self._start[v]
            self._stop[v] += self._start[v]
            a, b = self._graph.edges[self._rooted.link[v]]
            self._put(self._left[v], a, self._start[v], is_half)
            self._put(self._right[v], b, self._middle[v], is_half)
        for v in range(self._graph.n):
            if self._place[v] == NONE:
                self._place[v] = taken
                taken += 1

    def _put(self, half: int, end: int, start: int, is_half: vec[i32]) -> None:
        if half == NONE:
            self._place[end] = start
        else:
            self._start[half], is_half[half] = start, 1

    def _cover(self, u: int, v: int) -> int:
        if u == v or self._rooted.root[u] != self._rooted.root[v]:
            return NONE
        time = 0
        while u != v:
            if self._led_since[u] > self._led_since[v]:
                u, v = v, u
            u, time = self._leader[u], self._led_since[u]
        return self._order[time]

    def fields(self) -> dict[str, object]:
        return {
            "place": list(self._place),
            "start": list(self._start),
            "middle": list(self._middle),
            "stop": list(self._stop),
            "left": list(self._left),
            "right": list(self._right),
            "cover": [self._cover(u, v) for u, v in self._graph.edges],
        }


def compare_forest(engine: ForestQueries, graph: NumberedGraph, proved: MinimumForest) -> None:
    """The total, each tree with the last, and each node with its parent and with its root."""
    _compare_total(engine, proved)
    trees, last = _Trees(engine, graph, proved), NONE
    for root in range(graph.n):
        if proved.root[root] == root:
            trees.compare(root)
            if last != NONE:
                _compare_apart(engine, graph, last, root)
            last = root


def _compare_total(engine: ForestQueries, proved: MinimumForest) -> None:
    weights: list[Any] = proved.weights
    terms = [weights[link] for link in proved.link if link != NONE]
    floats = [x for x in terms if isinstance(x, float)]
    ints = {x for x in weights if not isinstance(x, float)} if floats else set()
    if not ints.isdisjoint(floats):
        # An int comes before an equal float, and that settles the total's type. So the forest must
        # also be minimum for weights that break those ties.
        verify({**vars(proved), "kind": "MinimumForest", "weights": [term(x) for x in weights]})
    if not _is_same(engine.total_weight(), _sum(terms, len(floats) == len(terms) > 0)):
        raise refuted("total_weight")


def _sum(terms: list[Any], are_floats: bool) -> Any:
    """`fsum` also rounds only once, but would round each int, and gives up at any overflow."""
    try:
        return fsum(terms) if are_floats else exact_sum(terms)
    except OverflowError:
        return exact_sum(terms)


def _compare_apart(engine: ForestQueries, graph: NumberedGraph, x: int, y: int) -> None:
    u, v = graph.vertices[x], graph.vertices[y]
    if engine.connected(u, v):
        raise refuted("connected", x, y)
    if engine.path(u, v) is not None:
        raise refuted("path", x, y)
    if engine.bottleneck(u, v) is not None:
        raise refuted("bottleneck", x, y)


class _Trees:
    """Goes depth first, with the nodes from the root down to the present one in `_trail`."""

    def __init__(self, engine: ForestQueries, graph: NumberedGraph, proved: MinimumForest) -> None:
        self._engine, self._graph = engine, graph
        self._link, self._depth = proved.link, proved.depth
        self._weights: list[Any] = proved.weights
        self._trail = filled(graph.n, NONE)
        self._heaviest: list[Any] = [None] * graph.n

    def compare(self, root: int) -> None:
        graph, pending, deepest = self._graph, [root], root
        while pending:
            x = pending.pop()
            self._compare_node(x, root)
            if self._depth[x] > self._depth[deepest]:
                deepest = x
            for place in range(graph.start[x], graph.start[x + 1]):
                if self._link[graph.heads[place]] == graph.arcs[place] >> 1:
                    pending.append(graph.heads[place])
        if self._depth[deepest] > 1:
            self._compare_path(deepest, root)

    def _compare_node(self, x: int, root: int) -> None:
        depth, vertices = self._depth[x], self._graph.vertices
        self._trail[depth] = x
        if depth:
            weight, above = self._weights[self._link[x]], self._heaviest[depth - 1]
            self._heaviest[depth] = weight if depth == 1 or weight > above else above
        if not self._engine.connected(vertices[root], vertices[x]):
            raise refuted("connected", root, x)
        edge = self._engine.bottleneck(vertices[root], vertices[x])
        if not (depth == 0 if edge is None else self._is_heaviest(edge, depth)):
            raise refuted("bottleneck", root, x)
        self._compare_path(x, self._trail[max(depth - 1, 0)])

    def _is_heaviest(self, edge: Any, depth: int) -> bool:
        """Whether this is a link on the trail, and none there is heavier."""
        a, b, weight = edge
        x, y = self._graph.number[a], self._graph.number[b]
        if self._depth[x] < self._depth[y]:
            x, y = y, x
        at = self._depth[x]
        return (
            0 < at <= depth
            and self._trail[at] == x
            and self._trail[at - 1] == y
            and _is_same(weight, self._weights[self._link[x]])
            and bool(weight == self._heaviest[depth])
        )

    def _compare_path(self, lower: int, upper: int) -> None:
        vertices, x = self._graph.vertices, lower
        wanted = [vertices[x]]
        while x != upper:
            a, b = self._graph.edges[self._link[x]]
            x = a + b - x
            wanted.append(vertices[x])
        if self._engine.path(vertices[lower], vertices[upper]) != wanted:
            raise refuted("path", lower, upper)
