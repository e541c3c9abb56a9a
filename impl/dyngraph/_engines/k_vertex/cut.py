"""The static test: a cut of fewer than k vertices, by Even's method with augmenting paths.

A small cut separates two of the first k vertices, or else a later vertex from all those before it
that are not in the cut. That is O(k^2 + n) flows of at most k searches each.
"""

from __future__ import annotations

from dyngraph._support.heap import Meter
from dyngraph._support.scatter import scattered


def small_vertex_cut(edges: list[tuple[int, int]], k: int, meter: Meter) -> list[int] | None:
    """Fewer than k vertices that separate some of the ends of `edges`; none if they are apart.

    >>> small_vertex_cut([(0, 1), (1, 2), (2, 0), (2, 3)], 2, Meter())
    [2]
    """
    around: dict[int, list[int]] = {}
    for u, v in edges:
        around.setdefault(u, []).append(v)
        around.setdefault(v, []).append(u)
    order = scattered(around)
    if order and len(_Search(around, order[0], set(), {}, meter).left) < len(order):
        return []
    earlier: set[int] = set()
    for at, source in enumerate(order):
        if at >= k:
            fans = [earlier]
        else:
            adjacent = set(around[source])
            fans = [set(around[other]) for other in order[:at] if other not in adjacent]
        for sinks in fans:
            cut = _blocking_cut(around, source, sinks, k, meter)
            if cut is not None:
                return cut
        earlier.add(source)
    return None


def _blocking_cut(
    around: dict[int, list[int]], source: int, sinks: set[int], k: int, meter: Meter
) -> list[int] | None:
    """Fewer than k vertices that meet every path from `source` to a sink, if there are so few."""
    fed_by: dict[int, int] = {}
    for _ in range(min(k, len(around))):
        search = _Search(around, source, sinks, fed_by, meter)
        if search.sink is None:
            return [v for v in search.entered if v not in search.left]
        v = search.sink
        while v != source:
            before = search.entered[v]
            if before == v:
                del fed_by[v]
            else:
                fed_by[v] = before
            v = search.left[before]
    return None


class _Search:
    """A search for an augmenting path, where each vertex is an entrance and an exit.

    `fed_by` has each vertex on a path so far, with the one before it. `entered[v]` is the vertex
    whose exit led to the entrance of v, and `left[v]` the one whose entrance led to its exit.
    """

    def __init__(
        self,
        around: dict[int, list[int]],
        source: int,
        sinks: set[int],
        fed_by: dict[int, int],
        meter: Meter,
    ) -> None:
        self.entered = {source: source}
        self.left = {source: source}
        self.sink: int | None = None
        queue = [source]
        for u in queue:
            for v in [*around[u], u] if u in fed_by else around[u]:
                meter.work += 1
                if v in self.entered:
                    continue
                self.entered[v] = u
                if v in sinks and v not in fed_by:
                    self.sink = v
                    return
                onward = fed_by.get(v, v)
                if onward not in self.left:
                    self.left[onward] = v
                    queue.append(onward)
