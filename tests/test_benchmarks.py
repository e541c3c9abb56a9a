"""The score's workloads are what the manual says they are. Nothing here is timed."""

import pytest

from dyngraph._registry import PROBLEMS
from tests.benchmarks import workloads
from tests.benchmarks.adversary import against_the_forest, is_tree_edge
from tests.benchmarks.score import FLOORS


@pytest.mark.parametrize(
    ("name", "n", "m"),
    [
        ("random", 1000, 2000),
        ("sparse", 1000, 600),
        ("grid10", 900, 1566),
        ("grid50", 900, 870),
        ("path", 1000, 999),
        ("cycle", 1000, 1000),
    ],
)
def test_a_workload_keeps_its_size_and_stays_simple(name, n, m):
    workload = workloads.generated(name, 1000, 400)
    edges = {frozenset(edge) for edge in workload.edges()}
    for removes, u, v, _, _ in workload.steps():
        assert (frozenset((u, v)) in edges) == removes
        edges ^= {frozenset((u, v))}
    assert (workload.n, len(edges), workload.length) == (n, m, 400)


@pytest.mark.parametrize("problem", FLOORS)
def test_the_adversary_deletes_only_tree_edges_when_it_is_replayed(problem):
    workload = against_the_forest(problem, 200, 300)
    graph = PROBLEMS[problem].graph_class(workload.edges(), nodes=range(200))
    assert sum(is_tree_edge(problem, graph, *edge) for edge in workload.edges()) < 200
    for removes, u, v, x, y in workload.steps():
        assert not removes or is_tree_edge(problem, graph, u, v)
        (graph.remove_edge if removes else graph.add_edge)(u, v)
        getattr(graph, PROBLEMS[problem].queries[0].name)(x, y)
