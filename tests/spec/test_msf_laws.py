from dataclasses import replace

import pytest

from dyngraph._engines.msf.hdt.engine import HdtMinimumForest
from dyngraph._engines.msf.weights import WeightedForest
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.keyed_forest import KeyedForest, KeyedForestEdge, PathCosts
from dyngraph_spec.invariants.staged_forests import DecrementalState, RankedEdge, StagedForests
from dyngraph_spec.invariants.weighing import Weighing
from tests.support.laws import assert_trips, law_names


def keyed(tree=(), nontree=()):
    return KeyedForest(
        (*(KeyedForestEdge(*e, True) for e in tree), *(KeyedForestEdge(*e, False) for e in nontree))
    )


def levelled(n, tree=(), nontree=()):
    """Edges are (u, v, level), and rank in the order given."""
    edges = [(u, v, i, True) for u, v, i in tree] + [(u, v, i, False) for u, v, i in nontree]
    ranked = (RankedEdge(u, v, rank, *rest) for rank, (u, v, *rest) in enumerate(edges))
    return DecrementalState(n, tuple(ranked), ())


def corruptions():
    square = [(0, 1, 1), (1, 2, 2.5), (2, 3, 3), (3, 0, 4), (0, 2, 5)]
    parts = WeightedForest(4, square, HdtMinimumForest).snapshot()
    for part in parts:
        check(part)
    _, costs, local, staged, weighing = parts
    (stage,), (level,) = staged.stages, local.levels
    (key, (u, v, _)), *others = weighing.edges
    flipped = tuple(e._replace(in_forest=not e.in_forest) for e in local.edges)

    def with_stage(**changes):
        return replace(staged, stages=(stage._replace(**changes),))

    def with_level(**changes):
        return replace(local, levels=(level._replace(**changes),))

    return [
        ("keys_are_distinct", keyed([(0, 1, 5), (1, 2, 5)])),
        ("forest_is_minimum", keyed([(0, 1, 5)], [(0, 1, 4)])),
        ("forest_is_minimum", keyed([(0, 1, 1), (1, 2, 2), (2, 0, 3)])),
        ("forest_is_minimum", keyed(nontree=[(0, 1, 1)])),
        ("dynamic_trees_hold_the_forest", replace(costs, costs=frozenset())),
        ("keys_follow_the_weights", replace(weighing, edges=((key, (u, v, 9)), *others))),
        ("keys_follow_the_weights", replace(weighing, edges=tuple(others))),
        ("total_has_not_drifted", replace(weighing, total=weighing.total + 1e-15)),
        ("total_has_not_drifted", replace(weighing, counted=frozenset())),
        ("nontree_edges_close_cycles_on_their_level", levelled(8, [(0, 1, 0)], [(0, 1, 1)])),
        ("nontree_edges_close_cycles_on_their_level", levelled(8, [(0, 1, 0), (0, 1, 0)])),
        ("trees_fit_their_level", levelled(3, [(0, 1, 1)])),
        ("lighter_replacements_are_not_lower", levelled(4, [(0, 1, 1)], [(0, 1, 0), (0, 1, 1)])),
        ("trees_know_their_lightest_edge", with_level(listed=frozenset())),
        ("trees_know_their_lightest_edge", with_level(lightest=frozenset())),
        ("each_nontree_edge_has_one_stage", replace(staged, stages=())),
        ("each_nontree_edge_has_one_stage", replace(staged, stages=(stage, stage))),
        ("stages_fit_their_number", with_stage(number=0)),
        ("local_edges_are_paths_of_the_graph", with_stage(paths=stage.paths[1:])),
        ("local_edges_are_paths_of_the_graph", with_stage(vertices=stage.vertices[::-1])),
        ("each_stage_keeps_its_minimum_forest", with_stage(local=replace(local, edges=flipped))),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    laws = law_names(KeyedForest, PathCosts, Weighing, DecrementalState, StagedForests)
    assert {law for law, _ in corruptions()} == laws
