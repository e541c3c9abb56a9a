"""`certify`: a witness is made, the spec's checker accepts it, and the answers are held to it."""

from __future__ import annotations

from typing import Any

from dyngraph._core.guards import guarded
from dyngraph._core.loading import Loading
from dyngraph._core.variables import AnyE, N
from dyngraph._engines.witnesses.connectivity import compare_components
from dyngraph._engines.witnesses.numbered import NumberedGraph
from dyngraph_spec.certificates import verify


class Certifying(Loading[N, AnyE]):
    """A problem's class says what its certificate holds, and which answers follow from it."""

    __slots__ = ()

    def _certificate_fields(self, graph: NumberedGraph) -> dict[str, Any]:
        """Its "kind", and its fields other than the graph."""
        raise NotImplementedError

    def _hold_to_certificate(self, graph: NumberedGraph, certificate: Any) -> None:
        """Raise `refuted` for an answer that differs from what the accepted certificate proves."""
        raise NotImplementedError

    @guarded
    def certify(self) -> dict[str, Any]:
        """Hold the answers to a certificate of the present graph, or raise InvariantViolation.

        A proved checker holds the certificate to the edges. It is returned as plain data, in which
        a node is its place in "nodes". About O(n + m), and a few queries for each node;
        docs/certificates.md has each problem's cost, and which answers are compared.

        >>> from dyngraph import Connectivity
        >>> certificate = Connectivity([("a", "b")], nodes=["c"]).certify()
        >>> certificate["nodes"], certificate["edges"], certificate["root"]
        (['c', 'a', 'b'], [(1, 2)], [0, 1, 1])
        """
        graph = self._numbered_graph()
        data, certificate = self._verified_certificate(graph, self._certificate_fields(graph))
        self._hold_to_certificate(graph, certificate)
        store = self._graph_store
        if (follower := store.follower) is not None:
            store.ask(lambda: compare_components(follower, graph, certificate.root))
        return data

    def _numbered_graph(self) -> NumberedGraph:
        store = self._graph_store
        return NumberedGraph(store.edges, list(store.labels.vertices.values()))

    def _verified_certificate(
        self, graph: NumberedGraph, fields: dict[str, Any]
    ) -> tuple[dict[str, Any], Any]:
        """The plain data, and the same as the spec's class."""
        nodes = list(self._graph_store.labels.vertices)
        data = {**fields, "nodes": nodes, "n": graph.n, "edges": graph.edges}
        return data, verify(data)
