"""Place the nodes of a small graph so that distances on the page follow distances in the graph."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from math import sqrt
from random import Random

from dyngraph_spec.graph import Edge, components, neighbours

_ROUNDS = 30
_LAST_STEP = 0.05
_CLEARANCE = 0.3
_SMALL = 30
_TRIES_IF_SMALL = 8


def layout(nodes: Iterable[int], edges: Sequence[Edge]) -> dict[int, complex]:
    """A point for each node, with an edge about 1 long. Components stand in rows, largest first."""
    around = neighbours(edges)
    parts = sorted(map(sorted, components(edges, nodes)), key=lambda part: (-len(part), part))
    drawn = [_best_layout(part, around) for part in parts]
    extents = [extent(points.values()) + 0.8 + 0.8j for points in drawn]
    row_width = max([5, 1.3 * sqrt(sum(size.real * size.imag for size in extents))])
    placed: dict[int, complex] = {}
    x = y = row_height = 0.0
    for points, size in zip(drawn, extents, strict=True):
        if x and x + size.real > row_width:
            x, y, row_height = 0, y + row_height, 0
        placed |= {v: point + complex(x, y) for v, point in points.items()}
        x, row_height = x + size.real, max(row_height, size.imag)
    return placed


def extent(points: Iterable[complex]) -> complex:
    """The far corner of a box that starts at 0 and holds `points`."""
    every = [0j, *points]
    return complex(max(p.real for p in every), max(p.imag for p in every))


def _distances(around: Mapping[int, list[int]], start: int) -> dict[int, int]:
    distance, queue = {start: 0}, [start]
    for u in queue:
        for v in around[u]:
            if v not in distance:
                distance[v] = distance[u] + 1
                queue.append(v)
    return distance


def _best_layout(nodes: list[int], around: Mapping[int, list[int]]) -> dict[int, complex]:
    distance = {v: _distances(around, v) for v in nodes}
    pairs = [(u, v, distance[u][v]) for u, v in combinations(nodes, 2)]
    edges = [(u, v) for u, v, length in pairs if length == 1]

    def badness(points: dict[int, complex]) -> float:
        stress = sum((abs(points[u] - points[v]) / length - 1) ** 2 for u, v, length in pairs)
        return stress + sum(
            gap(points[w], points[u], points[v]) < _CLEARANCE
            for u, v in edges
            for w in nodes
            if w not in (u, v)
        )

    tries = range(_TRIES_IF_SMALL if len(nodes) <= _SMALL else 1)
    layouts = [_relaxed(nodes, list(pairs), Random(seed)) for seed in tries]
    return _lying_flat(min(layouts, key=badness) if len(layouts) > 1 else layouts[0])


def gap(point: complex, start: complex, end: complex) -> float:
    """The distance from a point to a segment."""
    along = ((point - start) / (end - start or 1)).real
    return abs(point - start - min(max(along, 0), 1) * (end - start))


def _relaxed(
    nodes: list[int], pairs: list[tuple[int, int, int]], rng: Random
) -> dict[int, complex]:
    """Minimise stress by moving one pair at a time towards its distance, in ever smaller steps."""
    points = {v: complex(rng.random(), rng.random()) for v in nodes}
    first_step = max((length for _, _, length in pairs), default=1) ** 2
    for done in range(_ROUNDS):
        step = first_step * (_LAST_STEP / first_step) ** (done / (_ROUNDS - 1))
        rng.shuffle(pairs)
        for u, v, length in pairs:
            apart = points[u] - points[v] or 1e-6
            move = min(step / length**2, 1) * (1 - length / abs(apart)) / 2 * apart
            points[u] -= move
            points[v] += move
    return points


def _lying_flat(points: dict[int, complex]) -> dict[int, complex]:
    """Turn the long axis level, and move the corner to 0."""
    centre = sum(points.values()) / len(points)
    turn = rect(1, -phase(sum((point - centre) ** 2 for point in points.values())) / 2)
    turned = {v: point * turn for v, point in points.items()}
    corner = complex(min(p.real for p in turned.values()), min(p.imag for p in turned.values()))
    return {v: point - corner for v, point in turned.items()}
