from random import Random

import networkx as nx
import pytest

from dyngraph._engines.bipartiteness.topology import TopologyBipartiteness
from dyngraph._workloads.restricted import INSERT, bipartite
from dyngraph.bipartiteness import Bipartiteness
from tests.support.cost import churn, follows_polylog, restricted_workload, work_per_update
from tests.support.topology import check_all


@pytest.mark.parametrize("algorithm", Bipartiteness.algorithms)
def test_queries_on_a_small_network(algorithm):
    net = Bipartiteness([("a", "b"), ("b", "a"), ("b", "c")], algorithm=algorithm)
    net.add_node("z")
    assert (net.odd_cycle(), net.coloring()) == (None, {"a": 0, "b": 1, "c": 0, "z": 0})
    net.add_edge("z", "z")
    assert (net.is_bipartite(), net.odd_cycle(), net.coloring()) == (False, ["z"], None)
    net.remove_node("z")
    net.add_edge("a", "c")
    assert sorted(net.odd_cycle()) == ["a", "b", "c"]


def test_one_stray_edge_in_a_bipartite_universe_is_noticed():
    edges, updates = restricted_workload(bipartite(120), 130, 200, Random(0))
    graph, answers = nx.Graph([*edges, (0, 1)]), set()
    engine = TopologyBipartiteness(120, list(graph.edges), 4)
    for word, edge in updates:
        getattr(graph, word)(*edge)
        (engine.insert if word == INSERT else engine.delete)(*edge)
        assert engine.is_bipartite() == nx.is_bipartite(graph)
        assert engine.is_bipartite() or {0, 1} < set(engine.odd_cycle())
        answers.add(engine.is_bipartite())
    assert answers == {True, False}
    check_all(engine)


@pytest.mark.parametrize(
    ("shape", "sizes"), [("cycle", (33, 257, 2049)), ("wheel", (33, 513)), ("random", (33, 513))]
)
def test_the_double_cover_follows_log_squared(shape, sizes):
    """On a cycle the work rises to the budget of `adaptive`, and falls once `hdt` takes over."""
    work = {}
    for n in sizes:
        edges, updates = churn(shape, n, n)
        work[n] = work_per_update(Bipartiteness(edges, algorithm="double-cover"), updates)
    assert follows_polylog(work, power=2, constant=80)
