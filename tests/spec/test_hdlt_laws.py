from dataclasses import replace

import pytest

from dyngraph._engines.biconnectivity.hdt.engine import HdtBiconnectivity
from dyngraph._engines.two_edge.hdt.engine import HdtTwoEdge
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.block_clusters import BlockClusters
from dyngraph_spec.invariants.cover_clusters import CoverClusters
from dyngraph_spec.invariants.covered_forest import CoveredEdge, CoveredForest
from dyngraph_spec.invariants.neighbour_classes import ClassifiedForest
from dyngraph_spec.invariants.top_trees import TopNode, TopTrees
from dyngraph_spec.models.biconnectivity import BiconnectivityModel
from tests.support.laws import assert_trips, law_names

SQUARE_WITH_TAIL = [(0, 1), (1, 2), (2, 3), (0, 3), (1, 4)]


def with_item(items, at, **changes):
    return (*items[:at], items[at]._replace(**changes), *items[at + 1 :])


def covered(n, tree=(), nontree=()):
    edges = [CoveredEdge(u, v, 0, level, True) for u, v, level in tree]
    edges += [CoveredEdge(u, v, 1, level, False) for u, v, level in nontree]
    return CoveredForest(n, frozenset(edges))


def covered_forests():
    path = [(0, 1, 1), (1, 2, 1)]
    return [
        ("edges_have_levels_in_range", covered(2, [(0, 1, 0)], [(0, 1, -1)])),
        ("edges_have_levels_in_range", covered(2, [(0, 1, 2)])),
        ("tree_edges_span_the_multigraph", covered(3, [*path, (0, 2, 1)])),
        ("tree_edges_span_the_multigraph", covered(3, [(0, 1, -1)], [(1, 2, 0)])),
        ("cover_levels_are_exact", covered(2, [(0, 1, 0)])),
        ("cover_levels_are_exact", covered(4, [(0, 1, 0)], [(0, 1, 1)])),
        ("two_edge_components_fit_their_level", covered(5, path, [(0, 2, 1)])),
        ("nontree_levels_only_rise", [covered(4, [], [(0, 1, i)]) for i in (1, 0)]),
    ]


def classified_forests():
    def triangle(n, level):
        model = BiconnectivityModel(BiconnectivityModel.empty(n))
        for edge in [(0, 1), (1, 2), (0, 2)]:
            model.insert(*edge)
        if level:
            model.promote((0, 2))
        return model.snapshot()

    low, high = triangle(5, 0), triangle(5, 1)
    check(high)
    return [
        ("nontree_edges_have_one_level", replace(low, nontree=frozenset({(0, 2, 3)}))),
        ("nontree_edges_have_one_level", replace(low, nontree=frozenset({(0, 1, 0)}))),
        ("tree_edges_span_the_graph", replace(low, tree=frozenset({(0, 1)}))),
        ("neighbour_classes_are_the_blocks", replace(low, classes=high.classes)),
        ("neighbour_classes_are_the_blocks", replace(high, classes=low.classes)),
        ("blocks_fit_their_level", triangle(4, 1)),
        ("levels_of_nontree_edges_only_rise", [high, low]),
    ]


def top_trees():
    alone = TopNode(None, None, None, None, None, False, (), None)
    edge = (alone._replace(right=1, after=1), alone._replace(parent=0, before=0))
    check(TopTrees(edge))
    twice = (edge[0]._replace(raked=((1, 2),)), edge[1], alone._replace(before=0, hangs_off=0))
    cycle = (edge[0], edge[1]._replace(after=0))
    return [
        ("clusters_nest_in_one_hierarchy", TopTrees(with_item(edge, 1, parent=None))),
        ("clusters_nest_in_one_hierarchy", TopTrees((alone._replace(left=0, parent=0),))),
        ("children_meet_in_their_vertex", TopTrees(with_item(edge, 0, children_reversed=True))),
        ("children_meet_in_their_vertex", TopTrees(with_item(edge, 1, before=None))),
        ("raked_clusters_have_one_boundary", TopTrees(twice)),
        ("raked_clusters_have_one_boundary", TopTrees(cycle)),
    ]


def exposed(engine_class, query):
    """Clusters in which that of vertex 1 lies between 0 and 2, and holds the tail."""
    engine = engine_class(5, [])
    for edge in SQUARE_WITH_TAIL:
        engine.insert(*edge)
    getattr(engine, query)(0, 2)
    _, sound = engine.snapshot()
    check(sound)
    return sound, lambda **changes: replace(sound, clusters=with_item(sound.clusters, 1, **changes))


def cover_clusters():
    sound, corrupt = exposed(HdtTwoEdge, "two_edge_connected")
    middle = sound.clusters[1]
    return [
        ("leaves_hold_the_tree_edges", replace(sound, leaves=sound.leaves[1:])),
        ("covering_edges_cover", corrupt(ceiling=0, coverer=(1, 4, 0))),
        ("vertices_list_their_nontree_edges", corrupt(listed=frozenset({((0, 3, 0), 0)}))),
        ("clusters_know_their_weakest_edge", corrupt(weakest=(1, 4))),
        ("clusters_know_their_weakest_edge", corrupt(cover=1)),
        ("vertices_count_what_hangs_off_them", corrupt(here=(2, *middle.here[1:]))),
        ("rows_count_as_far_as_the_path_is_covered", corrupt(total=(0,) * 6)),
        ("rows_count_as_far_as_the_path_is_covered", corrupt(from_last=(middle.total,) * 3)),
    ]


def block_clusters():
    sound, corrupt = exposed(HdtBiconnectivity, "biconnected")
    entries, twos = sound.clusters[1].entries, ((2, False),) * 3
    return [
        ("leaves_hold_the_spanning_forest", replace(sound, tree=sound.tree - {(1, 4)})),
        ("lists_hold_each_neighbour_once", corrupt(entries=with_item(entries, 0, link=0))),
        ("lists_hold_each_neighbour_once", corrupt(entries=(*entries, entries[0]))),
        (
            "entries_count_the_block_beyond_them",
            corrupt(entries=with_item(entries, 0, counters=twos)),
        ),
        ("clusters_know_their_least_cover_level", corrupt(cover=1)),
        ("clusters_know_their_least_cover_level", corrupt(pending_level=-1)),
        ("clusters_count_the_blocks_at_their_ends", corrupt(total=twos)),
        ("clusters_count_the_blocks_at_their_ends", corrupt(from_first=twos)),
    ]


CORRUPTIONS = [
    *covered_forests(),
    *classified_forests(),
    *top_trees(),
    *cover_clusters(),
    *block_clusters(),
]


@pytest.mark.parametrize(("law", "corrupted"), CORRUPTIONS)
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    laws = law_names(CoveredForest, ClassifiedForest, TopTrees, CoverClusters, BlockClusters)
    assert {law for law, _ in CORRUPTIONS} == laws
