"""Named simple graphs on the nodes 0..n-1, each hard for some algorithm."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from math import isqrt
from random import Random

from dyngraph_spec.graph import Edge, ordered


def path(n: int, rng: Random) -> list[Edge]:
    """Every edge is a bridge, and the tree is as deep as can be."""
    return [(v - 1, v) for v in range(1, n)]


def cycle(n: int, rng: Random) -> list[Edge]:
    """One edge covers all the others."""
    return path(n, rng) + [(0, n - 1)] * (n > 2)


def star(n: int, rng: Random) -> list[Edge]:
    """One node has every edge."""
    return [(0, v) for v in range(1, n)]


def wheel(n: int, rng: Random) -> list[Edge]:
    """A star whose leaves form a cycle."""
    return star(n, rng) + [(u + 1, v + 1) for u, v in cycle(n - 1, rng)]


def ladder(n: int, rng: Random) -> list[Edge]:
    """Two long paths joined by rungs: short cycles all along a deep tree."""
    return [(v - 2, v) for v in range(2, n)] + [(v - 1, v) for v in range(1, n, 2)]


def band(n: int, rng: Random) -> list[Edge]:
    """Each node is joined to the next three, so every stretch of it is dense."""
    return [(v - gap, v) for gap in (1, 2, 3) for v in range(gap, n)]


def grid(n: int, rng: Random) -> list[Edge]:
    """A square grid, whose last row may be short."""
    width = max(isqrt(n), 1)
    return [(v - 1, v) for v in range(n) if v % width] + [(v - width, v) for v in range(width, n)]


def cliques(n: int, rng: Random) -> list[Edge]:
    """Small cliques, each sharing one node with those before it."""
    edges: list[Edge] = []
    used = 1
    while used < n:
        size = min(rng.randint(1, 4), n - used)
        edges += combinations([rng.randrange(used), *range(used, used + size)], 2)
        used += size
    return edges


def random_edges(n: int, m: int, rng: Random) -> list[Edge]:
    """`m` distinct random edges, or all there are."""
    edges: dict[Edge, None] = {}
    while len(edges) < min(m, n * (n - 1) // 2):
        u, v = rng.randrange(n), rng.randrange(n)
        if u != v:
            edges[ordered(u, v)] = None
    return list(edges)


def sparse(n: int, rng: Random) -> list[Edge]:
    """A random graph with as many edges as nodes: many components and many bridges."""
    return random_edges(n, n, rng)


def random(n: int, rng: Random) -> list[Edge]:
    """A random graph with twice as many edges as nodes."""
    return random_edges(n, 2 * n, rng)


def handle(last: int) -> list[Edge]:
    """A cycle on the nodes 0..last, with `last` opposite 0. Below three nodes, no edge."""
    return [(max(v - 2, 0), v) for v in range(1, last + 1)] + [(last - 1, last)] if last > 1 else []


def ring(n: int, k: int) -> list[Edge]:
    """Each node is joined to the next k/2 around a circle, rounded up: k-connected if n > k."""
    gaps = range(1, (k + 1) // 2 + 1)
    return sorted({ordered(v, (v + gap) % n) for v in range(n) for gap in gaps if gap % n})


def joined_rings(n: int, k: int, rng: Random) -> list[Edge]:
    """Two rings and about k edges between them: a small cut that no degree gives away."""
    half = n // 2
    edges = ring(half, k) + [(half + u, half + v) for u, v in ring(n - half, k)]
    links = rng.randint(k - 1, k + 2) if half else 0
    return edges + [(rng.randrange(half), rng.randrange(half, n)) for _ in range(links)]


SHAPES: dict[str, Callable[[int, Random], list[Edge]]] = {
    shape.__name__: shape
    for shape in (path, cycle, star, wheel, ladder, band, grid, cliques, sparse, random)
}
