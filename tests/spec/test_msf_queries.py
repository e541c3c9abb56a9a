from itertools import combinations
from math import inf
from random import Random

import networkx as nx

from dyngraph_spec.graph import WeightedMultigraph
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


def test_sums_are_exact():
    assert spec.exact_sum([2**60, 1]) == 2**60 + 1
    assert spec.exact_sum([1e16, 0.1, -1e16]) == 0.1
    assert spec.exact_sum([10**16, 0.1, -(10**16)]) == 0.1
    assert spec.exact_sum([1e308, 1e308]) == -spec.exact_sum([-1e308, -1e308]) == inf
    tied = WeightedMultigraph.of([(0, 1, 1.0), (0, 1, 1), (1, 2, 2**60), (2, 2, -5)])
    assert spec.total_weight(tied) == 2**60 + 1
