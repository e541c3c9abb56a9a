from itertools import combinations
from random import Random

import networkx as nx

from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import matching as spec

ATLAS = nx.graph_atlas_g()


def matching_number(reference):
    return len(nx.max_weight_matching(reference, maxcardinality=True))


def all_maximum_matchings(reference):
    edges = sorted(map(tuple, map(sorted, reference.edges)))
    return {
        chosen
        for chosen in combinations(edges, matching_number(reference))
        if len(set().union(*chosen)) == 2 * len(chosen)
    }


def assert_agrees(reference, missable):
    graph = Multigraph.of(reference.edges, reference)
    assert spec.matching_size(graph) == matching_number(reference)
    assert nx.is_matching(reference, set(spec.matching(graph)))
    assert spec.is_maximum_matching(graph, spec.matching(graph))
    barrier = nx.node_boundary(reference, missable)
    assert spec.gallai_edmonds(graph) == (missable, barrier, set(reference) - missable - barrier)


def test_every_query_agrees_with_networkx_on_the_whole_atlas():
    for reference in ATLAS:
        covered = (set().union(*chosen) for chosen in all_maximum_matchings(reference))
        assert_agrees(reference, set(reference) - set.intersection(*covered))


def test_every_query_agrees_with_networkx_where_blossoms_nest():
    rng = Random(0)
    for seed in range(60):
        n = rng.randint(9, 21)
        reference = nx.gnm_random_graph(n, rng.randint(n, 2 * n), seed)
        size = matching_number(reference)
        without = {v: reference.subgraph(set(reference) - {v}).copy() for v in reference}
        assert_agrees(reference, {v for v in reference if matching_number(without[v]) == size})


def test_checkers_accept_exactly_the_right_answers_up_to_five_nodes():
    for reference in (graph for graph in ATLAS if len(graph) <= 5):
        graph = Multigraph.of(reference.edges, reference)
        right = all_maximum_matchings(reference)
        pairs = list(combinations(reference, 2))
        for edges in (chosen for k in range(4) for chosen in combinations(pairs, k)):
            assert spec.is_maximum_matching(graph, edges) == (edges in right)
        for v in reference:
            mates = {next((sum(e) - v for e in chosen if v in e), None) for chosen in right}
            assert spec.mate(graph, v) in mates
            assert {w for w in (None, *range(7)) if spec.is_mate(graph, v, w)} == mates


def test_loops_and_repeats_are_in_no_matching():
    graph = Multigraph.of([(0, 0), (1, 2), (1, 2), (2, 2), (3, 4)])
    assert spec.matching(graph) == ((1, 2), (3, 4))
    assert spec.gallai_edmonds(graph) == ({0}, set(), {1, 2, 3, 4})
    for wrong in (None, [(1, 2), (1, 2)], [(0, 0), (1, 2)], [(1, 2), (3, 9)]):
        assert not spec.is_maximum_matching(graph, wrong)
    assert not spec.is_mate(graph, 0, 0)


def test_a_loop_at_every_node_changes_no_answer():
    for reference in (graph for graph in ATLAS if len(graph) <= 6):
        plain = Multigraph.of(reference.edges, reference)
        looped = Multigraph.of([*plain.edges, *((v, v) for v in reference)])
        assert spec.matching(looped) == spec.matching(plain)
        assert spec.gallai_edmonds(looped) == spec.gallai_edmonds(plain)
