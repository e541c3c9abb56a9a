"""Give the edges of a workload what its problem needs: directions, weights, and density for k."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count, repeat
from random import Random
from typing import Any

from dyngraph._registry import ProblemEntry
from dyngraph._traces.trace import AnyEdge, Options
from dyngraph._workloads.shapes import SHAPES, joined_rings, ring
from dyngraph_spec.graph import Edge, Graph, Multigraph, Weight

_LARGEST_OPTION = 4

Weights = Callable[[Random], Iterator[Weight]]


def _drawn_from(*weights: Weight) -> Weights:
    return lambda rng: iter(lambda: rng.choice(weights), None)


SMALL_WHOLE_WEIGHTS: tuple[Weights, ...] = (
    lambda rng: repeat(1),
    _drawn_from(*range(-2, 3)),
    _drawn_from(*range(10)),
    _drawn_from(*range(-999, 1000)),
    lambda rng: count(),
    lambda rng: count(20, -1),
)
"""Ties, signs, and new edges that are always heaviest or lightest. Any port can sum them."""

ALL_WEIGHTS = (
    *SMALL_WHOLE_WEIGHTS,
    _drawn_from(0.1, 0.2, 0.3, -0.7, 2.5, 1, 1.0, 1e-9, 1e16, -1e16),
    lambda rng: iter(lambda: rng.uniform(-1, 1), None),
    _drawn_from(*range(2**60, 2**60 + 5)),
)
"""Also floats on which a running total drifts, and ints that a float cannot tell apart."""

# A shape lists each edge with its lesser end first.
_ORIENTATIONS: tuple[Callable[[int, int, Random], list[Edge]], ...] = (
    lambda u, v, rng: [(u, v)],  # acyclic, with the longest paths
    lambda u, v, rng: [(u, v) if v == u + 1 else (v, u)],  # one long path, and ways back
    lambda u, v, rng: [(u, v), (v, u)],
    lambda u, v, rng: [rng.choice(((u, v), (v, u)))],
    lambda u, v, rng: [(u, v)] + [(v, u)] * (rng.random() < 0.3),
)


def random_options(problem: ProblemEntry, rng: Random) -> Options:
    """A small value for each of the problem's options."""
    return tuple((name, rng.randint(1, _LARGEST_OPTION)) for name in problem.options)


class EdgeMaker:
    """Makes the edges of one case, for one kind of graph.

    Makers of one `style` choose the same kind of weights, density and directions at any size.
    """

    def __init__(
        self,
        rng: Random,
        graph_type: type[Graph[Any]] = Multigraph,
        options: Options = (),
        weights: tuple[Weights, ...] = SMALL_WHOLE_WEIGHTS,
        style: str = "",
    ) -> None:
        self._rng = rng
        self._style = style
        self._directed = graph_type.directed
        self._k = dict(options).get("k")
        self._weights = (
            self._chooser("weights").choice(weights)(rng) if graph_type.weighted else None
        )

    def between(self, u: int, v: int) -> AnyEdge:
        """A new edge from `u` to `v`."""
        return (u, v) if self._weights is None else (u, v, next(self._weights))

    def parallel_to(self, edge: AnyEdge) -> AnyEdge:
        """Another edge with the same ends. Its direction or its weight may differ."""
        u, v = edge[:2]
        if self._directed:
            return self._rng.choice(((u, v), (v, u)))
        if self._weights is None or self._rng.random() < 0.3:
            return (v, u, *edge[2:])
        return self.between(v, u)

    def from_either_end(self, edge: AnyEdge) -> AnyEdge:
        """The same edge, with its ends in random order unless it is directed."""
        if self._directed or self._rng.choice((True, False)):
            return edge
        return (edge[1], edge[0], *edge[2:])

    def shape(self, name: str, n: int) -> list[AnyEdge]:
        """The edges of one of `SHAPES`, or of a graph near the threshold k in its place."""
        return self.fitted(SHAPES[name](n, self._rng), n)

    def fitted(self, pairs: list[Edge], n: int) -> list[AnyEdge]:
        """`pairs` as edges of this kind of graph, or a graph near the threshold k instead."""
        rng = self._rng
        if self._k is not None:
            # Few shapes are 3-connected and none is 4-connected.
            thickened = [pair for pair in pairs for _ in range(rng.randint(1, self._k + 1))]
            dense = ring(n, self._k), joined_rings(n, self._k, self._chooser("links"))
            pairs = self._chooser("density").choice((pairs, thickened, *dense))
        if self._directed:
            orient = self._chooser("directions").choice(_ORIENTATIONS)
            pairs = [arc for u, v in pairs for arc in orient(u, v, rng)]
        return [self.between(u, v) for u, v in pairs]

    def _chooser(self, matter: str) -> Random:
        return Random(f"{self._style} {matter}") if self._style else self._rng
