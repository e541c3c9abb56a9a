from dataclasses import replace

import pytest

from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.colour_witnesses import ColourWitnesses
from tests.support.laws import assert_trips, law_names

# The triangle 0-1-2, whose edge 1-2 clashes, with the path 2-3-4 hanging from it.
SOUND = ColourWitnesses(
    edges=frozenset({(0, 1), (0, 2), (1, 2), (2, 3), (3, 4)}),
    colours=(0, 1, 1, 0, 1),
    suspects=frozenset({(1, 2), (3, 4)}),
    cycle=(0, 1, 2),
    missing=0,
    anchors=(0, 1, 2, 2, 2),
)
CORRUPTIONS = [
    ("every_clash_is_a_suspect", {"suspects": frozenset()}),
    ("every_clash_is_a_suspect", {"colours": (0, 1, 2, 0, 1)}),
    ("kept_cycle_is_odd", {"cycle": (0, 1, 2, 3)}),
    ("kept_cycle_is_odd", {"cycle": (0, 1, 0)}),
    ("kept_cycle_is_odd", {"cycle": (0,)}),
    ("missing_edges_are_counted", {"missing": 1}),
    ("missing_edges_are_counted", {"edges": SOUND.edges - {(0, 2)}}),
    ("anchors_rule_out_other_odd_cycles", {"anchors": (2, 2, 2, 2, 2)}),
    ("anchors_rule_out_other_odd_cycles", {"edges": SOUND.edges | {(1, 3)}}),
    ("anchors_rule_out_other_odd_cycles", {"colours": (0, 1, 1, 0, 0)}),
]


@pytest.mark.parametrize(("law", "changes"), CORRUPTIONS)
def test_a_corrupted_snapshot_trips(law, changes):
    check(SOUND)
    assert_trips(law, replace(SOUND, **changes))


def test_every_law_has_a_corruption():
    assert {law for law, _ in CORRUPTIONS} == law_names(ColourWitnesses)
