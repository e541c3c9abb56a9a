"""Snapshots written out for one clause each, where random edits of an engine's do not reach it."""

from dataclasses import replace
from itertools import pairwise

import pytest

from dyngraph._engines.biconnectivity.hdt.engine import HdtBiconnectivity
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.blossom_forest import EVEN, ODD, OUT, BlossomForest, ForestVertex
from dyngraph_spec.invariants.euler_tours import EulerTours, Visit
from dyngraph_spec.invariants.hk_biconnectivity import NeighbourPartitions, Punctured
from dyngraph_spec.invariants.hk_levels import ACTIVE, Compression, Levels, Skeleton
from dyngraph_spec.invariants.hubs import (
    Hubs,
    HubsAndTails,
    hubs_hit_a_path,
    hubs_or_tails_hit_a_path,
)
from dyngraph_spec.invariants.keyed_forest import KeyedForest, KeyedForestEdge
from dyngraph_spec.invariants.neighbour_classes import block_limit
from dyngraph_spec.invariants.pivot import PivotTree, PivotTrees
from dyngraph_spec.invariants.rooted_forest import CoverCounts, RootedForest, TripleCounts
from dyngraph_spec.invariants.staged_forests import (
    DecrementalState,
    RankedEdge,
    StagedForests,
    StageState,
)
from dyngraph_spec.invariants.top_trees import TopNode, TopTrees
from dyngraph_spec.invariants.weighing import Weighing
from tests.support.laws import assert_gets_past, assert_trips

NONE = frozenset()


@pytest.mark.parametrize("engine", [HdtTwoEdge, HdtBiconnectivity])
def test_what_clusters_stand_for_obeys_its_own_laws(engine):
    _, clusters = engine(6, [(0, 1), (1, 2), (0, 2), (2, 3), (2, 4), (2, 5)]).snapshot()
    check(clusters.state)


def test_clusters_may_not_contain_each_other():
    nodes = tuple(TopNode(y, None, y, None, None, False, (), None) for y in (1, 0))
    assert_trips("clusters_nest_in_one_hierarchy", TopTrees(nodes))


def test_the_limit_of_a_block_is_rounded_up():
    assert [block_limit(9, i) for i in range(4)] == [9, 5, 3, 2]


@pytest.mark.parametrize("walk", [(0, 0, 1, 1, 2, 2, 0), (0, 0, 1, 1, 2, 2, 0, 2, 1, 0)])
def test_a_tour_may_not_go_round_a_triangle(walk):
    tour = tuple(Visit(a, b, 0, None, None, None, int(a == b), 0) for a, b in pairwise(walk))
    assert_trips("tours_cover_a_forest_once", EulerTours((tour,)))


def blossom_forest(edges, *vertices):
    matched = tuple((v, at.mate) for v, at in enumerate(vertices) if (at.mate or 0) > v)
    above = [tuple(sorted((v, at.parent))) for v, at in enumerate(vertices) if at.parity == ODD]
    return BlossomForest(frozenset(edges), vertices, frozenset([*matched, *above]), matched)


def even(v, mate, root):
    return ForestVertex(mate, EVEN, root, blossom=v, base=v)


def test_a_matched_vertex_is_not_its_own_root():
    vertices = even(0, None, 0), even(0, 2, 1), even(0, 1, 2)
    assert_trips("even_vertices_can_be_freed", blossom_forest([(0, 1), (0, 2), (1, 2)], *vertices))


def test_pointers_that_stop_or_go_round_spell_no_path():
    assert blossom_forest([], even(0, None, 1), even(1, None, 1)).path_to_root(0) is None
    circling = even(0, 1, 2), ForestVertex(0, ODD, 2, parent=0), even(2, None, 2)
    assert blossom_forest([(0, 1)], *circling).path_to_root(0) is None


def test_an_insertion_does_not_move_a_vertex_to_another_tree():
    """The odd vertex 1 lies between the free 0 and 3. The new edge 0-4 reaches the pair 4-5."""
    edges, free = [(0, 1), (1, 2), (1, 3), (4, 5)], (even(0, None, 0), even(3, None, 3))

    def under(root, edges, *pair):
        odd = ForestVertex(2, ODD, root, parent=root)
        check(state := blossom_forest(edges, free[0], odd, even(2, 1, root), free[1], *pair))
        return state

    before = under(0, edges, ForestVertex(5, OUT), ForestVertex(4, OUT))
    after = under(3, [*edges, (0, 4)], ForestVertex(5, ODD, 0, parent=0), even(5, 4, 0))
    assert_trips("insertions_continue_the_phase", [before, after])


def test_two_superedges_may_not_share_a_name():
    forest = frozenset({(0, 1), (1, 2)})
    levels, skeleton = Levels(3, forest, ((),), (0,)), Skeleton(frozenset(range(3)), forest)
    names = {(v, v): ACTIVE for v in range(3)} | {(0, 1): 2, (1, 2): 3}
    check(Compression(levels, (skeleton,), (names,)))
    shared = Compression(levels, (skeleton,), (names | {(1, 2): 2},))
    assert_trips("names_lead_to_superedges", shared)


def punctured_path(cost):
    edges = frozenset({(0, 1), (1, 2)})
    return Punctured(edges, edges, (edges - {(0, 1)}, NONE, edges - {(1, 2)}), {(0, 1, 2): cost})


def test_the_cost_at_an_articulation_point_is_not_negative():
    check(simple := punctured_path(0))
    assert_trips("costs_label_the_blocks", punctured_path(-1))
    levels = Levels(3, simple.forest, ((),), (0,))
    check(state := NeighbourPartitions(levels, (Skeleton(NONE, NONE),), ({},), (simple.labels,)))
    assert_trips("each_level_labels_its_blocks", replace(state, labels=({(0, 1, 2): -1},)))


def test_the_last_vertex_may_not_be_left_out():
    simple = punctured_path(0)
    assert_trips("each_node_has_the_graph_without_it", replace(simple, without=simple.without[:2]))
    check(triangle := RootedForest(((0, 1), (0, 2), (1, 2)), (None, 0, 1), (3, 2, 1)))
    check(CoverCounts(triangle, (0, 1, 1)))
    assert_trips("edges_count_their_cycles", CoverCounts(triangle, (0, 1)))
    check(TripleCounts(triangle, (0, 0, 1), NONE))
    assert_trips("triples_count_their_cycles", TripleCounts(triangle, (0, 0), NONE))


def test_both_trees_have_the_same_pivot():
    outward, inward = (PivotTree(NONE, v, {}, {v: 0}) for v in (0, 1))
    assert_trips("trees_mirror_each_other", PivotTrees(outward, inward))


def hubs(dates, *levels):
    """Sixteen vertices, where a path of two arcs is short."""
    return Hubs(16, 8, 0.0, dates, tuple(map(frozenset, levels)), NONE, ())


def test_a_sample_holds_only_vertices():
    one_hub = replace(hubs({}, {0}), r=1, c=0.1)
    assert_gets_past("every_level_has_its_sample", one_hub)
    assert_trips("every_level_has_its_sample", replace(one_hub, levels=(frozenset({0, 16}),)))


def test_a_graph_without_vertices_is_not_due_for_a_rebuild():
    check(HubsAndTails(replace(hubs({}), n=0), {}, 0))


def test_a_hub_counts_only_on_a_shortest_path_and_with_both_ends_in_its_balls():
    detour = dict.fromkeys([*pairwise(range(4)), *pairwise([0, 4, 5, 6, 3])], 0)
    assert [hubs_hit_a_path(hubs(detour, {x}), 0, 3) for x in (1, 5)] == [True, False]
    narrow = hubs(dict.fromkeys(pairwise(range(8)), 0), (), (), {1})
    assert [hubs_hit_a_path(narrow, 0, v) for v in (5, 6)] == [True, False]


def test_a_new_arc_counts_only_between_the_two_ends():
    state = HubsAndTails(hubs({(0, 1): 1, (2, 3): 2}), {}, 2)
    assert [hubs_or_tails_hit_a_path(state, 0, v) for v in (1, 3)] == [True, False]


def test_an_edge_has_one_weight():
    forest = KeyedForest((KeyedForestEdge(0, 1, 0, True), KeyedForestEdge(0, 1, 1, False)))
    check(state := Weighing(forest, ((0, (0, 1, 5)), (1, (0, 1, 6))), frozenset({0}), 5))
    assert_trips("keys_follow_the_weights", replace(state, edges=(*state.edges, (1, (0, 1, 7)))))


def test_only_nontree_edges_are_compared_but_on_any_levels():
    def parallel(*levels):
        tree = RankedEdge(0, 1, 9, 2, True)
        others = (RankedEdge(0, 1, rank, level, False) for rank, level in enumerate(levels))
        return DecrementalState(8, (tree, *others), ())

    assert_gets_past("lighter_replacements_are_not_lower", parallel(2, 1))
    assert_trips("lighter_replacements_are_not_lower", parallel(1, 2))


def staged(graph, path):
    """One stage: the last edge of `graph` joins 0 and 1, beside a super edge with these keys."""
    forest = KeyedForest(tuple(KeyedForestEdge(*e, e is not graph[-1]) for e in graph))
    last = frozenset({graph[-1][2]})
    local = DecrementalState(2, (RankedEdge(0, 1, 0, 0, True), RankedEdge(0, 1, 1, 0, False)), ())
    paths = (0, frozenset(path)), (1, last)
    return StagedForests(forest, (StageState(0, local, (0, 1), paths, last),))


def test_a_super_edge_weighs_as_much_as_its_heaviest_edge():
    check(staged([(0, 2, 1), (1, 2, 2), (0, 1, 3)], {1, 2}))
    heavy = staged([(0, 2, 1), (1, 2, 3), (0, 1, 2)], {1, 3})
    assert_trips("each_stage_keeps_its_minimum_forest", heavy)


def test_a_super_edge_has_no_cycle_beside_its_path():
    stray = staged([(0, 1, 1), (2, 3, 2), (2, 3, 3), (0, 1, 4)], {1, 2, 3})
    assert_trips("local_edges_are_paths_of_the_graph", stray)
