"""Show that each law of the spec rejects a corrupted snapshot."""

import pytest

from dyngraph_spec.invariants import InvariantViolation, check, check_step, laws_of, step_laws_of


def assert_trips(name, corrupted):
    """`corrupted` is a snapshot, or a list of the two around an update."""
    with pytest.raises(InvariantViolation, match=name) as raised:
        check_step(*corrupted) if isinstance(corrupted, list) else check(corrupted)
    assert raised.value.invariant == name


def law_names(*snapshot_types):
    return {law.name for kind in snapshot_types for law in (*laws_of(kind), *step_laws_of(kind))}


def assert_gets_past(name, snapshot):
    """The law and those before it accept a snapshot, which need not be finished for later laws."""
    laws = laws_of(type(snapshot))
    for law in laws[: [law.name for law in laws].index(name) + 1]:
        assert law.holds(snapshot), law.name
