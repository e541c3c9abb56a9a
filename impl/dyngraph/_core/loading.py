"""Giving a graph its store and its engine: at first, as it grows, and after an interruption."""

from __future__ import annotations

import gc
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable
from numbers import Integral
from random import Random
from typing import Any, ClassVar, Generic, Self, cast

from dyngraph._core.errors import whole_number
from dyngraph._core.inputs import refuse_misleading
from dyngraph._core.journal import Journal
from dyngraph._core.labels import BYTES_PER_NODE
from dyngraph._core.lock import CallLock
from dyngraph._core.store import BROKEN, Store
from dyngraph._core.undo import Undo
from dyngraph._core.variables import AnyE, N
from dyngraph._engines.interface import EngineEntry, Uniform
from dyngraph._support.memory import claim
from dyngraph_spec.problems import Problem

_WORTH_COLLECTING = 50_000
"""An engine of so many vertices and edges is not left to wait for the garbage collector."""


class Loading(ABC, Generic[N, AnyE]):
    """What a graph holds, and the choice of its engine."""

    algorithms: ClassVar[tuple[str, ...]]
    """The names that `algorithm` accepts."""

    _problem: ClassVar[Problem]
    _engines: ClassVar[tuple[EngineEntry[Any], ...]]
    _auto: ClassVar[str]

    # Users subclass these classes, so a private name must not be one that they would choose.
    __slots__ = (
        "__weakref__",
        "_algorithm",
        "_call_lock",
        "_engine",
        "_entry",
        "_graph_store",
        "_is_simple_graph",
        "_past_counters",
        "_seed",
        "_settings",
        "_trial_journal",
        "_uniform",
    )

    @abstractmethod
    def _recorded_edges(self) -> list[Any]:
        """Every edge, read so that an update which stopped halfway is either done or not."""

    @abstractmethod
    def _new_store(self, edges: Iterable[Any], nodes: Iterable[N]) -> Store:
        """A new store of the user's edges, which are validated, and nodes."""

    @abstractmethod
    def _engine_edges(self, store: Store) -> list[Any]:
        """The edges that an engine must be loaded with."""

    def _setup(
        self,
        edges: Iterable[Any],
        nodes: Iterable[N],
        algorithm: str,
        seed: int | None,
        simple: bool = False,
        **settings: object,
    ) -> None:
        """What every constructor does.

        `settings` are the problem's options and the engine's tuning parameters, with None for one
        that the user left alone. Each engine is built with them, and a pickle keeps them.
        """
        if not isinstance(simple, bool):
            raise TypeError(f"simple must be True or False, not {simple!r}")
        self._algorithm, self._is_simple_graph = algorithm, simple
        self._seed = int(seed) if isinstance(seed, Integral) else seed
        self._start(self._entry_for(algorithm), Random(self._seed).random, edges, nodes, settings)

    @classmethod
    def _entry_for(cls, algorithm: str) -> EngineEntry[AnyE]:
        for entry in cls._engines:
            if entry.name == (cls._auto if algorithm == "auto" else algorithm):
                return entry
        raise ValueError(
            f"{cls._problem.name} has no algorithm {algorithm!r}; "
            f"choose from {', '.join(cls.algorithms)}"
        )

    @classmethod
    def _on_engine(
        cls,
        entry: EngineEntry[AnyE],
        uniform: Uniform,
        edges: Iterable[Any],
        nodes: Iterable[N],
        **settings: object,
    ) -> Self:
        """A graph whose engine and random choices the caller dictates, as a fuzzer must."""
        graph = cls.__new__(cls)
        graph._algorithm, graph._seed, graph._is_simple_graph = entry.name, None, False
        graph._start(entry, uniform, edges, nodes, settings)
        return graph

    def _start(
        self,
        entry: EngineEntry[AnyE],
        uniform: Uniform,
        edges: Iterable[Any],
        nodes: Iterable[N],
        settings: dict[str, object],
    ) -> None:
        refuse_misleading(edges, type(self).__name__)
        self._settings = self._accepted(entry, settings)
        self._entry = entry
        self._uniform = uniform
        self._call_lock = CallLock()
        self._trial_journal = Journal()
        self._past_counters: Counter[str] = Counter()
        self._adopt_store(self._new_store(edges, nodes))

    def _adopt_store(self, store: Store, late: Iterable[Any] = ()) -> None:
        """Load an engine for a new store. One write then puts the store in place of the old."""
        shares = self._entry.shares_edges
        edges = store.edges if shares else self._engine_edges(store)
        self._attach_engine(store, self._built_engine(len(store.labels.nodes), edges, store))
        store.journal = self._trial_journal
        self._take_over(store, late)

    def _take_over(self, store: Store, late: Iterable[Any]) -> None:
        """There are `late` edges, still to be added, only for a class that `_needs_each_update`."""
        self._graph_store = store

    def _needs_each_update(self) -> bool:
        """Whether a fresh load would lose something that single updates keep."""
        return False

    def _built_engine(self, n: int, edges: object, store: Store) -> AnyE:
        claim(self._entry.bytes_per_item * (n + store.edges.distinct))
        return self._entry.build(n, edges, self._uniform, **self._settings)

    def _attach_engine(self, store: Store, engine: AnyE) -> None:
        self._engine = engine
        store.attach(engine, self._entry, self._problem.queries[0].name, self._call_lock)

    def _recover(self, *undone: Undo) -> None:
        """Start afresh from the nodes and edges, and those of the undo records."""
        self._load_again(self._recorded_edges, *undone)

    def _load_again(self, listed: Callable[[], list[Any]], *undone: Undo) -> None:
        """Until its last step the old store stays, so nothing is lost if this is interrupted."""
        old = self._graph_store
        was_only_arrays = False
        if old.state != BROKEN:
            self._past_counters.update(self._engine.counters())
            was_only_arrays = self._entry.shares_edges and not self._past_counters["fallbacks"]
        old.begin()
        self._attach_engine(old, cast(AnyE, None))
        old.follower = None
        is_large = len(old.labels.nodes) + len(old.edges.copies) > _WORTH_COLLECTING
        if is_large and not was_only_arrays and gc.isenabled():
            gc.collect()
        edges, nodes, values = listed(), list(old.labels.vertices), dict(old.values)
        count, late = len(edges), list[Any]()
        for undo in (*old.owed, *undone):
            (late if self._needs_each_update() else edges).extend(undo.edges_out(count))
            nodes += undo.nodes
            values = {v: value for v, value in undo.nodes.items() if value is not None} | values
        store = self._new_store(edges, nodes)
        store.values = values
        del edges, nodes  # Loading the engine is the peak of memory.
        self._adopt_store(store, late)

    def _accepted(self, entry: EngineEntry[AnyE], settings: dict[str, object]) -> dict[str, Any]:
        options = {
            name: whole_number(name, settings.get(name), 1) for name in self._problem.options
        }
        tuning = {
            name: value
            for name, value in settings.items()
            if name not in options and value is not None
        }
        for name in tuning:
            if name not in entry.parameters:
                takers = [other.name for other in self._engines if name in other.parameters]
                raise ValueError(
                    f"algorithm {self._algorithm!r} has no parameter {name}"
                    + (f"; it belongs to {', '.join(takers)}" if takers else "")
                )
        return options | tuning

    def _grow(self) -> None:
        """Double the vertices. If memory is short, that shows before anything is changed."""
        store = self._graph_store
        n = max(2 * len(store.labels.nodes), 4)
        claim(BYTES_PER_NODE * n)
        engine = (
            None if self._entry.grows else self._built_engine(n, self._engine_edges(store), store)
        )
        store.begin()
        store.grow(n)
        if engine is not None:
            self._past_counters.update(self._engine.counters())
            self._attach_engine(store, engine)
        store.finish()
