"""Spanning forests of a fixed graph, for bulk loading."""

from __future__ import annotations


def adjacency(n: int, edges: list[tuple[int, int]]) -> list[list[int]]:
    """The neighbours of each of the vertices 0..n-1."""
    around: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    return around


def breadth_first_forest(n: int, edges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """A spanning forest as (parent, child) pairs, each parent reached before its children.

    Breadth first, because most edges of a shallow tree cut off only a small part of it.
    """
    around = adjacency(n, edges)
    reached = [False] * n
    forest: list[tuple[int, int]] = []
    for root in range(n):
        if reached[root]:
            continue
        reached[root] = True
        queue = [root]
        for parent in queue:
            for child in around[parent]:
                if not reached[child]:
                    reached[child] = True
                    forest.append((parent, child))
                    queue.append(child)
    return forest
