from dataclasses import replace

import pytest

from dyngraph._engines.matching.blossom import BlossomMatching
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.blossom_forest import EVEN, ODD, OUT, BlossomForest
from dyngraph_spec.invariants.lazy_forest import LazyForest
from tests.support.laws import assert_trips, law_names

# The free vertex 0, the stem 0-1=2, the blossom 2-3=4-2, and the pair 5=6 beside the odd vertex.
FLOWER = [(1, 2), (3, 4), (5, 6), (0, 1), (2, 3), (2, 4), (1, 5)]


def forest_of(n, edges):
    (state,) = BlossomMatching(n, edges).snapshot()
    check(state)
    return state


def changed(state, *vertices, **changes):
    stored = (
        at._replace(**changes) if v in vertices else at for v, at in enumerate(state.vertices)
    )
    return replace(state, vertices=tuple(stored))


def corruptions():
    flower = forest_of(7, FLOWER)
    short = replace(flower, edges=frozenset(FLOWER[:-1]))
    left, right = forest_of(3, [(0, 1), (1, 2)]), forest_of(3, [(1, 2), (0, 1)])
    star = forest_of(4, [(0, 1), (0, 2), (0, 3)])
    pair = forest_of(3, [(0, 1)])
    not_maximum = replace(forest_of(4, [(1, 2)]), edges=frozenset({(0, 1), (1, 2), (2, 3)}))
    return [
        ("mates_form_a_matching", changed(flower, 0, mate=1)),
        ("mates_form_a_matching", replace(flower, edges=flower.edges - {(5, 6)})),
        ("mates_form_a_matching", replace(flower, matched=(*flower.matched, (5, 6)))),
        ("odd_vertices_prove_the_matching_maximum", not_maximum),
        ("odd_vertices_prove_the_matching_maximum", changed(star, 0, parity=OUT)),
        ("blossoms_are_the_odd_components", changed(flower, 3, blossom=9)),
        ("blossoms_are_the_odd_components", changed(flower, 5, 6, parity=EVEN, blossom=5)),
        ("odd_vertices_hang_between_even_ones", changed(flower, 1, parent=5)),
        ("odd_vertices_hang_between_even_ones", changed(flower, 1, parent=None)),
        ("odd_vertices_hang_between_even_ones", changed(flower, 1, root=2)),
        # A tight barrier, but not the one of Gallai and Edmonds.
        (
            "odd_vertices_hang_between_even_ones",
            changed(changed(flower, 5, parity=ODD), 6, parity=EVEN, blossom=6),
        ),
        ("even_vertices_can_be_freed", changed(flower, 3, closing=None)),
        ("even_vertices_can_be_freed", changed(flower, 3, closing=(4, 0))),
        ("even_vertices_can_be_freed", changed(flower, 3, closing=(3, 4))),
        ("even_vertices_can_be_freed", changed(flower, *range(5), root=2)),
        ("blossoms_know_their_base", changed(flower, 2, 3, 4, base=3)),
        ("marks_are_the_matching_and_the_forest", replace(flower, marked=flower.edges)),
        ("marks_are_the_matching_and_the_forest", replace(flower, marked=flower.marked - {(2, 4)})),
        ("good_cases_change_nothing", [short, changed(flower, 2, 3, 4, blossom=9)]),
        ("good_cases_change_nothing", [left, right]),
        ("insertions_continue_the_phase", [pair, right]),
    ]


def lazy(forest, stale=(), shared=()):
    return LazyForest(
        forest.edges, forest.vertices, forest.matched, frozenset(stale), frozenset(shared)
    )


def lazy_corruptions():
    flower, star = forest_of(7, FLOWER), forest_of(4, [(0, 1), (0, 2), (0, 3)])
    opened = replace(flower, edges=flower.edges - {(2, 4)})
    aside = changed(forest_of(2, []), 0, parity=OUT, root=None)
    for sound in (lazy(opened, stale=[0]), lazy(aside), lazy(star, shared=[0])):
        check(sound)
    return [
        ("lazy_mates_form_a_matching", lazy(changed(flower, 0, mate=1))),
        ("closed_trees_prove_the_matching_maximum", lazy(changed(star, 0, parity=OUT))),
        ("trees_can_grow_no_further", lazy(replace(flower, edges=flower.edges | {(3, 6)}))),
        ("fresh_trees_can_free_their_even_vertices", lazy(opened)),
        ("one_free_vertex_at_most_is_aside", lazy(changed(aside, 1, parity=OUT))),
        ("vertices_that_other_trees_reach_are_shared", lazy(star)),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions() + lazy_corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    assert {law for law, _ in corruptions()} == law_names(BlossomForest)
    assert {law for law, _ in lazy_corruptions()} == law_names(LazyForest)
