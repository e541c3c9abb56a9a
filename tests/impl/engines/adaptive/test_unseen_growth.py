"""An engine that shares the edge table is not told of a self-loop, which may double its slots."""

from itertools import product

import pytest

from dyngraph._registry import PROBLEMS
from tests.support.engines import edges_for, graph_of

SHARING = [
    pytest.param(problem, entry, id=f"{problem.name}-{entry.name}")
    for problem in PROBLEMS.values()
    for entry in problem.engines
    if entry.shares_edges
]


@pytest.mark.parametrize(("problem", "entry"), SHARING)
def test_edges_may_take_the_slots_that_a_self_loop_made(problem, entry):
    for asks_before, asks_after in product((False, True), repeat=2):
        graph = graph_of(problem, entry, [(0, 1), (1, 2), (2, 3), (3, 0)])
        if asks_before:
            graph.certify()
        graph.add_edge(*edges_for(problem, [(0, 0)])[0])
        assert graph._graph_store.edges.slots == 8
        if asks_after:
            graph.certify()
        for edge in edges_for(problem, [(0, 2), (1, 3)]):
            graph.add_edge(*edge)
        graph.remove_edge(0, 1)
        graph.certify()
        graph.check()
