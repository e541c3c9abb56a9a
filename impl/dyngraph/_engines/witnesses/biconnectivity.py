"""The certificate `Blocks`."""

from __future__ import annotations

from dyngraph._engines.adaptive.counting import CountingSwitch
from dyngraph._engines.biconnectivity.interface import (
    BiconnectivityEngine,
    ListingBiconnectivityEngine,
)
from dyngraph._engines.witnesses.cuts import CertifiedParts, LowPointForest, is_miscounted
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._engines.witnesses.shown import shown_nodes
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.cut_search import CutSearch
from dyngraph_spec.certificates.biconnectivity import Blocks


def block_fields(graph: NumberedGraph) -> dict[str, object]:
    forest, first, head = LowPointForest(graph), filled(graph.n, NONE), filled(graph.n, NONE)
    for at in range(graph.n):
        x = forest.order[at]
        parent = forest.parent[x]
        is_first = parent == NONE or forest.depth[forest.low[x]] >= forest.depth[parent]
        first[x] = x if is_first else first[parent]
        head[x] = parent if is_first else head[parent]
    return {"kind": "Blocks", **forest.fields(), "first": list(first), "head": list(head)}


def compare_blocks(
    engine: BiconnectivityEngine,
    lister: ListingBiconnectivityEngine | CutSearch,
    graph: NumberedGraph,
    certificate: Blocks,
) -> None:
    """A `lister` that searches the graph for each answer is asked only for all blocks at once."""
    first, head = certificate.first, certificate.head
    firsts = [x for x in range(graph.n) if first[x] == x and head[x] != NONE]
    points = _compare_articulation_points(engine, graph, head, firsts)
    _compare_pairs(engine, graph, first, head)
    parts, search = CertifiedParts(graph, first, head), CutSearch(graph.table)
    parts.compare_all(search.blocks(), firsts, "blocks")
    for x in firsts:
        vertex = graph.vertices[x]
        if parts.named_by(engine.block(graph.vertices[head[x]], vertex), "block") != x:
            raise refuted("block", head[x], x)
        if (own := parts.named_by(engine.block(vertex, vertex), "block")) != x and head[own] != x:
            raise refuted("block", x, x)
    _compare_across_heads(engine, lister, graph, firsts, head, certificate.link)
    if (
        is_miscounted(engine, points)
        if isinstance(engine, CountingSwitch)
        else search.number_of_articulation_points() != points
    ):
        raise refuted("number_of_articulation_points")


def _compare_articulation_points(
    engine: BiconnectivityEngine, graph: NumberedGraph, head: list[int], firsts: list[int]
) -> int:
    """And that a node in no block is said to be in none. Returns how many points there are."""
    headed = filled(graph.n, 0)
    for x in firsts:
        headed[head[x]] += 1
    points: list[int] = []
    for x, vertex in enumerate(graph.vertices):
        blocks = headed[x] + int(head[x] != NONE)
        if engine.is_articulation_point(vertex) != (blocks > 1):
            raise refuted("is_articulation_point", x)
        if blocks > 1:
            points.append(x)
        elif blocks == 0 and engine.block(vertex, vertex) is not None:
            raise refuted("block", x, x)
    if sorted(shown_nodes(graph, engine.articulation_points(), "articulation_points")) != points:
        raise refuted("articulation_points")
    return len(points)


def _compare_pairs(
    engine: BiconnectivityEngine, graph: NumberedGraph, first: list[int], head: list[int]
) -> None:
    """Each node with its first node and its head, and each root with the last."""
    vertices, last_root = graph.vertices, NONE
    for x in range(graph.n):
        if not engine.biconnected(vertices[x], vertices[first[x]]):
            raise refuted("biconnected", x, first[x])
        other = last_root if head[x] == NONE else head[x]
        if other != NONE:
            if engine.biconnected(vertices[other], vertices[x]) != (head[x] != NONE):
                raise refuted("biconnected", other, x)
            if engine.separating_node(vertices[other], vertices[x]) is not None:
                raise refuted("separating_node", other, x)
        if head[x] == NONE:
            last_root = x


def _compare_across_heads(
    engine: BiconnectivityEngine,
    lister: ListingBiconnectivityEngine | CutSearch,
    graph: NumberedGraph,
    firsts: list[int],
    head: list[int],
    link: list[int],
) -> None:
    """Each first node with a neighbour of its head in another block: a sibling, or the parent."""
    vertices, last_below = graph.vertices, filled(graph.n, NONE)
    for x in firsts:
        joint = head[x]
        other = last_below[joint]
        last_below[joint] = x
        if other == NONE:
            if link[joint] == NONE:
                continue
            u, v = graph.edges[link[joint]]
            other = u + v - joint
        a, b = vertices[other], vertices[x]
        if engine.biconnected(a, b):
            raise refuted("biconnected", other, x)
        if engine.block(a, b) is not None:
            raise refuted("block", other, x)
        if engine.separating_node(a, b) != vertices[joint]:
            raise refuted("separating_node", other, x)
        if not isinstance(lister, CutSearch) and lister.separating_nodes(a, b) != [vertices[joint]]:
            raise refuted("separating_nodes", other, x)
