"""The certificate `TwoEdgeComponents`."""

from __future__ import annotations

from dyngraph._engines.adaptive.counting import CountingSwitch
from dyngraph._engines.two_edge.interface import ListingTwoEdgeEngine, TwoEdgeEngine
from dyngraph._engines.witnesses.cuts import CertifiedParts, LowPointForest, is_miscounted
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._engines.witnesses.shown import shown_edges
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.cut_search import CutSearch
from dyngraph_spec.certificates.two_edge import TwoEdgeComponents


def two_edge_fields(graph: NumberedGraph) -> dict[str, object]:
    forest, top = LowPointForest(graph), filled(graph.n, NONE)
    for at in range(graph.n):
        x = forest.order[at]
        top[x] = x if forest.low[x] == x else top[forest.parent[x]]
    return {"kind": "TwoEdgeComponents", **forest.fields(), "top": list(top)}


def compare_two_edge(
    engine: TwoEdgeEngine,
    lister: ListingTwoEdgeEngine | CutSearch,
    graph: NumberedGraph,
    certificate: TwoEdgeComponents,
) -> None:
    """A `lister` that searches the graph for each answer is asked only for all parts at once."""
    top = certificate.top
    _compare_nodes(engine, graph, top, certificate.root)
    bridges = _compare_edges(engine, graph, top)
    if sorted(shown_edges(graph, engine.bridges(), "bridges")) != bridges:
        raise refuted("bridges")
    parts, search = CertifiedParts(graph, top, [NONE] * graph.n), CutSearch(graph.table)
    tops = [x for x in range(graph.n) if top[x] == x]
    parts.compare_all(search.two_edge_components(graph.vertices), tops, "two_edge_components")
    if not isinstance(lister, CutSearch):
        _compare_listings(lister, graph, parts, tops, bridges)
    if (
        is_miscounted(engine, len(bridges))
        if isinstance(engine, CountingSwitch)
        else search.number_of_bridges() != len(bridges)
    ):
        raise refuted("number_of_bridges")


def _compare_nodes(
    engine: TwoEdgeEngine, graph: NumberedGraph, top: list[int], root: list[int]
) -> None:
    """Each with its top, each top with the last, and each root with the last."""
    vertices, last_top, last_root = graph.vertices, NONE, NONE
    for x in range(graph.n):
        a, b = vertices[x], vertices[top[x]]
        if not engine.two_edge_connected(a, b):
            raise refuted("two_edge_connected", x, top[x])
        if engine.separating_bridge(a, b) is not None:
            raise refuted("separating_bridge", x, top[x])
        if top[x] == x:
            if last_top != NONE and engine.two_edge_connected(vertices[last_top], a):
                raise refuted("two_edge_connected", last_top, x)
            last_top = x
        if root[x] == x:
            if last_root != NONE and engine.separating_bridge(vertices[last_root], a) is not None:
                raise refuted("separating_bridge", last_root, x)
            last_root = x


def _compare_edges(engine: TwoEdgeEngine, graph: NumberedGraph, top: list[int]) -> list[int]:
    """Returns the bridges."""
    bridges: list[int] = []
    for edge, (u, v) in enumerate(graph.edges):
        a, b, is_bridge = graph.vertices[u], graph.vertices[v], top[u] != top[v]
        if u != v and engine.is_bridge(a, b) != is_bridge:
            raise refuted("is_bridge", u, v)
        if is_bridge:
            bridges.append(edge)
            if engine.two_edge_connected(a, b):
                raise refuted("two_edge_connected", u, v)
            if engine.separating_bridge(a, b) not in ((a, b), (b, a)):
                raise refuted("separating_bridge", u, v)
    return bridges


def _compare_listings(
    lister: ListingTwoEdgeEngine,
    graph: NumberedGraph,
    parts: CertifiedParts,
    tops: list[int],
    bridges: list[int],
) -> None:
    vertices = graph.vertices
    for x in tops:
        if parts.named_by(lister.two_edge_component(vertices[x]), "two_edge_component") != x:
            raise refuted("two_edge_component", x)
    for edge in bridges:
        u, v = graph.edges[edge]
        if lister.separating_bridges(vertices[u], vertices[v]) != [(vertices[u], vertices[v])]:
            raise refuted("separating_bridges", u, v)
