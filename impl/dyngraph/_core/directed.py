"""The base of the classes whose edges have a direction."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dyngraph._core.graph import DynamicGraph
from dyngraph._core.guards import from_the_record, guarded
from dyngraph._core.variables import N, PlainE
from dyngraph_spec.invariants.holding import DirectedHolding

if TYPE_CHECKING:
    import networkx


class DirectedGraph(DynamicGraph[N, PlainE]):
    """A multigraph whose edge (u, v) leads from u to v. Its problem is one about a `Digraph`."""

    __slots__ = ()

    @guarded
    def successors(self, v: N) -> frozenset[N]:
        """The nodes to which an edge leads from `v`, in time linear in its degree.

        >>> from dyngraph import Reachability
        >>> Reachability([(1, 2), (2, 3), (2, 3)]).successors(2)
        frozenset({3})
        """
        return frozenset(self._graph_store.around(v, leaving=True))

    @guarded
    def predecessors(self, v: N) -> frozenset[N]:
        """The nodes from which an edge leads to `v`, in time linear in its degree.

        >>> from dyngraph import Reachability
        >>> Reachability([(1, 2), (2, 3)]).predecessors(2)
        frozenset({1})
        """
        return frozenset(self._graph_store.around(v, leaving=False))

    @from_the_record
    def to_networkx(self) -> networkx.MultiDiGraph[N]:
        """A new networkx MultiDiGraph with the same nodes and edges."""
        import networkx

        graph: networkx.MultiDiGraph[N] = networkx.MultiDiGraph()
        graph.add_nodes_from(self)
        graph.add_edges_from(self.edges())
        return graph

    def _holding(self) -> object:
        given, held = tuple(self._graph_store.edges.pairs()), tuple(self._engine.edges())
        return DirectedHolding(given, held, self._most_copies)
