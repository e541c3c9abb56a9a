"""The minimum spanning forest of a fixed graph, for bulk loading."""

from __future__ import annotations

KeyedEdge = tuple[int, int, int]
"""Two ends and a key. No two edges of a graph share a key, so its minimum forest is unique."""


def kruskal(edges: list[KeyedEdge]) -> set[int]:
    """The keys of the minimum spanning forest. O(m log m).

    >>> sorted(kruskal([(0, 1, 7), (1, 2, 5), (2, 0, 6)]))
    [5, 6]
    """
    ends = {key: (u, v) for u, v, key in edges}
    leaders: dict[int, int] = {}
    forest: set[int] = set()
    for key in sorted(ends):
        u, v = ends[key]
        u, v = _leader(leaders, u), _leader(leaders, v)
        if u != v:
            leaders[u] = v
            forest.add(key)
    return forest


def _leader(leaders: dict[int, int], v: int) -> int:
    while v in leaders:
        above = leaders[v]
        leaders[v] = leaders.get(above, above)
        v = leaders[v]
    return v
