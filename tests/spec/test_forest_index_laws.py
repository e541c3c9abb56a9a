from dataclasses import replace

import pytest

from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.forest_indexes import ChildLists, ComponentLabels
from dyngraph_spec.invariants.rooted_forest import RootedForest
from tests.support.laws import assert_trips, law_names

# A triangle rooted at 0, and vertex 3 alone.
FOREST = RootedForest(((0, 1), (0, 2), (1, 2)), (None, 0, 0, None), (3, 1, 1, 1))
LISTS = ChildLists(FOREST, ((2, 1), (), (), ()), (None, 2, None, None), ((2, 1), (1, 2)))
LABELS = ComponentLabels(FOREST, (1, 1, 1, 0), (1, 3))

CORRUPTIONS = [
    ("vertices_list_their_children", replace(LISTS, children=((2,), (), (), ()))),
    ("vertices_list_their_children", replace(LISTS, children=((2, 1, 1), (), (), ()))),
    ("vertices_list_their_children", replace(LISTS, children=((2,), (), (), (1,)))),
    ("siblings_point_back", replace(LISTS, previous=(None, None, None, None))),
    ("siblings_point_back", replace(LISTS, previous=(None, 2, 1, None))),
    ("other_edges_are_listed_at_both_ends", replace(LISTS, nontree=((1, 2),))),
    ("other_edges_are_listed_at_both_ends", replace(LISTS, nontree=((1, 2), (2, 1)) * 2)),
    ("labels_name_the_trees", replace(LABELS, labels=(0, 0, 0, 0), sizes=(4,))),
    ("labels_name_the_trees", replace(LABELS, labels=(1, 1, 2, 0), sizes=(1, 2, 1))),
    ("labels_count_their_vertices", replace(LABELS, sizes=(3, 1))),
    ("labels_count_their_vertices", replace(LABELS, sizes=(1, 3, 1))),
]


@pytest.mark.parametrize(("law", "corrupted"), CORRUPTIONS)
def test_a_corrupted_snapshot_trips(law, corrupted):
    check(LISTS if isinstance(corrupted, ChildLists) else LABELS)
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    assert {law for law, _ in CORRUPTIONS} == law_names(ChildLists, ComponentLabels)
