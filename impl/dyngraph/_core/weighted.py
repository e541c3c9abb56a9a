"""The base of the classes whose edges have weights."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from math import isfinite
from numbers import Integral, Rational, Real
from typing import TYPE_CHECKING, Any, Self, TypeVar, overload

from dyngraph._core.base import GraphBase, N
from dyngraph._core.errors import EdgeNotFound, InputError, InsertionRefused
from dyngraph._core.recovery import guarded
from dyngraph._engines.interface import Pair, Triple, Weight, WeightedEngine
from dyngraph_spec.graph import ordered
from dyngraph_spec.invariants.holding import WeightedHolding

if TYPE_CHECKING:
    import networkx

E = TypeVar("E", bound=WeightedEngine)


class WeightedGraph(GraphBase[N, E]):
    """An undirected multigraph whose edges are (u, v, weight). A weight is a finite int or float.

    Its problem is one about a `WeightedMultigraph`.
    """

    __slots__ = ("_weights",)

    @overload
    def __init__(
        self,
        edges: list[tuple[N, N, float]],
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self,
        edges: Iterable[tuple[N, N, float]] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
    ) -> None: ...
    def __init__(
        self,
        edges: Iterable[tuple[N, N, float]] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
    ) -> None:
        """Load `edges`, each (u, v, weight), and any further `nodes` in bulk.

        `algorithm` is one of `algorithms`. `seed` fixes the run of a randomized algorithm.
        """
        self._setup(edges, nodes, algorithm, seed)

    @guarded
    def add_edge(self, u: N, v: N, weight: float) -> None:
        """Add an edge, and any endpoint that is missing. A repeat adds a parallel edge."""
        if self._entry.decremental:
            raise InsertionRefused(self._entry.name)
        weight = _plain(weight, u, v)
        a, b = self._vertices.get(u), self._vertices.get(v)
        if a is None or b is None:
            a, b = self._add_ends(u, v)
        self._count(a, b, weight)
        if a != b:
            self._engine.insert(a, b, weight)

    @guarded
    def remove_edge(self, u: N, v: N, weight: float | None = None) -> None:
        """Remove one copy of an edge: one of this weight, or else the lightest.

        Its endpoints stay. Raises EdgeNotFound if there is none.
        """
        self._remove(*self._find(u, v, weight))

    @guarded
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

    def to_networkx(self, *, weight: str = "weight") -> networkx.MultiGraph[N]:
        """A new networkx MultiGraph, with the weights in the attribute that `weight` names."""
        import networkx

        graph: networkx.MultiGraph[N] = networkx.MultiGraph()
        graph.add_nodes_from(self)
        graph.add_weighted_edges_from(self.edges(), weight=weight)
        return graph

    def _labelled_triples(self, triples: Iterable[Triple]) -> list[tuple[N, N, float]]:
        return [(self._labels[a], self._labels[b], weight) for a, b, weight in triples]

    def _numbered(
        self, edges: Iterable[tuple[N, N, float]], vertices: dict[N, int]
    ) -> list[Triple]:
        return [
            (vertices.setdefault(u, len(vertices)), vertices.setdefault(v, len(vertices)), weight)
            for u, v, weight in map(_triple, edges)
        ]

    def _record(self, edges: list[Triple]) -> list[Triple]:
        self._weights: dict[Pair, list[Weight]] = {}
        for edge in edges:
            self._count(*edge)
        return [(a, b, weight) for a, b, weight in edges if a != b]

    def _count(self, a: int, b: int, weight: Weight) -> None:
        insort(self._weights.setdefault(ordered(a, b), []), weight)
        self._counts.add(a, b)

    def _find(self, u: N, v: N, weight: float | None = None) -> tuple[int, int, int]:
        """The vertices of an edge, and the place of the copy that `remove_edge` takes."""
        a, b = self._edge(u, v)
        if weight is None:
            return a, b, 0
        weight = _plain(weight, u, v)
        weights = self._weights[ordered(a, b)]
        at = bisect_left(weights, weight)
        if at == len(weights) or weights[at] != weight:
            raise EdgeNotFound(u, v, weight)
        return a, b, at

    def _remove(self, a: int, b: int, at: int = 0) -> None:
        """Remove the copy that is `at` places from the lightest."""
        weight = self._weights[ordered(a, b)].pop(at)
        if self._counts.remove(a, b) == 1:
            del self._weights[ordered(a, b)]
        if a != b:
            self._engine.delete(a, b, weight)

    def _recorded_edges(self) -> list[tuple[N, N, float]]:
        return self._labelled_triples(self._triples())

    def _copies_of(self, a: int, b: int) -> list[tuple[N, N, float]]:
        return self._labelled_triples((a, b, w) for w in self._weights.get(ordered(a, b), ()))

    @guarded
    def _copy_named(self, edge: tuple[Any, ...]) -> tuple[Any, ...]:
        # Not the weight that was named: an int may name an equal float, or the reverse.
        a, b, at = self._find(*edge)
        return *edge[:2], self._weights[ordered(a, b)][at]

    def _triples(self) -> Iterator[Triple]:
        for (a, b), weights in self._weights.items():
            yield from ((a, b, weight) for weight in weights)

    def _holding(self) -> object:
        return WeightedHolding(tuple(self._triples()), tuple(self._engine.edges()))


def _triple(edge: tuple[N, N, float]) -> tuple[N, N, Weight]:
    if not isinstance(edge, str | bytes):
        try:
            u, v, weight = edge
        except (TypeError, ValueError):
            pass
        else:
            return u, v, _plain(weight, u, v)
    raise ValueError(f"an edge is two nodes and a weight, not {edge!r}")


def _plain(weight: object, u: object, v: object) -> Weight:
    return weight if type(weight) is int else plain_number(weight, f"the weight of edge {(u, v)!r}")


def plain_number(number: object, what: str) -> Weight:
    """`number` as a built-in int or float, which NumPy's, for one, are not."""
    # A Fraction is refused, since a float would round it.
    if isinstance(number, float) or (isinstance(number, Real) and not isinstance(number, Rational)):
        if not isfinite(number):
            raise InputError(f"{what} must be finite, not {number!r}")
        return float(number)
    if isinstance(number, Integral) and not isinstance(number, bool):
        return int(number)
    raise TypeError(f"{what} must be an int or a float, not {number!r}")
