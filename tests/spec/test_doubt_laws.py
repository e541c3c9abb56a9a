from dataclasses import replace

import pytest

from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.doubts import Doubted, LowDegrees, RememberedCut
from tests.support.laws import assert_trips, law_names

PATH = ((0, 1), (1, 2), (2, 3))
BOWTIE = ((0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4))
LOW = LowDegrees(2, PATH, (1, 2, 2, 1, 0), frozenset({0, 3}))
RING = Doubted(2, False, PATH, PATH, ((0, 3),), frozenset(range(4)), frozenset({0}))
TIED = Doubted(2, False, BOWTIE, BOWTIE, (), frozenset(range(5)), frozenset())
CUT = RememberedCut(2, PATH, frozenset({0, 1}), frozenset(), frozenset({((1, 2), 1)}), True)
KNOT = RememberedCut(1, BOWTIE, frozenset({0, 1}), frozenset({2}), frozenset(), True)

CORRUPTIONS = [
    ("low_vertices_are_listed", replace(LOW, degrees=(1, 2, 2, 2, 0))),
    ("low_vertices_are_listed", replace(LOW, low=frozenset({0, 3, 4}))),
    ("only_what_is_there_is_trusted", replace(RING, edges=PATH[::2])),
    ("only_what_is_there_is_trusted", replace(RING, settled=frozenset(range(5)))),
    ("no_small_cut_parts_the_settled", replace(RING, doubts=())),
    ("no_small_cut_parts_the_settled", replace(RING, relied_on=PATH[1:])),
    ("no_small_cut_parts_the_settled", replace(TIED, cuts_vertices=True)),
    ("all_that_is_unchecked_is_pending", replace(RING, pending=frozenset({1}))),
    ("all_that_is_unchecked_is_pending", replace(RING, settled=frozenset(range(3)))),
    ("last_cut_knows_what_crosses_it", replace(CUT, crossing=frozenset())),
    ("last_cut_knows_what_crosses_it", replace(CUT, copies=1)),
    ("last_cut_knows_what_crosses_it", replace(KNOT, edges=BOWTIE[:3])),
]


@pytest.mark.parametrize("sound", [LOW, RING, replace(RING, cuts_vertices=True), TIED, CUT, KNOT])
def test_a_sound_snapshot_passes(sound):
    check(sound)


@pytest.mark.parametrize(("law", "corrupted"), CORRUPTIONS)
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    assert {law for law, _ in CORRUPTIONS} == law_names(LowDegrees, Doubted, RememberedCut)
