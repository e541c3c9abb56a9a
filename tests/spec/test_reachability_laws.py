from dataclasses import replace
from itertools import pairwise

import pytest

from dyngraph._engines.reachability.hubs.dynamic import DynamicHubs
from dyngraph._engines.reachability.hubs.matrix import MatrixHubs
from dyngraph._engines.reachability.pivot import PivotReachability
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.even_shiloach import Balls, EvenShiloachTrees
from dyngraph_spec.invariants.hubs import (
    Hubs,
    HubsAndMatrices,
    HubsAndTails,
    hubs_hit_a_path,
    hubs_or_tails_hit_a_path,
    special_nodes_hit_a_path,
)
from dyngraph_spec.invariants.pivot import PivotTree, PivotTrees
from dyngraph_spec.invariants.topological_order import LabelledOrder
from tests.support.laws import assert_trips, law_names

# The path 0 -> ... -> 15, whose arc 7 -> 8 is new. With no luck at all, each sample is {0}.
OLD_ARCS = [arc for arc in pairwise(range(16)) if arc != (7, 8)]


def sound_snapshot(engine):
    engine.insert(7, 8)
    for part in (snapshot := engine.snapshot()):
        check(part)
    return snapshot


TAILS, HUBS, TREES = sound_snapshot(DynamicHubs(16, OLD_ARCS, lambda: 0.0, r=8, c=0.01))
MATRICES = sound_snapshot(MatrixHubs(16, OLD_ARCS, lambda: 0.0, r=8, t=4, c=0.01))[0]


def pivot_snapshot():
    engine = PivotReachability(16, OLD_ARCS)
    engine._set_pivot(5)
    engine._upkeep_allowed = 1000
    return sound_snapshot(engine)[0]


def order_snapshot():
    engine = PivotReachability(16, [*OLD_ARCS, (2, 0)])
    assert not engine.is_acyclic()
    return sound_snapshot(engine)[-1]


def with_tree(**changes):
    return replace(TREES, trees=(TREES.trees[0]._replace(**changes),))


def toggled(matrix, i, j):
    rows = getattr(MATRICES, matrix)
    return replace(MATRICES, **{matrix: (*rows[:i], rows[i] ^ {j}, *rows[i + 1 :])})


def redated(balls, date):
    return Balls(*(tree._replace(date=date) for tree in balls))


def corruptions():
    depth, pivot = TREES.trees[0].depth, pivot_snapshot()
    tree, (sampled, tail) = pivot.outward, MATRICES.balls
    line = order_snapshot()
    return [
        ("depths_are_distances", with_tree(depth={**depth, 3: 4})),
        ("depths_are_distances", with_tree(depth={**depth, 8: 8})),
        ("depths_are_distances", with_tree(radius=3)),
        ("depths_are_distances", with_tree(date=1)),
        ("depths_are_distances", with_tree(outward=False)),
        ("no_parent_was_passed_over", with_tree(passed=((2, 3),))),
        ("widths_count_the_layers", with_tree(widths=(1, 2, 1, 1, 1, 1, 1, 1))),
        ("every_level_has_its_sample", replace(HUBS, levels=HUBS.levels[1:])),
        ("every_level_has_its_sample", replace(HUBS, c=1.0)),
        ("queries_try_every_hub", replace(HUBS, hubs=frozenset())),
        ("every_vertex_has_its_balls", replace(HUBS, balls=HUBS.balls[:-1])),
        ("every_vertex_has_its_balls", replace(HUBS, r=7)),
        ("tails_have_searched_the_whole_graph", replace(TAILS, tails={})),
        ("tails_have_searched_the_whole_graph", replace(TAILS, tails={7: tail})),
        (
            "tails_have_searched_the_whole_graph",
            replace(TAILS, tails={7: redated(TAILS.tails[7], 0)}),
        ),
        ("rebuilds_come_every_root_n_updates", replace(TAILS, updates=4)),
        ("special_nodes_are_a_sample_and_few_tails", replace(MATRICES, sampled=2)),
        ("special_nodes_are_a_sample_and_few_tails", replace(MATRICES, insertions=4)),
        ("special_nodes_have_their_balls", replace(MATRICES, balls=(sampled, redated(tail, 0)))),
        ("special_nodes_have_their_balls", replace(MATRICES, t=3)),
        ("matrices_record_the_balls", toggled("links", 0, 1)),
        ("matrices_record_the_balls", toggled("enters", 6, 1)),
        ("matrices_record_the_balls", toggled("leaves", 15, 0)),
        ("closure_is_transitive", toggled("closure", 0, 0)),
        ("closure_is_transitive", toggled("closure", 0, 1)),
        ("product_is_current", toggled("reaches", 6, 1)),
        ("trees_mirror_each_other", replace(pivot, inward=tree)),
        ("trees_mirror_each_other", replace(pivot, outward=replace(tree, pivot=6))),
        ("tree_holds_what_the_pivot_reaches", replace(tree, rank={**tree.rank, 4: 9})),
        ("tree_holds_what_the_pivot_reaches", replace(tree, arcs=tree.arcs | {(9, 0)})),
        ("tree_holds_what_the_pivot_reaches", replace(tree, pivot=None)),
        ("parents_have_lower_rank", replace(tree, rank={**tree.rank, 9: 1})),
        ("parents_have_lower_rank", replace(tree, parent={**tree.parent, 9: 5})),
        ("order_lists_each_vertex_once", replace(line, order=line.order[1:])),
        ("order_lists_each_vertex_once", replace(line, order=(*line.order, 3))),
        ("order_lists_each_vertex_once", replace(line, arcs=line.arcs | {(3, 16)})),
        ("labels_rise_along_the_order", replace(line, label={**line.label, 5: line.label[4]})),
        ("arcs_lead_forward_or_wait", replace(line, waiting=frozenset())),
        ("arcs_lead_forward_or_wait", replace(line, waiting=line.waiting | {(9, 0)})),
        ("known_cycle_is_in_the_graph", replace(line, cycle=line.cycle[1:])),
        ("known_cycle_is_in_the_graph", replace(line, cycle=((0, 1), (1, 0)))),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    kinds = EvenShiloachTrees, Hubs, HubsAndTails, HubsAndMatrices, PivotTree, PivotTrees
    assert {law for law, _ in corruptions()} == law_names(*kinds, LabelledOrder)


def hit_from(predicate, state, u):
    return [v for v in range(16) if predicate(state, u, v)]


def test_hubs_hit_the_short_paths_and_those_in_their_balls():
    assert hit_from(hubs_hit_a_path, HUBS, 0) == list(range(8))
    assert hit_from(hubs_hit_a_path, HUBS, 1) == [1, 2, 3]
    narrow_hub_at_12 = replace(HUBS, levels=(frozenset(), frozenset(), frozenset({12})))
    assert hit_from(hubs_hit_a_path, narrow_hub_at_12, 8) == [8, 9, 10, 12, 13, 14, 15]


def test_a_tail_hits_every_path_with_its_arc():
    assert hit_from(hubs_or_tails_hit_a_path, TAILS, 1) == [1, 2, 3, *range(8, 16)]


def test_special_nodes_hit_the_paths_that_they_cut_into_short_stretches():
    assert hit_from(special_nodes_hit_a_path, MATRICES, 2) == [2, 3, 4]
    assert hit_from(special_nodes_hit_a_path, MATRICES, 3) == [3, 4, 5, *range(7, 12)]
    luckier = replace(MATRICES, special=(4, 7, 11))
    assert hit_from(special_nodes_hit_a_path, luckier, 2) == list(range(2, 16))
