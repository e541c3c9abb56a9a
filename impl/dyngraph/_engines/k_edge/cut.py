"""The static test: a cut of fewer than k edges, by augmenting paths.

Any cut has a first vertex on its far side, so it is enough to separate each vertex from all those
before it. That takes at most k searches a vertex, so O(knm) in all.
"""

from __future__ import annotations

from dyngraph._support.heap import Meter
from dyngraph._support.scatter import scattered


def small_edge_cut(
    edges: list[tuple[int, int]], k: int, meter: Meter
) -> list[tuple[int, int]] | None:
    """Fewer than k edges that separate some of the ends of `edges`; none if they are apart already.

    >>> small_edge_cut([(0, 1), (1, 2), (2, 0), (2, 3)], 2, Meter())
    [(2, 3)]
    """
    incident: dict[int, list[int]] = {}
    for at, (u, v) in enumerate(edges):
        incident.setdefault(u, []).append(at)
        incident.setdefault(v, []).append(at)
    order = scattered(incident)
    if order and _augment(edges, incident, order[0], set(), {}, meter) != set(order):
        return []
    earlier = set(order[:1])
    for source in order[1:]:
        leaves_from: dict[int, int] = {}
        for _ in range(min(k, len(edges) + 1)):
            side = _augment(edges, incident, source, earlier, leaves_from, meter)
            if side is not None:
                return [(u, v) for u, v in edges if (u in side) != (v in side)]
        earlier.add(source)
    return None


def _augment(
    edges: list[tuple[int, int]],
    incident: dict[int, list[int]],
    source: int,
    sinks: set[int],
    leaves_from: dict[int, int],
    meter: Meter,
) -> set[int] | None:
    """Send one more unit to a sink, or else return all that `source` can still reach.

    `leaves_from` has each edge that carries a unit, with the end where the unit enters it.
    """
    reached_by = {source: -1}
    queue = [source]
    for u in queue:
        for at in incident[u]:
            meter.work += 1
            v = edges[at][0] + edges[at][1] - u
            if v in reached_by or leaves_from.get(at) == u:
                continue
            reached_by[v] = at
            queue.append(v)
            if v in sinks:
                while v != source:
                    step = reached_by[v]
                    v = edges[step][0] + edges[step][1] - v
                    if leaves_from.pop(step, None) is None:
                        leaves_from[step] = v
                return None
    return set(queue)
