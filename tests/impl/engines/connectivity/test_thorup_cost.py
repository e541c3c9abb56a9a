"""Work counts nodes visited, and a sum of float maps as one step: O(log n (log log n)^2)."""

from collections import Counter
from dataclasses import replace
from math import log2
from random import Random

import pytest

from dyngraph import Connectivity
from dyngraph._engines.connectivity.thorup.engine import ThorupConnectivity, thresholds_for
from tests.support.cost import churn, follows_polylog, teardown, work_per_update

THORUP = Connectivity._entry_for("thorup")


def follows_the_bound(workload, sizes):
    work = {}
    for n in sizes:
        edges, updates = workload(n)
        graph = Connectivity._on_engine(THORUP, Random(0).random, edges, range(n))
        work[n] = work_per_update(graph, updates, "connected") / log2(log2(n)) ** 2
    return follows_polylog(work, power=1, constant=10)


@pytest.mark.parametrize("shape", ["cycle", "wheel", "random"])
def test_work_under_churn_follows_the_bound(shape):
    assert follows_the_bound(lambda n: churn(shape, n, n), (64, 256, 1024))


@pytest.mark.parametrize("shape", ["path", "band", "star"])
def test_work_of_a_halving_teardown_follows_the_bound(shape):
    assert follows_the_bound(lambda n: teardown(shape, n), (64, 256, 1024))


def dense_cut(n):
    """Two paths joined by n / 2 rungs, as updates that put only one rung in the forest."""
    half = n // 2
    updates = [("add_edge", (v - 1, v)) for v in range(1, n) if v != half]
    rungs = [(v, v + half) for v in range(half)]
    return updates + [("add_edge", rung) for rung in rungs]


def work_to_replace_a_rung(n, few_ends=None):
    limits = thresholds_for(n)
    limits = limits._replace(few_ends=few_ends or limits.few_ends)
    entry = replace(THORUP, build=lambda *given: ThorupConnectivity(*given, limits))
    graph = Connectivity._on_engine(entry, Random(0).random, (), range(n))
    work_per_update(graph, dense_cut(n))

    def replace_the_rung():
        (rung,) = [(u, v) for u, v in graph.spanning_forest() if v - u == n // 2]
        graph.remove_edge(*rung)
        graph.add_edge(*rung)

    replace_the_rung()
    before = graph.counters()["work"]
    for _ in range(10):
        replace_the_rung()
    return graph.counters()["work"] - before


def test_sampling_spares_the_test_of_a_dense_cut():
    assert work_to_replace_a_rung(2048) < 1.5 * work_to_replace_a_rung(512)


def test_without_sampling_a_dense_cut_costs_its_size():
    assert work_to_replace_a_rung(512, few_ends=512) > 3 * work_to_replace_a_rung(128, few_ends=128)


def test_rank_trees_change_far_more_rarely_than_the_children_do():
    n = 1024
    edges, updates = churn("cycle", n, n // 2)
    graph = Connectivity(edges, algorithm="thorup", seed=0)
    work_per_update(graph, updates)
    counts = Counter(graph.counters())
    changes = counts["rank_pairings"] + counts["rank_decreases"] + counts["rank_path_updates"]
    assert counts["bottom_trees"] > 0
    assert 0 < 100 * changes < counts["promotions_to_level_1"] + counts["promotions_to_level_2"]
