"""The layer above every engine: labels, growth, settings, parallel edges, self-loops and errors."""

from __future__ import annotations

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any, ClassVar, Self, cast

from dyngraph._core import pickles
from dyngraph._core.certifying import Certifying
from dyngraph._core.errors import EdgeNotFound, InputError, refuse_none
from dyngraph._core.guards import from_the_record, guarded, listing
from dyngraph._core.inputs import as_tuple, refuse_misleading
from dyngraph._core.undo import Undo, removed
from dyngraph._core.variables import AnyE, N
from dyngraph._engines.interface import Pair
from dyngraph._support.arrays import NONE
from dyngraph_spec.invariants import check
from dyngraph_spec.problems import Gives

if TYPE_CHECKING:
    import networkx


_SHORT_ANSWERS = (Gives.BOOLEAN, Gives.NUMBER, Gives.WEIGHT, Gives.NODE, Gives.EDGE)


class GraphBase(Certifying[N, AnyE]):
    """A multigraph on hashable nodes, mirrored in an engine on the vertices 0..n-1.

    The vertices that no node uses stay isolated, and n doubles when they run out. A subclass says
    what an edge is, and puts its queries to the engine through the store's `ask` methods.
    """

    _self_guarded: ClassVar[tuple[str, ...]] = ()
    """The queries that try the store's `quickly` first. The others get their guards here."""

    __slots__ = ()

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
    def _copies_of(self, a: int, b: int) -> list[Any]:
        """The edges that lead from one vertex to another."""

    @abstractmethod
    def _remove(self, *edge: Any) -> None:
        """What `remove_edge` does, whether or not a subclass has replaced that."""

    @abstractmethod
    def _holding(self) -> object:
        """The user's edges beside the engine's, as a snapshot that the spec has a law for."""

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

    @guarded
    def _ask_with_guards(self, u: N, v: N) -> bool:
        """The problem's first query, when the store could not put it `quickly`."""
        query = getattr(self._engine, self._problem.queries[0].name)
        return cast(bool, self._graph_store.ask_pair(query, u, v))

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

    def _checked_snapshot(self) -> list[object]:
        check(self._holding())
        snapshot = self._engine.snapshot()
        follower = self._graph_store.follower
        for part in snapshot + ([] if follower is None else follower.snapshot()):
            check(part)
        return snapshot
