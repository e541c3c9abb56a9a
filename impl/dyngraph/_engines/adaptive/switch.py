"""A quick engine while it keeps within a polylogarithmic budget, and a guaranteed one otherwise.

The quick engine starts with an allowance of rate · (n + m) / 32 steps, and each call adds `rate`.
When it has spent more, the guaranteed engine is loaded; after O(n + m) updates, the quick one gets
another try. Those updates pay for both loads and for the head start. So the amortized cost is that
of the guaranteed engine, plus `rate`.
"""

from __future__ import annotations

from typing import Any, Generic, NamedTuple, TypeVar, cast

from dyngraph._engines.interface import Engine, Pair
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.invariants.rooted_forest import Budget

E = TypeVar("E", bound=Engine)


class Terms(NamedTuple):
    """The steps that a call earns, and the updates for each edge and vertex between two tries."""

    rate: int
    patience: float = 4


class Switch(Generic[E]):
    """A subclass builds the two engines, and puts each query to `current()`."""

    def __init__(self, n: int, edges: list[Pair], terms: Terms) -> None:
        self._n = n
        self._rate = terms.rate
        self._patience = terms.patience
        self._updates_left = 0
        self._counts = {"work": 0, "fallbacks": 0, "retries": 0}
        self._quick: ShallowForest[Any] | None = None
        self._engine: E = self._start_quick(edges)
        self._enforce_budget()

    def build_quick(self, n: int, edges: list[Pair], allowance: int) -> ShallowForest[Any]:
        raise NotImplementedError

    def build_guaranteed(self, n: int, edges: list[Pair]) -> E:
        raise NotImplementedError

    def current(self) -> E:
        """The engine for one call."""
        self._enforce_budget()
        if (quick := self._quick) is not None:
            quick.allowance += self._rate
        return self._engine

    def insert(self, u: int, v: int) -> None:
        self.current().insert(u, v)
        self._updated()

    def delete(self, u: int, v: int) -> None:
        self.current().delete(u, v)
        self._updated()

    def edges(self) -> list[Pair]:
        return self._engine.edges()

    def counters(self) -> dict[str, int]:
        now = self._engine.counters()
        return self._counts | {name: self._counts.get(name, 0) + now[name] for name in now}

    def snapshot(self) -> list[object]:
        quick = self._quick
        spent = None if quick is None else (quick.work, quick.allowance)
        return [Budget(self._n, len(self.edges()), spent), *self._engine.snapshot()]

    def _updated(self) -> None:
        if self._quick is None:
            self._updates_left -= 1
            if self._updates_left <= 0:
                self._retire("retries")
                self._engine = self._start_quick(self.edges())
        self._enforce_budget()

    def _start_quick(self, edges: list[Pair]) -> E:
        head_start = self._rate * (self._n + len(edges)) // 32
        self._quick = self.build_quick(self._n, edges, head_start)
        return cast(E, self._quick)

    def _enforce_budget(self) -> None:
        quick = self._quick
        if quick is not None and quick.work > quick.allowance:
            edges = self.edges()
            self._retire("fallbacks")
            self._quick = None
            self._engine = self.build_guaranteed(self._n, edges)
            self._updates_left = int(self._patience * (self._n + len(edges)))

    def _retire(self, reason: str) -> None:
        self._counts = self.counters()
        self._counts[reason] += 1
