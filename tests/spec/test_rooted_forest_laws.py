from dataclasses import replace

import pytest

from dyngraph._engines.biconnectivity.adaptive import AdaptiveBiconnectivity
from dyngraph._engines.two_edge.adaptive import AdaptiveTwoEdge
from dyngraph._support.edge_table import table_of
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.forest_parts import BlockLabels, ListedParts, TwoEdgeLabels
from dyngraph_spec.invariants.rooted_forest import Budget, CoverCounts, RootedForest, TripleCounts
from tests.support.laws import assert_trips, law_names


def snapshot(engine, n, edges):
    parts = engine(table_of(n, edges)).snapshot()
    for part in parts:
        check(part)
    return {type(part): part for part in parts}


def corruptions():
    square = [(0, 3), (1, 2), (2, 3), (0, 1)]
    sound = snapshot(AdaptiveBiconnectivity, 4, square)
    budget, forest = sound[Budget], sound[RootedForest]
    covers = CoverCounts(forest, (0, 1, 1, 1))
    triples = TripleCounts(forest, (0, 0, 1, 0), frozenset({(1, 3, 1), (3, 1, 1)}))
    check(covers)
    check(triples)
    blocks = snapshot(AdaptiveBiconnectivity, 5, [*square, (2, 4)])[BlockLabels]
    sound = snapshot(AdaptiveTwoEdge, 5, [*square, (2, 4)])
    listed, components = sound[ListedParts], sound[TwoEdgeLabels]
    return [
        ("quick_engine_keeps_its_budget", replace(budget, spent=(999, 0))),
        ("parents_span_the_graph", replace(forest, parents=(None, 0, 0, 0))),
        ("parents_span_the_graph", replace(forest, parents=(3, 0, 1, 2))),
        ("parents_span_the_graph", replace(forest, parents=(None, 0, None, 0))),
        ("sizes_count_the_subtrees", replace(forest, sizes=(4, 1, 1, 1))),
        ("edges_count_their_cycles", replace(covers, covers=(0, 1, 1, 0))),
        ("triples_count_their_cycles", replace(triples, ups=(0, 0, 0, 0))),
        ("triples_count_their_cycles", replace(triples, sides=frozenset())),
        ("parts_list_their_members", replace(listed, labels=(0, 0, 0, 4, 4))),
        ("parts_list_their_members", replace(listed, members=(*listed.members[:4], (4, 4)))),
        ("parts_are_counted", replace(listed, counts=(3, 0, 0, 0, 1))),
        ("parts_are_counted", replace(listed, number=3)),
        ("cycles_join_vertices", replace(components, labels=(0, 0, 0, 0, 0))),
        ("cycles_join_vertices", replace(components, labels=(0, 0, 0, 3, 4))),
        ("cycles_join_tree_edges", replace(blocks, labels=(0, 1, 1, 1, 1))),
        ("cycles_join_tree_edges", replace(blocks, labels=(0, 1, 1, 3, 4))),
        ("cycles_join_tree_edges", replace(blocks, labels=(1, 1, 1, 1, 4))),
        ("heads_are_just_above_their_blocks", replace(blocks, heads=(None, 0, 1, 0, 2))),
        ("heads_are_just_above_their_blocks", replace(blocks, heads=(None, 0, 0, 0, 0))),
        ("heads_are_just_above_their_blocks", replace(blocks, heads=(0, 0, 0, 0, 2))),
        ("vertices_count_their_blocks", replace(blocks, blocks_at=(1, 1, 1, 1, 2))),
        ("vertices_count_their_blocks", replace(blocks, articulation_points=0)),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    laws = law_names(Budget, RootedForest, CoverCounts, TripleCounts)
    laws |= law_names(ListedParts, TwoEdgeLabels, BlockLabels)
    assert {law for law, _ in corruptions()} == laws
