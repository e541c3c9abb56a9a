"""Weights above a forest that knows only distinct integer keys: their order, and an exact total."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from dyngraph._engines.interface import Triple, Weight
from dyngraph._support.exact import rank_of, term, total
from dyngraph._support.kruskal import KeyedEdge
from dyngraph.trees._minimum_forest import MinimumForest
from dyngraph_spec.invariants.keyed_forest import KeyedForest
from dyngraph_spec.invariants.weighing import Weighing

# Shifts stand for products here: compiled code aborts if Ctrl-C meets a product of long ints.
_AGE_BITS: Final = 64


def edge_key(rank: int, is_float: bool, age: int) -> int:
    """A key that orders edges by weight, then ints before floats, then older before newer.

    pre: 0 <= age < 2**64
    post: __return__ // 2**65 == rank
    post: __return__ % 2**65 == age + (2**64 if is_float else 0)
    """
    return (((rank << 1) + (1 if is_float else 0)) << _AGE_BITS) + age


class WeightedForest:
    """A weighted multigraph on 0..n-1, whose forest is kept by whatever `build` makes."""

    def __init__(
        self, n: int, edges: list[Triple], build: Callable[[int, list[KeyedEdge]], MinimumForest]
    ) -> None:
        self._edges: dict[int, Triple] = {}
        self._copies: dict[tuple[int, int, int], list[int]] = {}
        self._age = 0
        self._in_forest: dict[int, None] = {}
        self._terms = 0
        self._forest = build(n, [(u, v, self._record(u, v, weight)) for u, v, weight in edges])
        for key in self._edges:
            if self._forest.in_forest(key):
                self._count(key, +1)

    def insert(self, u: int, v: int, weight: Weight) -> None:
        key = self._record(u, v, weight)
        left_out = self._forest.insert(u, v, key)
        if left_out != key:
            self._count(key, +1)
            if left_out is not None:
                self._count(left_out, -1)

    def delete(self, u: int, v: int, weight: Weight) -> None:
        """Remove the newest copy of that weight, which is in the forest only if it is the last."""
        name = _name(u, v, weight)
        key = self._copies[name].pop()
        if not self._copies[name]:
            del self._copies[name]
        replacement = self._forest.delete(key)
        if key in self._in_forest:
            self._count(key, -1)
        if replacement is not None:
            self._count(replacement, +1)
        del self._edges[key]

    def _record(self, u: int, v: int, weight: Weight) -> int:
        name = _name(u, v, weight)
        self._age += 1
        key = name[2] + self._age
        self._copies.setdefault(name, []).append(key)
        self._edges[key] = (name[0], name[1], weight)
        return key

    def _count(self, key: int, change: int) -> None:
        weight = term(self._edges[key][2])
        if change > 0:
            self._terms += weight
            self._in_forest[key] = None
        else:
            self._terms -= weight
            del self._in_forest[key]

    def total_weight(self) -> Weight:
        return total(self._terms)

    def spanning_forest(self) -> list[Triple]:
        return [self._edges[key] for key in self._in_forest]

    def connected(self, u: int, v: int) -> bool:
        return self._forest.connected(u, v)

    def path(self, u: int, v: int) -> list[int] | None:
        return self._forest.paths().path(u, v) if self.connected(u, v) else None

    def bottleneck(self, u: int, v: int) -> Triple | None:
        heaviest = self._forest.paths().maximum(u, v) if self.connected(u, v) else None
        return None if heaviest is None else self._edges[heaviest.cost]

    def edges(self) -> list[Triple]:
        return list(self._edges.values())

    def counters(self) -> dict[str, int]:
        return self._forest.counters()

    def snapshot(self) -> list[object]:
        parts = self._forest.snapshot()
        forest = parts[0]
        assert isinstance(forest, KeyedForest)
        weighed = tuple(self._edges.items())
        return [*parts, Weighing(forest, weighed, frozenset(self._in_forest), self.total_weight())]


def _name(u: int, v: int, weight: Weight) -> tuple[int, int, int]:
    """What the copies of an edge that have one weight share."""
    return min(u, v), max(u, v), edge_key(rank_of(weight), isinstance(weight, float), 0)
