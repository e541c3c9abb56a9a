"""The base of the classes whose edges are pairs of nodes."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from dyngraph._core.base import GraphBase, N
from dyngraph._core.errors import EdgeNotFound, InputError, InsertionRefused
from dyngraph._core.guards import from_the_record, guarded
from dyngraph._core.inputs import Edges, as_tuple
from dyngraph._core.store import ADD, REMOVE, Store
from dyngraph._engines.interface import Engine, Pair
from dyngraph_spec.invariants.holding import Holding

if TYPE_CHECKING:
    import networkx

__all__ = ["DynamicGraph", "E", "N"]

E = TypeVar("E", bound=Engine)


class DynamicGraph(GraphBase[N, E]):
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
    ) -> None:
        """Load `edges` and any further `nodes` in bulk.

        `algorithm` is one of `algorithms`. `seed` fixes the run of a randomized algorithm.
        """
        self._setup(edges, nodes, algorithm, seed)

    def add_edge(self, u: N, v: N) -> None:
        """Add an edge, and any endpoint that is missing. A repeat adds a parallel edge."""
        if not self._graph_store.quickly(ADD, u, v):
            self._add_with_guards(u, v)

    def remove_edge(self, u: N, v: N) -> None:
        """Remove one copy of an edge. Its endpoints stay. Raises EdgeNotFound if there is none."""
        if not self._graph_store.quickly(REMOVE, u, v):
            self._remove_with_guards(u, v)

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
        return Store(nodes, map(_pair, edges, repeat(directed)), directed, self._most_copies)

    def _engine_edges(self, store: Store) -> list[Pair]:
        return store.edges.simple_pairs(self._most_copies)

    @guarded
    def _add_with_guards(self, u: N, v: N) -> None:
        if self._entry.decremental:
            raise InsertionRefused(self._entry.name)
        if not self._graph_store.add(u, v):
            self._add_ends(u, v)
            self._graph_store.add(u, v)

    @guarded
    def _remove_with_guards(self, u: N, v: N) -> None:
        if not self._graph_store.remove(u, v):
            raise EdgeNotFound(u, v)

    def _remove(self, *edge: Any) -> None:
        self._graph_store.remove(*edge)

    def _recorded_edges(self) -> list[tuple[N, N]]:
        return self._graph_store.labelled_pairs()

    def _copies_of(self, a: int, b: int) -> list[tuple[N, N]]:
        return self._labelled_edges([(a, b)]) * self._graph_store.edges.count(a, b)

    def _holding(self) -> object:
        given, held = tuple(self._graph_store.edges.pairs()), tuple(self._engine.edges())
        return Holding(given, held, self._most_copies)


def _pair(edge: object, directed: bool) -> tuple[Any, Any]:
    items = as_tuple(edge, directed)
    if items is None or len(items) != 2:
        raise InputError(f"an edge is a pair of nodes, not {edge!r}")
    return items
