from dataclasses import replace

import pytest

from dyngraph import MinimumSpanningForest
from dyngraph_spec.invariants.quick_forest import LightestCopies, SplayedPaths
from tests.support.laws import assert_trips, law_names


def corruptions():
    square = [(0, 1, 1), (1, 2, 2.5), (2, 3, 3), (3, 0, 4), (0, 2, 5), (0, 1, 1.0)]
    graph = MinimumSpanningForest(square)
    graph.path(0, 3)
    _, edges, paths = graph._checked_snapshot()
    top = paths.entries[7]

    def with_top(**changes):
        return replace(paths, entries={**paths.entries, 7: top._replace(**changes)})

    def swapped(heap, forest=edges.forest):
        return replace(edges, forest=forest, heap=heap, places={x: heap.index(x) for x in heap})

    def with_key(slot, key):
        return replace(edges, keys={**edges.keys, slot: key})

    as_float = replace(edges, held={**edges.held, 0: (0, 1, 1.0)})
    return [
        ("each_edge_is_held_by_its_lightest_copy", as_float),
        ("each_edge_is_held_by_its_lightest_copy", replace(edges, copies=edges.copies[:-1])),
        ("short_keys_never_contradict_the_weights", with_key(4, 0)),
        ("short_keys_never_contradict_the_weights", with_key(4, edges.keys[3])),
        ("the_heap_has_the_other_edges", swapped((3,))),
        ("the_heap_has_the_other_edges", replace(edges, places={3: 1, 4: 0})),
        ("the_heap_is_in_order", swapped((4, 3))),
        ("kruskal_could_choose_the_forest", swapped((2, 4), (0, 1, 3))),
        ("kruskal_could_choose_the_forest", swapped((2, 3, 4), (0, 1))),
        ("total_is_that_of_the_forest", replace(edges, total=6.5 + 1e-15)),
        ("paths_spell_the_forest", with_top(left=0)),
        ("paths_spell_the_forest", replace(paths, edges=swapped((2, 4), (0, 1, 3)))),
        ("entries_count_their_vertices", with_top(size=3)),
        ("entries_know_their_heaviest_edge", with_top(heaviest=0)),
        ("entries_know_their_heaviest_edge", with_top(heaviest=None)),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    assert {law for law, _ in corruptions()} == law_names(LightestCopies, SplayedPaths)
