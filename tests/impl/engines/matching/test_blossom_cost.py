from random import Random

import pytest

from dyngraph._workloads.shapes import SHAPES
from dyngraph.matching import MaximumMatching
from tests.support.cost import churn
from tests.support.matchings import restricted_random

# Odd, so that a connected graph has a free vertex and a forest.
SIZES = (33, 129, 513)


def works(n, edges, updates):
    pairs = MaximumMatching(edges, nodes=range(n), algorithm="blossom")
    for word, edge in updates:
        before = pairs.counters()["work"]
        getattr(pairs, word)(*edge)
        yield pairs.counters()["work"] - before


def test_a_good_case_takes_one_step():
    n = 513
    edges, updates = restricted_random(n, 8 * n, ["remove_edge", "add_edge"] * 200, Random(0))
    pairs, good = MaximumMatching(edges, nodes=range(n), algorithm="blossom"), 0
    for word, edge in updates:
        before = pairs.counters()
        getattr(pairs, word)(*edge)
        changes = {key: n - before.get(key, 0) for key, n in pairs.counters().items()}
        if not changes.get("bad_insertions") and not changes.get("bad_deletions"):
            good += 1
            assert changes["work"] == 1
    assert good > 0.85 * len(updates)


@pytest.mark.parametrize("shape", ["path", "cycle", "star", "wheel", "band", "grid", "cliques"])
def test_the_worst_update_is_linear_in_the_graph(shape):
    for n in SIZES:
        edges, updates = churn(shape, n, 100)
        assert 1 < max(works(n, edges, updates)) <= 6 * (n + len(edges))


@pytest.mark.parametrize("density", [1, 2, 4, 12])
def test_a_random_update_is_linear_in_the_nodes_however_dense_the_graph(density):
    for n in SIZES:
        kinds = ["remove_edge", "add_edge"] * 100
        edges, updates = restricted_random(n, density * n, kinds, Random(n))
        assert sum(works(n, edges, updates)) <= 4 * n * len(updates)


@pytest.mark.parametrize("shape", ["path", "wheel", "band", "cliques", "random"])
def test_insertions_are_linear_in_the_nodes(shape):
    for n in SIZES:
        updates = [("add_edge", edge) for edge in SHAPES[shape](n, Random(n))]
        assert sum(works(n, [], updates)) <= 3 * n * len(updates)


def test_insertions_that_do_not_augment_share_one_phase():
    """Each is a bad case in a tree that holds most of the graph, so regrowing it would be slow."""
    for n in SIZES:
        matched = [(v, v + 1) for v in range(1, n, 2)]
        growing = [("add_edge", (v - 1, v)) for v in range(1, n, 2)]
        shrinking = [("add_edge", (v - 2, v)) for v in range(2, n, 2)]
        each = list(works(n, matched, growing + shrinking))
        assert min(each) > 1
        assert sum(each) <= 12 * n
