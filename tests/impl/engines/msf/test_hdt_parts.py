"""The deletions-only forests, the super edges and the stages, each against its definition."""

from collections import Counter
from itertools import pairwise
from random import Random

import networkx as nx
import pytest

from dyngraph._engines.msf.hdt.decremental import DecrementalForest, Tally
from dyngraph._engines.msf.hdt.engine import HdtMinimumForest
from dyngraph._engines.msf.hdt.super_edges import SuperEdges
from dyngraph_spec.graph import ordered, reach
from dyngraph_spec.invariants import check


def minimum_forest(edges):
    """The keys of its edges, given the ends of each key."""
    graph = nx.MultiGraph([(u, v, key, {"weight": key}) for key, (u, v) in edges.items()])
    return {key for _, _, key in nx.minimum_spanning_edges(graph, data=False)}


def short_edge(n, rng):
    u = rng.randrange(n - 1)
    return u, min(n - 1, u + rng.randint(1, 3))


@pytest.mark.parametrize("n", [8, 24, 40])
def test_a_decremental_forest_finds_the_lightest_replacement_and_counts_its_steps(n):
    rng, tally = Random(n), Tally()
    tree, nontree = list(pairwise(range(n))), [short_edge(n, rng) for _ in range(2 * n)]
    forest, edges = DecrementalForest(n, tree, nontree, tally), dict(enumerate(tree + nontree))
    promotions = high_replacements = highest = 0
    while edges:
        before, old = forest.snapshot(), minimum_forest(edges)
        rank = rng.choice(sorted(old if rng.random() < 0.8 else edges))
        del edges[rank]
        replacement = forest.delete(rank)
        assert minimum_forest(edges) - old == {replacement} - {None}
        check(after := forest.snapshot())
        level = {edge.rank: edge.level for edge in after.edges}
        (ceiling,) = (edge.level + 1 for edge in before.edges if edge.rank == rank)
        assert all(level.get(e.rank, 0) <= max(e.level, ceiling) for e in before.edges)
        promotions += sum(
            level.get(e.rank, e.level) - e.level for e in before.edges if not e.in_forest
        )
        high_replacements += level.get(replacement, 0) > 0
        highest = max([highest, *level.values()])
        assert (tally.promotions, tally.high_replacements) == (promotions, high_replacements)
        assert len(after.levels) == highest + 1
        marked = sum(len(level.edge_of) for level in forest._levels)
        assert marked == sum(edge.in_forest for edge in after.edges)
    assert promotions
    assert high_replacements


def test_a_decremental_forest_reports_its_work_at_once_and_only_once():
    tally = Tally()
    forest = DecrementalForest(3, [(0, 1), (1, 2)], [], tally)
    built = tally.work
    forest.delete(0)
    assert tally.work > built > 0
    forest = DecrementalForest(2, [(0, 1)], [(0, 1), (0, 1)], tally)
    built = tally.work
    forest.delete(2)
    # One step in the heap at each end; the lightest edge stays, so no tour is touched.
    assert tally.work == built + 2


def test_super_edges_divide_the_cycles_and_are_named_by_their_costs():
    rng, n = Random(0), 14
    forest = {v: (v, rng.randrange(max(0, v - 2), v)) for v in range(1, n)}
    copy, tree = SuperEdges(n, forest), nx.Graph(forest.values())
    for _ in range(30):
        nontree = [tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(1, 4))]
        copy.compress(nontree)
        expected = {(v, v): 1 for v in copy.vertices}
        for cost, ends in enumerate(copy.ends, 1):
            path = nx.shortest_path(tree, *ends)
            parts = [*(ordered(*edge) for edge in pairwise(path)), *((v, v) for v in path[1:-1])]
            assert expected.keys().isdisjoint(parts)
            expected.update(dict.fromkeys(parts, cost))
        assert {part: cost for part, cost in copy.paths.costs().items() if cost} == expected
        covered = {ordered(*e) for ends in nontree for e in pairwise(nx.shortest_path(tree, *ends))}
        for key, ends in forest.items():
            number = expected[ordered(*ends)] - 1 if ordered(*ends) in covered else None
            assert copy.holding(key) == number
    assert copy.holding(n) is None


def test_a_split_is_counted_for_each_end_inside_a_super_edge():
    copy = SuperEdges(6, dict(enumerate(pairwise(range(6)))))
    copy.compress([(0, 5), (2, 3), (0, 3)])
    assert (sorted(copy.ends), copy.splits) == ([(0, 2), (2, 3), (3, 5)], 2)


def stages_of(engine):
    return engine.snapshot()[-1].stages


def test_stages_fill_as_the_digits_of_a_binary_counter():
    engine = HdtMinimumForest(2, [(0, 1, 0)])
    assert stages_of(engine) == ()
    for count in range(1, 20):
        engine.insert(0, 1, count)
        sizes = {stage.number: len(stage.nontree) for stage in stages_of(engine)}
        assert sizes == {j: 1 << j for j in range(5) if count >> j & 1}


def test_deleting_a_bridge_costs_two_steps_for_each_stage():
    def work(parallel):
        engine = HdtMinimumForest(4, [(0, 1, 0)])
        for key in range(1, parallel + 1):
            engine.insert(0, 1, key)
        engine.insert(2, 3, 99)
        before = engine.counters()["work"]
        engine.delete(99)
        return engine.counters()["work"] - before

    assert work(0) > 0
    assert [work(2**stages - 1) - work(0) for stages in (1, 2, 3)] == [2, 4, 6]


def events_of_deleting(key, engine):
    """How many stages lose a super edge, and how many find a replacement."""
    super_edges = candidates = 0
    for stage in stages_of(engine):
        paths = dict(stage.paths)
        assert paths.keys() == {edge.rank for edge in stage.local.edges}
        for lost in (edge for edge in stage.local.edges if key in paths[edge.rank]):
            super_edges += lost.rank < len(engine._stages[stage.number].copy.ends)
            rest = (edge[:2] for edge in stage.local.edges if edge != lost)
            candidates += lost.in_forest and lost.v in reach(rest, lost.u)
    return super_edges, candidates


@pytest.mark.parametrize("n", [4, 7, 12])
def test_the_forest_is_minimum_and_the_counters_tell_the_truth(n):
    rng, engine, edges, events = Random(n), HdtMinimumForest(n, []), {}, Counter()
    for key in rng.sample(range(200), 200):
        old = minimum_forest(edges)
        if len(edges) < rng.randint(n, 3 * n):
            edges[key] = tuple(rng.sample(range(n), 2))
            left_out = engine.insert(*edges[key], key)
            assert (old | {key}) - minimum_forest(edges) == {left_out} - {None}
            events["displacements"] += left_out not in (key, None)
        else:
            gone = rng.choice(sorted(old if rng.random() < 0.7 else edges))
            super_edges, candidates = events_of_deleting(gone, engine)
            del edges[gone]
            replacement = engine.delete(gone)
            assert minimum_forest(edges) - old == {replacement} - {None}
            events["super_edge_deletions"] += super_edges
            events["unused_candidates"] += candidates - (replacement is not None)
        for part in engine.snapshot():
            check(part)
        assert engine.counters().items() >= events.items()
    assert len(+events) == 3
