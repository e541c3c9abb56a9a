"""The layer above every engine: labels, growth, settings, parallel edges, self-loops and errors."""

from __future__ import annotations

import gc
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from numbers import Integral
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, cast

from dyngraph._core import pickles
from dyngraph._core.errors import EdgeNotFound, InputError, refuse_none, whole_number
from dyngraph._core.guards import from_the_record, guarded, listing
from dyngraph._core.inputs import as_tuple, refuse_misleading
from dyngraph._core.journal import Journal
from dyngraph._core.labels import BYTES_PER_NODE
from dyngraph._core.lock import CallLock
from dyngraph._core.store import BROKEN, Store
from dyngraph._core.undo import Undo, removed
from dyngraph._core.variables import AnyE, N
from dyngraph._engines.interface import EngineEntry, Pair, Uniform
from dyngraph._support.arrays import NONE
from dyngraph._support.memory import claim
from dyngraph_spec.invariants import check
from dyngraph_spec.problems import Gives, Problem

if TYPE_CHECKING:
    import networkx


_SHORT_ANSWERS = (Gives.BOOLEAN, Gives.NUMBER, Gives.WEIGHT, Gives.NODE, Gives.EDGE)
_WORTH_COLLECTING = 50_000
"""An engine of so many vertices and edges is not left to wait for the garbage collector."""


class GraphBase(ABC, Generic[N, AnyE]):
    """A multigraph on hashable nodes, mirrored in an engine on the vertices 0..n-1.

    The vertices that no node uses stay isolated, and n doubles when they run out. A subclass says
    what an edge is, and puts its queries to the engine through the store's `ask` methods.
    """

    algorithms: ClassVar[tuple[str, ...]]
    """The names that `algorithm` accepts."""

    _problem: ClassVar[Problem]
    _engines: ClassVar[tuple[EngineEntry[Any], ...]]
    _auto: ClassVar[str]
    _self_guarded: ClassVar[tuple[str, ...]] = ()
    """The queries that try the store's `quickly` first. The others get their guards here."""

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

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if hasattr(cls, "_engines"):
            cls.algorithms = ("auto", *(entry.name for entry in cls._engines))
        for query in cls._problem.queries if "_problem" in vars(cls) else ():
            if query.name in vars(cls) and query.name not in cls._self_guarded:
                guard = guarded if query.gives in _SHORT_ANSWERS else listing
                setattr(cls, query.name, guard(getattr(cls, query.name)))

    @abstractmethod
    def __init__(
        self,
        edges: Iterable[Any] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
        simple: bool = False,
    ) -> None:
        """Call `_setup`."""

    @abstractmethod
    def edges(self) -> list[Any]:
        """Every edge, once for each parallel copy, as the constructor takes them."""

    @abstractmethod
    def _recorded_edges(self) -> list[Any]:
        """Those edges, read so that an update which stopped halfway is either done or not."""

    @abstractmethod
    def _copies_of(self, a: int, b: int) -> list[Any]:
        """Those of them that lead from one vertex to another."""

    @abstractmethod
    def _new_store(self, edges: Iterable[Any], nodes: Iterable[N]) -> Store:
        """A new store of the user's edges, which are validated, and nodes."""

    @abstractmethod
    def _engine_edges(self, store: Store) -> list[Any]:
        """The edges that an engine must be loaded with."""

    @abstractmethod
    def _remove(self, *edge: Any) -> None:
        """What `remove_edge` does, whether or not a subclass has replaced that."""

    @abstractmethod
    def _holding(self) -> object:
        """The user's edges beside the engine's, as a snapshot that the spec has a law for."""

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

    @guarded
    def add_node(self, v: N) -> None:
        """Add `v`, unless it is there already."""
        labels = self._graph_store.labels
        if v in labels.vertices:
            return
        refuse_none((v,))
        self._trial_journal.note_node(v, False)
        if not labels.spare:
            self._grow()
        labels.add(v)

    @guarded
    def remove_node(self, v: N) -> None:
        """Remove `v`, with its edges and any value, at the cost of one update for each edge."""
        store = self._graph_store
        vertex = store.labels.vertex(v)
        node = store.labels.nodes[vertex]
        undo = Undo({node: store.values.get(node)}, store.edges.total)
        undo.edges = self._edges_at(node)
        store.journal.note_node(node, True)
        store.journal.note_value(node, store.values.get(node))
        store.begin_removal()
        store.owed.append(undo)
        for edge in undo.edges:
            self._remove(*edge)
        self._drop_value(node, vertex)
        store.labels.remove(vertex)
        store.owed.remove(undo)
        store.finish_removal()

    def without(
        self, edges: Iterable[tuple[Any, ...]] = (), *, nodes: Iterable[N] = ()
    ) -> AbstractContextManager[Self]:
        """A context in which one copy of each of `edges`, and all of `nodes`, are removed.

        They are put back on leaving it, even by an exception. If one is missing, nothing changes.

        >>> from dyngraph import Connectivity
        >>> net = Connectivity([("a", "b"), ("b", "c")])
        >>> with net.without(nodes=["b"]):
        ...     net.connected("a", "c")
        False
        >>> net.connected("a", "c")
        True
        """
        if isinstance(nodes, str | bytes):
            raise InputError(f"`nodes` must be a collection of nodes, such as [{nodes!r}]")
        refuse_misleading(edges, type(self).__name__)
        return removed(self, list(map(self._edge_to_take, edges)), list(nodes))

    @guarded
    def has_edge(self, u: N, v: N) -> bool:
        """Whether an edge leads from `u` to `v`; False also when either node is missing."""
        return self._graph_store.slot(u, v) != NONE

    def number_of_nodes(self) -> int:
        """The number of nodes."""
        return len(self)

    @guarded
    def number_of_edges(self) -> int:
        """The number of edges, counting every parallel copy and self-loop."""
        return self._graph_store.edges.total

    @guarded
    def check(self) -> None:
        """Check every invariant of the spec, or raise InvariantViolation naming the broken one.

        The spec is plain rather than fast: this takes far longer than reading the graph.
        """
        self._checked_snapshot()

    @guarded
    def counters(self) -> dict[str, int]:
        """What the algorithm has done so far.

        "work" counts its elementary steps, so that cost can be measured without a clock. The other
        keys count notable branches; they are diagnostics, and differ by algorithm and release.
        """
        counts = self._past_counters + Counter(self._engine.counters())
        if (follower := self._graph_store.follower) is not None:
            counts["work"] += follower.counters()["work"]
        return {"work": 0, **counts}

    @from_the_record
    def __len__(self) -> int:
        return len(self._graph_store.labels.vertices)

    @from_the_record
    def __contains__(self, v: object) -> bool:
        return v in self._graph_store.labels.vertices

    @from_the_record
    def __iter__(self) -> Iterator[N]:
        # Over a copy, so that a loop may ask `without` of each node.
        return iter(list(self._graph_store.labels.vertices))

    @guarded
    def __repr__(self) -> str:
        settings = "".join(f", {name}={value!r}" for name, value in self._settings.items())
        settings += ", simple=True" * self._is_simple_graph
        return (
            f"<{type(self).__name__}: {len(self)} nodes, {self._settled_edge_count()} edges, "
            f"algorithm={self._algorithm!r}{settings}>"
        )

    @from_the_record
    def __getstate__(self) -> dict[str, Any]:
        return pickles.written(
            {
                "algorithm": self._algorithm,
                "seed": self._seed,
                "settings": dict(self._settings),
                "simple": self._is_simple_graph,
                "nodes": list(self),
                "edges": self.edges(),
                "values": dict(self._graph_store.values),
                "attributes": dict(getattr(self, "__dict__", {})),
            }
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = pickles.read(state)
        settings = state.get("settings", {})
        options = state["algorithm"], state["seed"], state.get("simple", False)
        self._setup(state["edges"], state["nodes"], *options, **settings)
        self._graph_store.values.update(state.get("values", {}))
        for name, value in state["attributes"].items():
            setattr(self, name, value)

    @classmethod
    def _require_direction(cls, graph: networkx.Graph[N]) -> None:
        """Refuse a networkx graph that is directed when the problem is not, or the reverse."""
        if graph.is_directed() and not cls._problem.graph.directed:
            data = "data='weight', default=1" if cls._problem.graph.weighted else ""
            options = "".join(f", {name}={name}" for name in cls._problem.options)
            raise TypeError(
                f"{cls.__name__} is undirected; call {cls.__name__}(graph.edges({data}), "
                f"nodes=graph{options}) to keep each arc as an edge, or pass graph.to_undirected() "
                "to merge opposite arcs"
            )
        if cls._problem.graph.directed and not graph.is_directed():
            raise TypeError(
                f"{cls.__name__} is directed; pass graph.to_directed() to make two opposite arcs "
                "of each edge"
            )

    def _edge_to_take(self, edge: object) -> tuple[Any, ...]:
        items = as_tuple(edge, self._problem.graph.directed)
        if items is None or len(items) < 2:
            raise InputError(f"`edges` must hold edges, not {edge!r}; nodes go in `nodes=`")
        return items

    def _copy_named(self, edge: tuple[Any, ...]) -> tuple[Any, ...]:
        """The copy that `remove_edge(*edge)` would take, with all that `add_edge` needs."""
        return edge

    @guarded
    def _settled_edge_count(self) -> int:
        return self._graph_store.edges.total

    @guarded
    def _edges_at(self, v: N) -> list[Any]:
        pairs = self._graph_store.edges.distinct_at(self._graph_store.labels.vertex(v))
        return [edge for pair in pairs for edge in self._copies_of(*pair)]

    @guarded
    def _node_and_value(self, v: N) -> tuple[N, Any]:
        """The graph's own object for a node, and its value. Raises NodeNotFound if it has none."""
        labels = self._graph_store.labels
        return labels.nodes[labels.vertex(v)], self._graph_store.values.get(v)

    def _drop_value(self, v: N, vertex: int) -> None:
        """A class whose nodes have values tells its engine that this one is gone."""

    def _put_back(self, v: N, value: Any) -> None:
        self.add_node(v)

    def _edge_slot(self, u: N, v: N) -> int:
        """Of an edge in the store's table. Raises EdgeNotFound if there is no such edge."""
        slot = self._graph_store.slot(u, v)
        if slot == NONE:
            raise EdgeNotFound(u, v)
        return slot

    def _add_ends(self, u: N, v: N) -> None:
        """Add two nodes, if they are missing. A bad node adds neither."""
        refuse_none((u, v))
        self.add_node(u)
        self.add_node(v)
        # A subclass's `add_node` may have declined.
        self._graph_store.labels.vertex(u)
        self._graph_store.labels.vertex(v)

    def _labelled_or_none(self, vertex: int | None) -> N | None:
        return None if vertex is None else cast(N, self._graph_store.labels.nodes[vertex])

    def _labelled(self, vertices: Iterable[int]) -> list[N]:
        nodes = self._graph_store.labels.nodes
        return [nodes[vertex] for vertex in vertices]

    def _labelled_edges(self, pairs: Iterable[Pair]) -> list[tuple[N, N]]:
        nodes = self._graph_store.labels.nodes
        return [(nodes[a], nodes[b]) for a, b in pairs]

    def _live_vertices(self) -> list[int]:
        """The vertices that nodes use. The engine's others are spare, and isolated. O(n)."""
        return list(self._graph_store.labels.vertices.values())

    def _looped_vertex(self) -> int | None:
        """Some vertex with a self-loop, if there is one. O(1) amortized."""
        return self._graph_store.ask(self._graph_store.edges.looped_vertex)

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

    def _checked_snapshot(self) -> list[object]:
        check(self._holding())
        snapshot = self._engine.snapshot()
        follower = self._graph_store.follower
        for part in snapshot + ([] if follower is None else follower.snapshot()):
            check(part)
        return snapshot
