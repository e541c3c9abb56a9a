"""The base of the classes whose edges are pairs of nodes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import repeat
from typing import TYPE_CHECKING, Any, ClassVar, Self

from dyngraph._core import pairs
from dyngraph._core.batches import Removal
from dyngraph._core.editable import EditableGraph
from dyngraph._core.errors import EdgeNotFound, InsertionRefused
from dyngraph._core.guards import from_the_record, guarded
from dyngraph._core.inputs import Edges
from dyngraph._core.store import ADD, REMOVE, Store
from dyngraph._core.tables import frame_edges, matrix_edges
from dyngraph._core.variables import N, PlainE
from dyngraph._engines.interface import Pair
from dyngraph_spec.invariants.holding import Holding

if TYPE_CHECKING:
    import networkx


class DynamicGraph(EditableGraph[N, PlainE]):
    """A multigraph without weights, undirected unless it is a `DirectedGraph`."""

    _copies: ClassVar[int | str] = 1
    """How many parallel copies of an edge can change an answer, or the option that says so."""

    __slots__ = ()

    def __init__(
        self,
        edges: Edges[N] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
        simple: bool = False,
    ) -> None:
        """Load `edges` and any further `nodes` in bulk.

        `algorithm` is one of `algorithms`. `seed` fixes the run of a randomized algorithm. A
        `simple` graph ignores a repeated edge and a self-loop, now and later, but adds their ends.
        """
        self._setup(edges, nodes, algorithm, seed, simple)

    def add_edge(self, u: N, v: N) -> None:
        """Add an edge, and any endpoint that is missing. A repeat adds a parallel edge."""
        if not self._graph_store.quickly(ADD, u, v):
            self._add_with_guards(u, v)

    def remove_edge(self, u: N, v: N) -> None:
        """Remove one copy of an edge. Its endpoints stay. Raises EdgeNotFound if there is none."""
        if not self._graph_store.quickly(REMOVE, u, v):
            self._remove_with_guards(u, v)

    def add_edges_from(self, edges: Edges[N]) -> None:
        """Add each edge: all of them or, after any error, none.

        It costs about the less of its single updates and a fresh load.
        """
        self._add_batch(edges)

    def remove_edges_from(self, edges: Edges[N]) -> None:
        """Remove one copy of each edge: all of them or, if one is missing, none.

        It costs about the less of its single updates and a fresh load.
        """
        self._remove_batch(edges)

    @from_the_record
    def edges(self) -> list[tuple[N, N]]:
        """Every edge, once for each parallel copy. O(n + m)."""
        return self._recorded_edges()

    @classmethod
    def from_networkx(
        cls,
        graph: networkx.Graph[N],
        *,
        algorithm: str = "auto",
        seed: int | None = None,
        **settings: Any,
    ) -> Self:
        """The nodes and edges of a networkx graph or multigraph, without their attributes.

        It must be directed just if this class is. `settings`, such as `k`, go to the constructor.
        """
        cls._require_direction(graph)
        return cls(graph.edges(), nodes=graph, algorithm=algorithm, seed=seed, **settings)

    @classmethod
    def from_pandas(
        cls, frame: Any, source: Hashable = "source", target: Hashable = "target", **options: Any
    ) -> Self:
        """One edge for each row of a DataFrame. `options` go to the constructor."""
        return cls(frame_edges(frame, source, target), **options)

    @classmethod
    def from_scipy(cls, matrix: Any, **options: Any) -> Self:
        """The nodes 0..n-1, and an edge for each stored entry of a square adjacency matrix.

        Without directions, an entry and its mirror image are one edge. `options` go to the
        constructor.
        """
        nodes: Any
        nodes, edges = matrix_edges(matrix, cls._problem.graph.directed, weighted=False)
        return cls(edges, nodes=nodes, **options)

    @from_the_record
    def to_networkx(self) -> networkx.MultiGraph[N]:
        """A new networkx MultiGraph with the same nodes and edges."""
        import networkx

        graph: networkx.MultiGraph[N] = networkx.MultiGraph()
        graph.add_nodes_from(self)
        graph.add_edges_from(self.edges())
        return graph

    @property
    def _most_copies(self) -> int:
        return self._settings[self._copies] if isinstance(self._copies, str) else self._copies

    def _new_store(self, edges: Iterable[tuple[N, N]], nodes: Iterable[N]) -> Store:
        directed = self._problem.graph.directed
        checked = map(pairs.pair, edges, repeat(directed))
        return Store(nodes, checked, directed, self._most_copies, self._is_simple_graph)

    def _engine_edges(self, store: Store) -> list[Pair]:
        return store.edges.simple_pairs(self._most_copies)

    @guarded
    def _add_with_guards(self, u: N, v: N) -> None:
        if self._entry.decremental:
            raise InsertionRefused(self._entry.name)
        self._add_checked_edges([(u, v)])

    def _add_checked_edges(self, edges: list[Any]) -> None:
        at = 0
        while (at := pairs.add_while_ends_exist(self._graph_store, edges, at)) < len(edges):
            self._add_ends(*edges[at])

    def _remove_checked_edges(self, edges: list[Any]) -> None:
        pairs.remove_each(self._graph_store, edges)

    def _checked_edges(self, edges: Iterable[Any]) -> list[Any]:
        return list(map(pairs.pair, edges, repeat(self._problem.graph.directed)))

    def _removal(self, edges: list[Any]) -> Removal:
        checked = self._checked_edges(edges)
        counts = pairs.counted_by_slot(self._graph_store, checked)
        return Removal(checked, lambda: self._graph_store.labelled_pairs(counts))

    @guarded
    def _remove_with_guards(self, u: N, v: N) -> None:
        self._graph_store.note_edge(u, v)
        if not self._graph_store.remove(u, v):
            raise EdgeNotFound(u, v)

    def _remove(self, *edge: Any) -> None:
        self._graph_store.note_edge(*edge)
        self._graph_store.remove(*edge)

    def _recorded_edges(self) -> list[tuple[N, N]]:
        return self._graph_store.labelled_pairs({})

    def _copies_of(self, a: int, b: int) -> list[tuple[N, N]]:
        return self._labelled_edges([(a, b)]) * self._graph_store.edges.count(a, b)

    def _holding(self) -> object:
        given, held = tuple(self._graph_store.edges.pairs()), tuple(self._engine.edges())
        return Holding(given, held, self._most_copies)
