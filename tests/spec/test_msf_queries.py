from itertools import combinations, pairwise, permutations, product
from math import inf
from random import Random

import networkx as nx

from dyngraph_spec.graph import WeightedMultigraph, ordered, shortest_path
from dyngraph_spec.problems import msf as spec


def weighted_atlas(most_nodes):
    rng = Random(0)
    for reference in (graph for graph in nx.graph_atlas_g() if len(graph) <= most_nodes):
        for u, v in reference.edges:
            reference[u][v]["weight"] = rng.choice((-2, 0, 0.5, 1, 1, 3))
        yield reference, WeightedMultigraph.of(reference.edges(data="weight"), reference)


def test_every_query_agrees_with_networkx_on_the_whole_atlas():
    for reference, graph in weighted_atlas(7):
        assert spec.total_weight(graph) == nx.minimum_spanning_tree(reference).size("weight")
        assert spec.is_minimum_forest(graph, [edge[:2] for edge in spec.spanning_forest(graph)])
        for v in reference:
            assert spec.connected(graph, 0, v) == nx.has_path(reference, 0, v)


def test_the_checker_accepts_exactly_the_minimum_forests_up_to_four_nodes():
    for reference, graph in weighted_atlas(4):
        best, pairs = nx.minimum_spanning_tree(reference), list(combinations(reference, 2))
        assert not spec.is_minimum_forest(graph, None)
        for edges in (c for size in range(len(pairs) + 1) for c in combinations(pairs, size)):
            chosen = reference.edge_subgraph(edges)
            right = (
                len(edges) == chosen.size() == best.size()
                and (not edges or nx.is_forest(chosen))
                and chosen.size("weight") == best.size("weight")
            )
            assert spec.is_minimum_forest(graph, edges) == right


def test_the_checkers_accept_exactly_the_paths_and_bottlenecks_of_minimum_forests():
    for reference, graph in weighted_atlas(5):
        pairs = [edge[:2] for edge in graph.edges]
        choices = combinations(pairs, len(spec.spanning_forest(graph)))
        forests = [edges for edges in choices if spec.is_minimum_forest(graph, edges)]
        for u, v in product(list(reference)[:2], reference):
            paths = {shortest_path(edges, u, v) for edges in forests}
            heaviest = set()
            for path in paths:
                weights = {ordered(*edge): graph.lightest(*edge) for edge in pairwise(path or ())}
                heaviest |= {e for e in weights if weights[e] == max(weights.values())} or {None}
            inner = (p for k in range(4) for p in permutations(reference, k))
            for nodes in (None, (), (u,), *((u, *p, v) for p in inner)):
                assert spec.is_forest_path(graph, u, v, nodes) == (nodes in paths)
            for edge in (None, (0, 0), *combinations(reference, 2)):
                assert spec.is_bottleneck(graph, u, v, edge) == (edge in heaviest)
            edge = spec.bottleneck(graph, u, v)
            assert spec.path(graph, u, v) in paths
            assert (edge and edge[:2]) in heaviest
            assert edge is None or edge in graph.edges


def test_sums_are_exact():
    assert spec.exact_sum([2**60, 1]) == 2**60 + 1
    assert spec.exact_sum([1e16, 0.1, -1e16]) == 0.1
    assert spec.exact_sum([10**16, 0.1, -(10**16)]) == 0.1
    assert spec.exact_sum([1e308, 1e308]) == -spec.exact_sum([-1e308, -1e308]) == inf
    tied = WeightedMultigraph.of([(0, 1, 1.0), (0, 1, 1), (1, 2, 2**60), (2, 2, -5)])
    assert spec.total_weight(tied) == 2**60 + 1
