from itertools import combinations, pairwise, permutations, product

import networkx as nx

from dyngraph_spec.graph import Digraph
from dyngraph_spec.problems import arcs as arcs_spec
from dyngraph_spec.problems import reachability as spec


def every_digraph(n):
    arcs = list(permutations(range(n), 2))
    for chosen in (c for m in range(len(arcs) + 1) for c in combinations(arcs, m)):
        reference = nx.DiGraph(chosen)
        reference.add_nodes_from(range(n))
        yield reference


def test_every_query_agrees_with_networkx():
    larger = [nx.gnm_random_graph(14, 10 + seed, seed, directed=True) for seed in range(20)]
    for reference in (*every_digraph(4), *larger):
        graph = Digraph.of(reference.edges, reference)
        lengths = dict(nx.all_pairs_shortest_path_length(reference))
        for v in reference:
            assert spec.descendants(graph, v) == nx.descendants(reference, v) | {v}
            assert spec.ancestors(graph, v) == nx.ancestors(reference, v) | {v}
            near = {w: length for w, length in lengths[v].items() if length <= 2}
            assert spec.distances(spec.successors(graph.edges), v, 2) == near
        for u, v in product(reference, repeat=2):
            path = spec.path(graph, u, v)
            assert spec.reachable(graph, u, v) == (v in lengths[u]) == (path is not None)
            assert spec.is_path(graph, u, v, path)


def test_the_checker_accepts_exactly_the_paths_on_three_nodes():
    for reference in every_digraph(3):
        graph = Digraph.of(reference.edges, reference)
        for u, v in product(reference, repeat=2):
            paths = {tuple(path) for path in nx.all_simple_paths(reference, u, v)}
            assert spec.is_path(graph, u, v, None) == (not paths)
            for nodes in (p for k in range(5) for p in product(range(3), repeat=k)):
                assert spec.is_path(graph, u, v, nodes) == (nodes in paths)


def test_the_queries_about_cycles_accept_exactly_what_networkx_finds():
    for reference in every_digraph(3):
        for loops in ([], [(1, 1)]):
            reference.add_edges_from(loops)
            graph = Digraph.of(reference.edges, reference)
            rings = [
                (*c[k:], *c[: k + 1]) for c in nx.simple_cycles(reference) for k in range(len(c))
            ]
            cycles = {tuple(pairwise(ring)) for ring in rings} or {None}
            orders = {None} if rings else set(map(tuple, nx.all_topological_sorts(reference)))
            assert spec.is_acyclic(graph) == (not rings)
            assert spec.find_cycle(graph) in cycles
            assert spec.topological_order(graph) in orders
            for nodes in (None, *(p for k in range(6) for p in product(range(3), repeat=k))):
                arcs = nodes and tuple(pairwise(nodes))
                assert spec.is_topological_order(graph, nodes) == (nodes in orders)
                assert spec.is_cycle(graph, arcs) == (arcs in cycles)
            for part in nx.strongly_connected_components(reference):
                for u in part:
                    assert {v for v in reference if spec.strongly_connected(graph, u, v)} == part
                    assert arcs_spec.successors(graph, u) == set(reference.successors(u))
                    assert arcs_spec.predecessors(graph, u) == set(reference.predecessors(u))


def test_loops_and_parallel_arcs_change_nothing():
    graph = Digraph.of([(0, 0), (0, 1), (0, 1), (1, 1)])
    assert (spec.path(graph, 0, 1), spec.path(graph, 1, 0)) == ((0, 1), None)
    assert not spec.is_path(graph, 0, 1, (0, 0, 1))
    assert not spec.is_path(graph, 0, 1, (0, 7, 1))
