import copy
import pickle
from fractions import Fraction
from random import Random

import pytest

from dyngraph import Connectivity, NodeNotFound
from tests.support.cost import churn, follows_polylog

VALUES = [0, 7, -3, 2**70 + 1, 0.1, 0.0, -2.5, 1e16, 5e-324]


@pytest.mark.parametrize("algorithm", Connectivity.algorithms)
def test_sums_are_exact_through_updates_growth_and_copies(algorithm):
    rng = Random(0)
    graph, values = Connectivity(algorithm=algorithm, seed=0), {}
    for step in range(700):
        u, v = (rng.randrange(3 + step // 50) for _ in range(2))
        graph.add_node(u)
        action = rng.random()
        if action < 0.3:
            values[u] = rng.choice(VALUES)
            graph.set_value(u, values[u])
        elif action < 0.85:
            (graph.remove_edge if graph.has_edge(u, v) else graph.add_edge)(u, v)
        elif action < 0.92:
            graph.remove_node(u)
            graph.add_node(u)
            values.pop(u, None)
        elif action < 0.97:
            with graph.without(nodes=[u]):
                graph.check()
        else:
            graph = rng.choice([copy.copy, lambda g: pickle.loads(pickle.dumps(g))])(graph)
        terms = [values.get(w, 0) for w in graph.component(u)]
        exact = sum(map(Fraction, terms))
        expected = float(exact) if float in map(type, terms) else int(exact)
        assert repr(graph.component_sum(u)) == repr(expected)


def test_a_sum_beyond_the_floats_is_infinite():
    graph = Connectivity([(0, 1)])
    for v in graph:
        graph.set_value(v, -1e308)
    assert graph.component_sum(0) == float("-inf")


def test_a_bad_value_changes_nothing():
    graph = Connectivity([(0, 1)])
    graph.set_value(0, 4)
    for value, error in ((float("nan"), ValueError), ("5", TypeError), (None, TypeError)):
        with pytest.raises(error, match="the value of node 0 must be"):
            graph.set_value(0, value)
    with pytest.raises(NodeNotFound):
        graph.set_value(2, 1)
    assert graph.component_sum(1) == 4


def test_a_value_and_a_sum_take_logarithmic_work():
    work = {}
    for n in (64, 4096):
        graph, rng = Connectivity(churn("path", n, 0)[0]), Random(0)
        graph.component_sum(0)
        graph._engine._fall_back()  # The quick engine keeps one sum for each component.
        before = graph.counters()["work"]
        for _ in range(n):
            graph.set_value(rng.randrange(n), 1)
            graph.component_sum(rng.randrange(n))
        work[n] = (graph.counters()["work"] - before) / n
    assert follows_polylog(work, power=1, constant=4)
