"""The state machine asks for the decomposition after each update, which hides all laziness."""

from itertools import islice, pairwise
from random import Random

import pytest

from dyngraph import InvariantViolation, MaximumMatching
from dyngraph._engines.matching.adaptive import AdaptiveMatching
from dyngraph._engines.matching.blossom import BlossomMatching
from dyngraph._engines.matching.karp_sipser import first_mates
from dyngraph._engines.matching.lazy import LazyMatching
from dyngraph._registry import PROBLEMS
from dyngraph._support.edge_table import table_of
from dyngraph._workloads.shapes import SHAPES, random_edges
from dyngraph_spec.invariants import check
from tests.support.cost import churn
from tests.support.matchings import restricted_random
from tests.support.mixes import generated, work_ratio


def update(table, engines, word, edge):
    table.add(*edge) if word == "add_edge" else table.remove(table.find(*edge))
    for engine in engines:
        (engine.insert if word == "add_edge" else engine.delete)(*edge)


def walk(rng):
    n = rng.randint(9, 24)
    kinds = ["remove_edge", "add_edge"] * 20
    return n, *restricted_random(n, rng.randint(n, 2 * n), kinds, rng)


def test_laws_and_answers_hold_when_queries_are_rare():
    rng, broken_paths = Random(0), 0
    for _ in range(150):
        n, edges, updates = walk(rng)
        table, share = table_of(n, edges), rng.choice((0.1, 0.5, 1))
        lazy = LazyMatching(table, 10**9, turn=rng.choice((1, 4)), loan=0)
        blossom, everyone = BlossomMatching(n, edges), list(range(n))
        for word, edge in updates:
            update(table, (lazy, blossom), word, edge)
            if rng.random() < share:
                lazy.catch_up()
                check(*lazy.snapshot())
                assert lazy.matching_size() == blossom.matching_size()
        lazy.catch_up()
        assert lazy.gallai_edmonds(everyone) == blossom.gallai_edmonds(everyone)
        check(*lazy.snapshot())
        broken_paths += lazy.counters()["broken_paths"]
    assert broken_paths > 5


def test_no_switch_comes_between_two_queries():
    rng, retries = Random(0), 0
    for _ in range(30):
        n, edges, updates = walk(rng)
        table = table_of(n, edges)
        engine = AdaptiveMatching(table, small=True)
        for word, edge in updates:
            update(table, (engine,), word, edge)
            mates = {v: mate for v in range(n) if (mate := engine.mate(v)) is not None}
            engine.gallai_edmonds([])
            assert mates == {a: b for u, v in engine.matching() for a, b in ((u, v), (v, u))}
        retries += engine.counters()["retries"]
    assert retries > 10


def test_check_refutes_a_matching_that_is_not_maximum():
    pairs = MaximumMatching([(0, 1)], nodes=range(4))
    pairs._graph_store.edges.add(2, 3)
    with pytest.raises(InvariantViolation, match="closed_trees_prove_the_matching_maximum"):
        pairs.check()


def test_the_first_matching_of_a_tree_is_maximum():
    rng = Random(0)
    edges = [(v, rng.randrange(v)) for v in range(1, 300)]
    covered = sum(mate >= 0 for mate in first_mates(table_of(300, edges)))
    assert covered == 2 * BlossomMatching(300, edges).matching_size()


def test_an_update_that_is_undone_before_a_query_starts_no_search():
    pairs = MaximumMatching(SHAPES["cycle"](500, Random(0)))
    before = pairs.matching()
    for edge in before:
        pairs.remove_edge(*edge)
        pairs.add_edge(*edge)
    assert pairs.matching() == before
    assert pairs.counters()["work"] <= 2 * len(before)


def test_updates_without_queries_take_bounded_room():
    pairs = MaximumMatching([(0, 1), (1, 2)])
    for _ in range(50):
        pairs.remove_edge(1, 2)
        pairs.add_edge(1, 2)
    assert len(pairs._engine.quick._changed) <= 2 * 3


def test_a_random_update_costs_far_less_than_a_pass():
    n = 4001
    edges, updates = restricted_random(n, 2 * n, ["remove_edge", "add_edge"] * 200, Random(0))
    pairs = MaximumMatching(edges, nodes=range(n))
    for word, edge in updates:
        getattr(pairs, word)(*edge)
        pairs.matching_size()
    assert pairs.counters()["work"] < len(updates) * n // 40


def test_a_thin_tree_does_not_pay_for_a_thick_one():
    """The root that is set aside lies in a dense part, which it must not search to the end."""
    dense, thin = random_edges(201, 4000, Random(0)), list(pairwise(range(201, 281)))
    pairs = MaximumMatching(dense + thin)
    for _ in range(20):
        for change in (pairs.remove_edge, pairs.add_edge):
            change(*thin[40])
            pairs.matching_size()
    assert pairs.counters()["work"] < 40 * 3 * len(thin)


@pytest.mark.parametrize("n", [256, 257])
@pytest.mark.parametrize("shape", ["cycle", "grid", "wheel", "star", "random"])
def test_ordinary_graphs_cause_no_fallback(shape, n):
    edges, updates = churn(shape, n, 400)
    pairs = MaximumMatching(edges)
    for word, edge in updates:
        getattr(pairs, word)(*edge)
        pairs.matching_size()
    assert "fallbacks" not in pairs.counters()


def test_two_edges_that_move_the_matching_to_and_fro_cause_one():
    pairs = MaximumMatching(SHAPES["cycle"](300, Random(0)))
    for edge in [(0, 1), (151, 152)] * 20:
        with pairs.without([edge]):
            assert pairs.matching_size() == 150
    assert pairs.counters()["fallbacks"] == 1


@pytest.mark.parametrize("seed", range(12))
def test_generated_mixes_take_at_most_three_times_the_work_of_blossom(seed):
    mix, calls, counters = generated(PROBLEMS["matching"], 200, seed), 600, []
    for algorithm in ("auto", "blossom"):
        pairs = MaximumMatching(mix.edges, nodes=range(mix.n), algorithm=algorithm)
        for word, arguments in islice(mix.calls(), calls):
            getattr(pairs, word)(*arguments)
        counters.append(pairs.counters())
    assert work_ratio(*counters, calls) <= 3, mix.name
