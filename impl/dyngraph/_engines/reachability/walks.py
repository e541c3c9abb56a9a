"""From a walk to a path."""

from __future__ import annotations


def without_loops(walk: list[int]) -> list[int]:
    """A path with the ends of `walk`, along some of its arcs. A vertex may follow itself."""
    last_visit = {v: at for at, v in enumerate(walk)}
    path: list[int] = []
    at = 0
    while at < len(walk):
        path.append(walk[at])
        at = last_visit[walk[at]] + 1
    return path
