"""What an engine is, and how one is listed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

Weight = int | float
Pair = tuple[int, int]
Triple = tuple[int, int, Weight]
Uniform = Callable[[], float]
"""An engine's only source of randomness: each call gives a number in [0, 1)."""


class AnyEngine(Protocol):
    """One algorithm over the vertices 0..n-1. It is given only valid updates, and no self-loop."""

    def edges(self) -> list[Any]:
        """The edges that it holds."""

    def counters(self) -> dict[str, int]:
        """Its elementary steps so far, as "work", and how often each notable branch ran."""

    def snapshot(self) -> list[object]:
        """Its state as frozen values that the spec has laws for. Changes nothing.

        The first value is the abstract state. Values that have laws across an update come first.
        """


class Engine(AnyEngine, Protocol):
    """An engine without weights. In a directed problem its edges lead from `u` to `v`.

    It is given no more parallel copies of an edge than can matter to its problem.
    """

    def insert(self, u: int, v: int) -> None:
        """Add an edge."""

    def delete(self, u: int, v: int) -> None:
        """Remove one copy of an edge."""

    def edges(self) -> list[Pair]:
        """The edges that it holds."""


class WeightedEngine(AnyEngine, Protocol):
    """An engine for undirected edges with finite weights. It is given every parallel copy."""

    def insert(self, u: int, v: int, weight: Weight) -> None:
        """Add an edge."""

    def delete(self, u: int, v: int, weight: Weight) -> None:
        """Remove one copy of an edge that has this weight."""

    def edges(self) -> list[Triple]:
        """The edges that it holds."""


class Growing(Protocol):
    """An engine whose n is not fixed."""

    def grow(self, n: int) -> None:
        """Add isolated vertices until there are `n`."""


class Counting(Protocol):
    """An engine that keeps count of its problem's cuts: bridges, or articulation points."""

    def number_of_cuts(self) -> int:
        """O(1)."""


E_co = TypeVar("E_co", bound=AnyEngine, covariant=True)


class Prices(NamedTuple):
    """In an engine's counted work: an update, beside what it counts; loading a vertex or an edge.

    `python -m tests.benchmarks.calls prices` measures them.
    """

    update: float = 10
    item: float = 30


_USUAL_PRICES = Prices()


@dataclass(frozen=True)
class EngineEntry(Generic[E_co]):
    """An engine as the registry lists it.

    `build(n, edges, uniform)` loads a graph. It is also given, by keyword, the problem's options
    and those of its tuning `parameters` that the user set. `update_cost` and `query_cost` are the
    bounds that the code has. `rare_branches` names the counters that fuzzing must drive above zero.
    `build_small` builds with thresholds shrunk until those branches run on small graphs. A
    `decremental` engine is never asked to insert.

    An engine that `shares_edges` keeps none of its own: `edges` is then the graph's `EdgeTable`,
    which has each update before the engine is told. One that `grows` is `Growing`; any other is
    loaded again when the vertices run out. `bytes_per_item` is the most memory that it takes for a
    vertex or an edge, apart from what it claims for itself; see `_support/memory.py`. By its
    `prices`, a batch chooses between single updates and a load.

    A Monte Carlo engine has `unlucky(engine, query, vertices)`: whether its random choices fail the
    condition under which its "no" to that query is right. Fuzzing excuses a wrong "no" only then.
    """

    name: str
    build: Callable[..., E_co]
    summary: str
    update_cost: str
    query_cost: str
    rare_branches: tuple[str, ...]
    build_small: Callable[..., E_co] | None = None
    decremental: bool = False
    shares_edges: bool = False
    grows: bool = False
    bytes_per_item: int = 2500
    prices: Prices = _USUAL_PRICES
    parameters: tuple[str, ...] = ()
    unlucky: Callable[[Any, str, tuple[int, ...]], bool] | None = None
