"""The layer above every engine: labels, growth, settings, parallel edges, self-loops and errors."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from contextlib import AbstractContextManager
from numbers import Integral
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar

from dyngraph._core.edge_counts import EdgeCounts
from dyngraph._core.errors import EdgeNotFound, InputError, NodeNotFound, whole_number
from dyngraph._core.recovery import guarded
from dyngraph._core.what_if import removed
from dyngraph._engines.interface import AnyEngine, EngineEntry, Pair, Uniform
from dyngraph_spec.invariants import check
from dyngraph_spec.problems import Problem

if TYPE_CHECKING:
    import networkx

N = TypeVar("N", bound=Hashable)
E = TypeVar("E", bound=AnyEngine)

_PICKLE_VERSION = 1


class GraphBase(ABC, Generic[N, E]):
    """A multigraph on hashable nodes, mirrored in an engine on the vertices 0..n-1.

    An engine's n is fixed, so the vertices that no node uses stay isolated. When they run out, n
    doubles and a new engine is bulk-loaded. A subclass says what an edge is.
    """

    algorithms: ClassVar[tuple[str, ...]]
    """The names that `algorithm` accepts."""

    _problem: ClassVar[Problem]
    _engines: ClassVar[tuple[EngineEntry[Any], ...]]
    _auto: ClassVar[str]

    __slots__ = (
        "__weakref__",
        "_algorithm",
        "_counts",
        "_engine",
        "_entry",
        "_interrupted",
        "_labels",
        "_past_counters",
        "_rescued",
        "_seed",
        "_settings",
        "_spare",
        "_uniform",
        "_vertices",
    )

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if hasattr(cls, "_engines"):
            cls.algorithms = ("auto", *(entry.name for entry in cls._engines))
        for query in cls._problem.queries if "_problem" in vars(cls) else ():
            setattr(cls, query.name, guarded(getattr(cls, query.name)))

    @abstractmethod
    def __init__(
        self,
        edges: Iterable[Any] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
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
    def _numbered(self, edges: Iterable[Any], vertices: dict[N, int]) -> list[Any]:
        """The user's edges, validated and between vertices. New nodes are added to `vertices`."""

    @abstractmethod
    def _record(self, edges: list[Any]) -> list[Any]:
        """Count the first edges, and return those that the engine must hold."""

    @abstractmethod
    def _remove(self, a: int, b: int) -> object:
        """Remove one copy of an edge that is there."""

    @abstractmethod
    def _holding(self) -> object:
        """The user's edges beside the engine's, as a snapshot that the spec has a law for."""

    def _setup(
        self,
        edges: Iterable[Any],
        nodes: Iterable[N],
        algorithm: str,
        seed: int | None,
        **settings: object,
    ) -> None:
        """What every constructor does.

        `settings` are the problem's options and the engine's tuning parameters, with None for one
        that the user left alone. Each engine is built with them, and a pickle keeps them.
        """
        self._algorithm = algorithm
        self._seed = int(seed) if isinstance(seed, Integral) else seed
        self._start(self._entry_for(algorithm), Random(self._seed).random, edges, nodes, settings)

    @classmethod
    def _entry_for(cls, algorithm: str) -> EngineEntry[E]:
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
        entry: EngineEntry[E],
        uniform: Uniform,
        edges: Iterable[Any],
        nodes: Iterable[N],
        **settings: object,
    ) -> Self:
        """A graph whose engine and random choices the caller dictates, as a fuzzer must."""
        graph = cls.__new__(cls)
        graph._algorithm, graph._seed = entry.name, None
        graph._start(entry, uniform, edges, nodes, settings)
        return graph

    def _start(
        self,
        entry: EngineEntry[E],
        uniform: Uniform,
        edges: Iterable[Any],
        nodes: Iterable[N],
        settings: dict[str, object],
    ) -> None:
        if hasattr(edges, "is_directed"):
            raise TypeError(f"use {type(self).__name__}.from_networkx to load a networkx graph")
        self._settings = self._accepted(entry, settings)
        vertices: dict[N, int] = {}
        for node in nodes:
            vertices.setdefault(node, len(vertices))
        numbered = self._numbered(edges, vertices)
        _refuse_none(vertices)
        self._entry = entry
        self._uniform = uniform
        self._vertices = vertices
        self._labels: list[Any] = list(vertices)  # None for a spare vertex.
        self._counts = EdgeCounts(self._problem.graph.directed)
        self._spare: list[int] = []
        self._past_counters: Counter[str] = Counter()
        held = self._record(numbered)
        del numbered  # Loading the engine is the peak of memory.
        self._engine: E = entry.build(len(vertices), held, uniform, **self._settings)
        self._rescued: tuple[list[Any], list[N]] | None = None
        self._interrupted = False

    def _recover(self, more_edges: Iterable[Any] = ()) -> None:
        """Start afresh from the nodes and edges. If this is interrupted too, nothing is lost."""
        edges, nodes = self._rescued or (self._recorded_edges(), list(self._vertices))
        self._rescued = [*edges, *more_edges], nodes
        self._interrupted = True
        self._start(self._entry, self._uniform, *self._rescued, self._settings)

    def _accepted(self, entry: EngineEntry[E], settings: dict[str, object]) -> dict[str, Any]:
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
        if v in self._vertices:
            return
        _refuse_none((v,))
        if not self._spare:
            self._grow()
        vertex = self._spare.pop()
        self._labels[vertex] = v
        self._vertices[v] = vertex

    @guarded
    def remove_node(self, v: N) -> None:
        """Remove `v` and its edges, at the cost of one update for each edge.

        The first call on a graph also indexes the edges by node, in O(m).
        """
        vertex = self._vertex(v)
        for a, b in self._counts.distinct_at(vertex):
            for _ in range(self._counts.copies(a, b)):
                self._remove(a, b)
        del self._vertices[v]
        self._labels[vertex] = None
        self._spare.append(vertex)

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
        return removed(self, list(edges), list(nodes))

    @guarded
    def has_edge(self, u: N, v: N) -> bool:
        """Whether an edge leads from `u` to `v`; False also when either node is missing."""
        a, b = self._vertices.get(u), self._vertices.get(v)
        return a is not None and b is not None and self._counts.copies(a, b) > 0

    def number_of_nodes(self) -> int:
        """The number of nodes."""
        return len(self)

    @guarded
    def number_of_edges(self) -> int:
        """The number of edges, counting every parallel copy and self-loop."""
        return self._counts.total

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
        return {"work": 0, **counts}

    def __len__(self) -> int:
        return len(self._vertices)

    def __contains__(self, v: object) -> bool:
        return v in self._vertices

    def __iter__(self) -> Iterator[N]:
        # Over a copy, so that a loop may ask `without` of each node.
        return iter(list(self._vertices))

    @guarded
    def __repr__(self) -> str:
        settings = "".join(f", {name}={value!r}" for name, value in self._settings.items())
        return (
            f"<{type(self).__name__}: {len(self)} nodes, {self._counts.total} edges, "
            f"algorithm={self._algorithm!r}{settings}>"
        )

    def __getstate__(self) -> dict[str, Any]:
        """Nodes and edges rather than internals, so that any later release can load them."""
        return {
            "version": _PICKLE_VERSION,
            "algorithm": self._algorithm,
            "seed": self._seed,
            "settings": dict(self._settings),
            "nodes": list(self),
            "edges": self.edges(),
            "attributes": dict(getattr(self, "__dict__", {})),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] != _PICKLE_VERSION:
            raise ValueError(
                f"this pickle has format {state['version']}, and this release of dyngraph reads "
                f"format {_PICKLE_VERSION}: upgrade dyngraph"
            )
        settings = state.get("settings", {})
        self._setup(state["edges"], state["nodes"], state["algorithm"], state["seed"], **settings)
        for name, value in state["attributes"].items():
            setattr(self, name, value)

    @classmethod
    def _require_direction(cls, graph: networkx.Graph[N]) -> None:
        """Refuse a networkx graph that is directed when the problem is not, or the reverse."""
        if graph.is_directed() and not cls._problem.graph.directed:
            raise TypeError(
                f"{cls.__name__} is undirected; pass networkx.MultiGraph(graph.edges(data=True)) "
                "to keep each arc as an edge, or graph.to_undirected() to merge opposite arcs"
            )
        if cls._problem.graph.directed and not graph.is_directed():
            raise TypeError(
                f"{cls.__name__} is directed; pass graph.to_directed() to make two opposite arcs "
                "of each edge"
            )

    def _copy_named(self, edge: tuple[Any, ...]) -> tuple[Any, ...]:
        """The copy that `remove_edge(*edge)` would take, with all that `add_edge` needs."""
        return tuple(edge)

    @guarded
    def _edges_at(self, v: N) -> list[Any]:
        pairs = self._counts.distinct_at(self._vertex(v))
        return [edge for pair in pairs for edge in self._copies_of(*pair)]

    def _value_of(self, v: N) -> Any:
        """What a node carries beside its edges. Raises NodeNotFound if there is no such node."""
        if v not in self:
            raise NodeNotFound(v)

    def _put_back(self, v: N, value: Any) -> None:
        self.add_node(v)

    def _vertex(self, v: N) -> int:
        try:
            return self._vertices[v]
        except KeyError:
            raise NodeNotFound(v) from None

    def _pair(self, u: N, v: N) -> Pair:
        try:
            return self._vertices[u], self._vertices[v]
        except KeyError:
            raise NodeNotFound(v if u in self._vertices else u) from None

    def _edge(self, u: N, v: N) -> Pair:
        a, b = self._vertices.get(u), self._vertices.get(v)
        if a is None or b is None or not self._counts.copies(a, b):
            raise EdgeNotFound(u, v)
        return a, b

    def _add_ends(self, u: N, v: N) -> Pair:
        """The vertices of two nodes, which are added if missing. A bad node adds neither."""
        _refuse_none((u, v))
        self.add_node(u)
        self.add_node(v)
        return self._vertices[u], self._vertices[v]

    def _labelled(self, vertices: Iterable[int]) -> list[N]:
        return [self._labels[vertex] for vertex in vertices]

    def _labelled_edges(self, pairs: Iterable[Pair]) -> list[tuple[N, N]]:
        return [(self._labels[a], self._labels[b]) for a, b in pairs]

    def _live_vertices(self) -> list[int]:
        """The vertices that nodes use. The engine's others are spare, and isolated. O(n)."""
        return list(self._vertices.values())

    def _looped_vertex(self) -> int | None:
        """Some vertex with a self-loop, if there is one. O(1) amortized."""
        return self._counts.looped_vertex()

    def _grow(self) -> None:
        old_size = len(self._labels)
        new_size = max(2 * old_size, 4)
        engine = self._entry.build(new_size, self._engine.edges(), self._uniform, **self._settings)
        self._past_counters.update(self._engine.counters())
        self._engine = engine
        self._labels.extend([None] * (new_size - old_size))
        self._spare.extend(reversed(range(old_size, new_size)))

    def _checked_snapshot(self) -> list[object]:
        check(self._holding())
        snapshot = self._engine.snapshot()
        for part in snapshot:
            check(part)
        return snapshot


def _refuse_none(nodes: Iterable[object]) -> None:
    if any(node is None for node in nodes):
        raise InputError("None cannot be a node: it is the answer when there is no witness")
