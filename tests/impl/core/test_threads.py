"""Threads that share a graph, with no lock of their own."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from dyngraph._registry import PROBLEMS
from dyngraph_spec.problems import Takes
from tests.support.engines import edges_for, graph_of

THREADS, SIZE = 3, 6


class Slow(tuple):
    """A node whose hashing lets another thread in, even from compiled code."""

    def __hash__(self):
        time.sleep(0)
        return super().__hash__()


@pytest.fixture(autouse=True)
def frequent_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(interval)


@pytest.mark.parametrize("algorithm", ["auto", "hdt"])
@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=list(PROBLEMS))
def test_each_call_is_atomic(problem, algorithm):
    if algorithm not in problem.graph_class.algorithms:
        algorithm = problem.graph_class.algorithms[-1]
    graph = graph_of(problem, problem.engine(algorithm), [("hub", "other")], seed=0)
    query = next(query for query in problem.queries if query.takes is not Takes.EDGE)

    def work(thread):
        ring = [Slow((thread, v)) for v in range(SIZE)]
        edges = edges_for(problem, [*zip(ring, ring[1:] + ring[:1], strict=True), (ring[0], "hub")])
        for _ in range(12):
            for edge in edges:
                graph.add_edge(*edge)
            with graph.without(edges[:1]):
                assert not graph.has_edge(*ring[:2])
            answer = getattr(graph, query.name)(*ring[1:4:2][: query.takes.count])
            assert answer or query.takes is not Takes.PAIR
            for node in ring:
                graph.remove_node(node)

    with ThreadPoolExecutor(THREADS) as pool:
        list(pool.map(work, range(THREADS)))
    graph.check()
    assert graph.edges() == edges_for(problem, [("hub", "other")])
    assert list(graph) == ["hub", "other"]
