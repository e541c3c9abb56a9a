"""The base of the classes whose edges have weights."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from operator import itemgetter
from typing import TYPE_CHECKING, Any, Self

from dyngraph._core import triples
from dyngraph._core.batches import Removal, is_followed
from dyngraph._core.editable import EditableGraph
from dyngraph._core.errors import EdgeNotFound, InputError, InsertionRefused
from dyngraph._core.guards import from_the_record, guarded
from dyngraph._core.inputs import WeightedEdges, as_tuple
from dyngraph._core.store import Store
from dyngraph._core.tables import frame_edges, matrix_edges
from dyngraph._core.triples import add_at_once, plain, remove_at_once, triple
from dyngraph._core.variables import N, WeightedE
from dyngraph._engines.interface import Triple, Weight
from dyngraph._support.arrays import NONE
from dyngraph._support.memory import claim
from dyngraph._support.weighted_table import WeightedTable
from dyngraph_spec.invariants.holding import WeightedHolding

if TYPE_CHECKING:
    import networkx

_FEW_COPIES = 256
"""To list so many weights afresh is quicker than a trial."""


class WeightedGraph(EditableGraph[N, WeightedE]):
    """An undirected multigraph whose edges are (u, v, weight). A weight is a finite int or float.

    Its problem is one about a `WeightedMultigraph`.
    """

    __slots__ = ()

    def __init__(
        self,
        edges: WeightedEdges[N] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
        simple: bool = False,
    ) -> None:
        """Load `edges`, each (u, v, weight), and any further `nodes` in bulk.

        `algorithm` is one of `algorithms`. `seed` fixes the run of a randomized algorithm. A
        `simple` graph ignores a repeated edge, whatever its weight, and a self-loop.
        """
        self._setup(edges, nodes, algorithm, seed, simple)

    def add_edge(self, u: N, v: N, weight: float) -> None:
        """Add an edge, and any endpoint that is missing. A repeat adds a parallel edge."""
        if not self._call_lock.run(add_at_once, self, u, v, weight):
            self._add_with_guards(u, v, weight)

    def remove_edge(self, u: N, v: N, weight: float | None = None) -> None:
        """Remove one copy of an edge: one of this weight, or else the lightest.

        Its endpoints stay. Raises EdgeNotFound if there is none.
        """
        if not self._call_lock.run(remove_at_once, self, u, v, weight):
            self._remove_with_guards(u, v, weight)

    @guarded
    def set_weight(self, u: N, v: N, weight: float) -> None:
        """Give an edge, or the lightest of its copies, a new weight. It costs two updates.

        Raises EdgeNotFound if there is no such edge.
        """
        weight = plain(weight, u, v)
        slot = self._edge_slot(u, v)
        is_short = len(self._graph_store.weights[slot]) <= _FEW_COPIES
        if is_short and self._entry.shares_edges and not is_followed(self):
            triples.reweigh(self._graph_store, u, v, slot, weight)
            return

        def replace() -> None:
            self.remove_edge(u, v)
            self.add_edge(u, v, weight)

        self._all_or_nothing(replace)

    def add_edges_from(self, edges: WeightedEdges[N]) -> None:
        """Add each (u, v, weight): all of them or, after any error, none.

        It costs about the less of its single updates and a fresh load.
        """
        self._add_batch(edges)

    def remove_edges_from(self, edges: Iterable[tuple[N, N] | tuple[N, N, float]]) -> None:
        """Remove one copy of each, as `remove_edge` would: all or, if one is missing, none.

        It costs about the less of its single updates and a fresh load.
        """
        self._remove_batch(edges)

    @from_the_record
    def edges(self) -> list[tuple[N, N, float]]:
        """Every edge with its weight, once for each parallel copy. O(n + m)."""
        return self._recorded_edges()

    @classmethod
    def from_networkx(
        cls,
        graph: networkx.Graph[N],
        *,
        weight: str = "weight",
        algorithm: str = "auto",
        seed: int | None = None,
        **settings: Any,
    ) -> Self:
        """The nodes and edges of a networkx Graph or MultiGraph.

        `weight` names the attribute that holds an edge's weight. As in networkx, an edge without it
        weighs 1. `settings` go to the constructor.
        """
        cls._require_direction(graph)
        edges = graph.edges(data=weight, default=1)
        return cls(edges, nodes=graph, algorithm=algorithm, seed=seed, **settings)

    @classmethod
    def from_pandas(
        cls,
        frame: Any,
        source: Hashable = "source",
        target: Hashable = "target",
        weight: Hashable = "weight",
        **options: Any,
    ) -> Self:
        """One edge for each row of a DataFrame. `options` go to the constructor."""
        return cls(frame_edges(frame, source, target, weight), **options)

    @classmethod
    def from_scipy(cls, matrix: Any, **options: Any) -> Self:
        """The nodes 0..n-1, and an edge for each stored entry of a square matrix of weights.

        An entry and its mirror image are one edge, and must agree. `options` go to the constructor.
        """
        nodes: Any
        nodes, edges = matrix_edges(matrix, directed=False, weighted=True)
        return cls(edges, nodes=nodes, **options)

    @from_the_record
    def to_networkx(self, *, weight: str = "weight") -> networkx.MultiGraph[N]:
        """A new networkx MultiGraph, with the weights in the attribute that `weight` names."""
        import networkx

        graph: networkx.MultiGraph[N] = networkx.MultiGraph()
        graph.add_nodes_from(self)
        graph.add_weighted_edges_from(self.edges(), weight=weight)
        return graph

    @guarded
    def _add_with_guards(self, u: N, v: N, weight: float) -> None:
        if self._entry.decremental:
            raise InsertionRefused(self._entry.name)
        self._add_checked_edge(u, v, plain(weight, u, v))

    @guarded
    def _remove_with_guards(self, u: N, v: N, weight: float | None) -> None:
        self._remove(u, v, weight)

    def _labelled_triples(self, edges: Iterable[Triple]) -> list[tuple[N, N, float]]:
        nodes = self._graph_store.labels.nodes
        return [(nodes[a], nodes[b], weight) for a, b, weight in edges]

    def _new_store(self, edges: Iterable[tuple[N, N, float]], nodes: Iterable[N]) -> Store:
        checked, simple = list(map(triple, edges)), self._is_simple_graph
        store = Store(nodes, map(itemgetter(0, 1), checked), False, copies=0, simple=simple)
        triples.weigh(store, checked, simple)
        return store

    def _built_engine(self, n: int, edges: object, store: Store) -> WeightedE:
        if self._entry.shares_edges:
            edges = WeightedTable(store.edges, store.weights)
        return super()._built_engine(n, edges, store)

    def _engine_edges(self, store: Store) -> list[Triple]:
        return [(a, b, weight) for a, b, weight in _triples(store) if a != b]

    def _find(self, u: N, v: N, weight: float | None = None) -> tuple[int, int]:
        """The slot of an edge, and the place among its weights of the copy to remove."""
        slot = self._edge_slot(u, v)
        return slot, _place(self._graph_store.weights[slot], u, v, weight)

    def _checked_edges(self, edges: Iterable[Any]) -> list[Any]:
        return list(map(triple, edges))

    def _add_checked_edges(self, edges: list[Any]) -> None:
        for edge in edges:
            self._add_checked_edge(*edge)

    def _add_checked_edge(self, u: N, v: N, weight: Weight) -> None:
        if not triples.add(self._graph_store, u, v, weight):
            if not triples.add_ends(self, u, v):
                self._add_ends(u, v)
            triples.add(self._graph_store, u, v, weight)

    def _removal(self, edges: list[Any]) -> Removal:
        left: dict[int, list[Weight]] = {}
        taken = []
        for edge in edges:
            items = as_tuple(edge, ordered=True)
            if items is None or len(items) not in (2, 3):
                raise InputError(f"an edge is two nodes and perhaps a weight, not {edge!r}")
            if (slot := self._edge_slot(*items[:2])) not in left:
                left[slot] = list(self._graph_store.weights[slot])
            taken.append((*items[:2], left[slot].pop(_place(left[slot], *items))))
        store = self._graph_store
        return Removal(taken, lambda: self._labelled_triples(_triples(store, store.weights | left)))

    def _remove(self, *edge: Any) -> None:
        slot, at = self._find(*edge)
        triples.remove(self._graph_store, edge[0], edge[1], slot, at)

    def _recorded_edges(self) -> list[tuple[N, N, float]]:
        return self._labelled_triples(_triples(self._graph_store))

    def _copies_of(self, a: int, b: int) -> list[tuple[N, N, float]]:
        weights = self._graph_store.weights[self._graph_store.edges.find(a, b)]
        return self._labelled_triples((a, b, weight) for weight in weights)

    @guarded
    def _copy_named(self, edge: tuple[Any, ...]) -> tuple[Any, ...]:
        # Not the weight that was named: an int may name an equal float, or the reverse.
        slot, at = self._find(*edge)
        return *edge[:2], self._graph_store.weights[slot][at]

    def _holding(self) -> object:
        return WeightedHolding(tuple(_triples(self._graph_store)), tuple(self._engine.edges()))


def _place(weights: list[Weight], u: object, v: object, weight: object = None) -> int:
    """Among an edge's sorted weights, that of a copy with this one, or of the lightest."""
    wanted = None if weight is None else plain(weight, u, v)
    if (at := triples.place_of(weights, wanted)) == NONE:
        raise EdgeNotFound(u, v, wanted)
    return at


def _triples(store: Store, by_slot: dict[int, list[Weight]] | None = None) -> Iterator[Triple]:
    """Read from the weights, where one write makes an update."""
    claim(triples.BYTES_PER_TRIPLE * store.edges.total)
    for slot, weights in (by_slot or store.weights).items():
        a, b = store.edges.ends(slot)
        yield from ((a, b, weight) for weight in weights)
