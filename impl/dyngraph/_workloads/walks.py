"""Endless seeded walks on large graphs, at a few microseconds a step."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import Any

from dyngraph._registry import ProblemEntry
from dyngraph._traces.trace import AnyEdge
from dyngraph._workloads.edges import ALL_WEIGHTS, EdgeMaker, random_options
from dyngraph._workloads.shapes import SHAPES
from dyngraph_spec.problems import Gives, Takes

Call = tuple[str, tuple[Any, ...]]
"""A word of a trace, and its arguments."""

_COMPARABLE = (Gives.BOOLEAN, Gives.NUMBER, Gives.WEIGHT)
_LONGEST_BURST = 8
_NEARBY = 6
_MOST_GROWN = 3000


class Walk:
    """A shape on shuffled nodes, then phases of updates. It depends only on its arguments.

    A step is an update and the queries that follow it. In one walk in four it has several updates,
    since an engine that works only when asked must also meet those. A `decremental` walk only
    removes edges, and ends with the last.
    """

    def __init__(self, problem: ProblemEntry, n: int, seed: int, decremental: bool) -> None:
        rng = self._rng = Random(f"{seed} {n}")
        self.n, self._decremental = n, decremental
        self.options = random_options(problem, rng)
        self._maker = EdgeMaker(rng, problem.graph_type, self.options, ALL_WEIGHTS)
        self._queries = [
            (query.name, query.takes)
            for query in problem.queries
            if query.checker is None and query.gives in _COMPARABLE
        ]
        self._burst = rng.choice((1, 1, 1, _LONGEST_BURST))
        names = self._names = rng.sample(range(n), n) if rng.random() < 0.7 else list(range(n))
        shape = self._maker.shape(rng.choice(list(SHAPES)), n)
        edges = [(names[edge[0]], names[edge[1]], *edge[2:]) for edge in shape]
        is_grown = not decremental and n <= _MOST_GROWN and rng.random() < 0.2
        self.edges: list[AnyEdge] = [] if is_grown else edges
        self._up, self._down = list(self.edges), edges if is_grown else []

    def steps(self) -> Iterator[tuple[int, list[Call]]]:
        """Each with its number of updates. The first has none, and so ends the bulk load."""
        yield 0, self._asked([], 0, self.n - 1)
        calls: list[Call] = []
        random, burst = self._rng.random, self._burst
        for call in self._updates():
            calls.append(call)
            if len(call[1]) > 1 and random() * burst < 1:
                yield len(calls), self._asked(calls, *call[1][:2])
                calls = []

    def _asked(self, calls: list[Call], u: int, v: int) -> list[Call]:
        """Add each query, about the nodes just updated and about random ones."""
        random, n, up = self._rng.random, self.n, self._up
        for name, takes in self._queries:
            if takes is Takes.PAIR:
                calls += (name, (u, v)), (name, (int(random() * n), int(random() * n)))
            elif takes is Takes.NODE:
                calls += (name, (u,)), (name, (int(random() * n),))
            elif takes is Takes.NOTHING:
                calls.append((name, ()))
            elif up:
                calls.append((name, up[int(random() * len(up))][:2]))
        return calls

    def _updates(self) -> Iterator[Call]:
        rng = self._rng
        phases = (self._outage, self._outage, self._halving, self._toggling, self._rewiring)
        while self._up or not self._decremental:
            # The phases that scan every edge must not take most of the time.
            length = max(int(self.n ** rng.random()), self.n // 20)
            if self._decremental:
                yield from rng.choice((self._halving, self._failures))(length)
                continue
            yield from self._repairs(len(self._down))
            yield from rng.choice(phases)(length)
            if rng.random() < 0.2:
                yield from self._reborn(rng.randrange(self.n))

    def _moved(self, source: list[AnyEdge], target: list[AnyEdge]) -> AnyEdge:
        at = int(self._rng.random() * len(source))
        source[at], source[-1] = source[-1], source[at]
        target.append(source.pop())
        return target[-1]

    def _failures(self, count: int) -> Iterator[Call]:
        for _ in range(min(count, len(self._up))):
            yield "remove_edge", self._moved(self._up, self._down)

    def _repairs(self, count: int) -> Iterator[Call]:
        for _ in range(count):
            yield "add_edge", self._moved(self._down, self._up)

    def _outage(self, length: int) -> Iterator[Call]:
        """Some edges are down, and then others in their place."""
        yield from self._failures(int(length ** self._rng.random()) - 1)
        for _ in range(length if self._up else 0):
            yield "remove_edge", self._moved(self._up, self._down)
            yield "add_edge", self._moved(self._down, self._up)

    def _toggling(self, length: int) -> Iterator[Call]:
        """A few edges go and come back, again and again."""
        yield from self._failures(3)
        for _ in range(length // 8 + 1):
            for word in ("add_edge", "remove_edge"):
                yield from ((word, edge) for edge in self._down)

    def _rewiring(self, length: int) -> Iterator[Call]:
        """New edges, self-loops and parallel ones among them. Mostly the old shape then returns."""
        rng, n = self._rng, self.n
        span, added = rng.choice((_NEARBY, n)), []
        for _ in range(int(length ** rng.random())):
            place = rng.randrange(n)
            other = self._names[(place + rng.randrange(span)) % n]
            added.append(self._maker.between(self._names[place], other))
            yield "add_edge", added[-1]
            yield from self._failures(1)
        if rng.random() < 0.1:
            self._up += added
            del self._down[: len(added)]
        else:
            yield from (("remove_edge", edge) for edge in rng.sample(added, len(added)))

    def _halving(self, length: int) -> Iterator[Call]:
        """Cut off a stretch of the shape, then half of that, and so on, which raises levels."""
        first, width, depth, up = 0, self.n, [0] * self.n, self._up
        while width := width // 2:
            first += self._rng.choice((0, width))
            for v in self._names[first : first + width]:
                depth[v] += 1
        crossing = [
            (min(depth[edge[0]], depth[edge[1]]), at)
            for at, edge in enumerate(up)
            if depth[edge[0]] != depth[edge[1]]
        ]
        places = [at for _, at in sorted(crossing)[:length]]
        cut = [up[at] for at in places]
        for at in sorted(places, reverse=True):
            up[at] = up[-1]
            up.pop()
        self._down += cut
        yield from (("remove_edge", edge) for edge in cut)

    def _reborn(self, v: int) -> Iterator[Call]:
        """A node goes with its edges, and comes back for them."""
        self._down += [edge for edge in self._up if v in (edge[0], edge[1])]
        self._up[:] = [edge for edge in self._up if v not in (edge[0], edge[1])]
        yield from (("remove_node", (v,)), ("add_node", (v,)))
