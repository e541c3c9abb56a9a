from dataclasses import replace

import pytest

from dyngraph._engines.connectivity.hdt import StandaloneHdt
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.euler_tours import EulerTours, LevelledTours
from dyngraph_spec.invariants.holding import Holding
from dyngraph_spec.invariants.levelled_forest import LevelledEdge, LevelledForest
from tests.support.laws import assert_trips, law_names


def forest(n, tree=(), nontree=()):
    edges = [LevelledEdge(*e, True) for e in tree] + [LevelledEdge(*e, False) for e in nontree]
    return LevelledForest(n, frozenset(edges))


def corruptions():
    triangle, stored, tours = StandaloneHdt(4, [(0, 1), (1, 2), (0, 2)]).snapshot()
    for sound in (triangle, stored, tours):
        check(sound)
    (tour,) = tours.tours

    def with_first(**changes):
        return EulerTours(((tour[0]._replace(**changes), *tour[1:]),))

    return [
        ("engine_holds_the_graph", Holding(((0, 1), (1, 2)), ((0, 1),), 1)),
        ("engine_holds_the_graph", Holding(((0, 1), (0, 1)), ((0, 1), (0, 1)), 1)),
        ("engine_holds_the_graph", Holding(((0, 0),), ((0, 0),), 1)),
        ("each_edge_has_one_level", forest(4, [(0, 1, 3)])),
        ("each_edge_has_one_level", forest(4, [(0, 1, 1)], [(0, 1, 0)])),
        ("tree_edges_form_a_forest", forest(3, [(0, 1, 0), (1, 2, 0), (0, 2, 0)])),
        ("forest_spans_every_level", forest(2, nontree=[(0, 1, 0)])),
        ("forest_spans_every_level", forest(8, [(0, 1, 1), (1, 2, 0)], [(0, 2, 1)])),
        ("components_fit_their_level", forest(5, [(0, 1, 1), (1, 2, 1)])),
        ("levels_only_rise", [forest(4, [(0, 1, 1)]), forest(4, [(0, 1, 0)])]),
        ("tours_are_closed_walks", with_first(head=3)),
        ("tours_cover_a_forest_once", EulerTours((tour, tour))),
        ("tours_cover_a_forest_once", EulerTours((tour[1:],))),
        ("search_trees_summarise_their_tours", with_first(size=9)),
        ("search_trees_summarise_their_tours", with_first(marks_below=4)),
        ("search_trees_summarise_their_tours", with_first(parent=None)),
        ("each_level_stores_its_forest", replace(stored, tours=(tours, tours))),
        ("each_level_stores_its_forest", replace(stored, tours=())),
        ("nontree_edges_are_listed_at_both_ends", replace(stored, listed=(frozenset({(1, 2)}),))),
        ("marks_lead_to_the_edges_of_their_level", replace(stored, tours=(with_first(marks=2),))),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    laws = law_names(Holding, LevelledForest, EulerTours, LevelledTours)
    assert {law for law, _ in corruptions()} == laws


def test_a_snapshot_without_laws_cannot_pass():
    with pytest.raises(TypeError, match="no law for tuple"):
        check(())
