"""The base of the classes whose edges are pairs of nodes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar, overload

from dyngraph._core.base import GraphBase, N
from dyngraph._core.errors import EdgeNotFound, InsertionRefused
from dyngraph._core.recovery import guarded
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

    __slots__ = ("_most_copies",)

    # From an Iterable of literals alone, pyright would infer just those values as the node type.
    @overload
    def __init__(
        self,
        edges: list[tuple[N, N]],
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self,
        edges: Iterable[tuple[N, N]] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
    ) -> None: ...
    def __init__(
        self,
        edges: Iterable[tuple[N, N]] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
    ) -> None:
        """Load `edges` and any further `nodes` in bulk.

        `algorithm` is one of `algorithms`. `seed` fixes the run of a randomized algorithm.
        """
        self._setup(edges, nodes, algorithm, seed)

    @guarded
    def add_edge(self, u: N, v: N) -> None:
        """Add an edge, and any endpoint that is missing. A repeat adds a parallel edge."""
        if self._entry.decremental:
            raise InsertionRefused(self._entry.name)
        a, b = self._vertices.get(u), self._vertices.get(v)
        if a is None or b is None:
            a, b = self._add_ends(u, v)
        if self._counts.add(a, b) <= self._most_copies and a != b:
            self._engine.insert(a, b)

    @guarded
    def remove_edge(self, u: N, v: N) -> None:
        """Remove one copy of an edge. Its endpoints stay. Raises EdgeNotFound if there is none."""
        a, b = self._vertices.get(u), self._vertices.get(v)
        if a is None or b is None or not self._remove(a, b):
            raise EdgeNotFound(u, v)

    @guarded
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

    def to_networkx(self) -> networkx.MultiGraph[N]:
        """A new networkx MultiGraph with the same nodes and edges."""
        import networkx

        graph: networkx.MultiGraph[N] = networkx.MultiGraph()
        graph.add_nodes_from(self)
        graph.add_edges_from(self.edges())
        return graph

    def _numbered(self, edges: Iterable[tuple[N, N]], vertices: dict[N, int]) -> list[Pair]:
        return [
            (vertices.setdefault(u, len(vertices)), vertices.setdefault(v, len(vertices)))
            for u, v in map(_endpoints, edges)
        ]

    def _record(self, edges: list[Pair]) -> list[Pair]:
        most = self._settings[self._copies] if isinstance(self._copies, str) else self._copies
        self._most_copies: int = most
        return [(a, b) for a, b in edges if self._counts.add(a, b) <= most and a != b]

    def _remove(self, a: int, b: int) -> bool:
        """Also says whether the edge was there, which spares `remove_edge` a second look."""
        copies = self._counts.remove(a, b)
        if 0 < copies <= self._most_copies and a != b:
            self._engine.delete(a, b)
        return copies > 0

    def _recorded_edges(self) -> list[tuple[N, N]]:
        return self._labelled_edges(self._counts.pairs())

    def _copies_of(self, a: int, b: int) -> list[tuple[N, N]]:
        return self._labelled_edges([(a, b)] * self._counts.copies(a, b))

    def _holding(self) -> object:
        return Holding(tuple(self._counts.pairs()), tuple(self._engine.edges()), self._most_copies)


def _endpoints(edge: tuple[N, N]) -> tuple[N, N]:
    # A two-letter string would unpack, and be misread as an edge.
    if not isinstance(edge, str | bytes):
        try:
            u, v = edge
        except (TypeError, ValueError):
            pass
        else:
            return u, v
    raise ValueError(f"an edge is a pair of nodes, not {edge!r}")
