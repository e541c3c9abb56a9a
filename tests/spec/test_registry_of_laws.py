"""How laws are recorded and enforced, and the codes that snapshots use."""

import pickle
from dataclasses import FrozenInstanceError

import pytest

from dyngraph_spec import invariants
from dyngraph_spec.invariants import InvariantViolation, Law, check, laws_of, step_laws_of
from dyngraph_spec.invariants.blossom_forest import EVEN, ODD, OUT
from dyngraph_spec.invariants.incidence import KINDS, PRIMARY, SECONDARY, TREE
from dyngraph_spec.invariants.levelled_forest import LevelledEdge, LevelledForest


def test_a_law_is_frozen():
    with pytest.raises(FrozenInstanceError):
        laws_of(LevelledForest)[0].source = ""


def test_laws_are_listed_in_the_order_written_and_step_laws_apart():
    assert [law.name for law in laws_of(LevelledForest)] == [
        "each_edge_has_one_level",
        "tree_edges_form_a_forest",
        "forest_spans_every_level",
        "components_fit_their_level",
    ]
    assert [law.name for law in step_laws_of(LevelledForest)] == ["levels_only_rise"]


def test_a_law_binds_the_type_of_its_first_parameter():
    class Before: ...

    class After: ...

    @invariants.invariant("a test")
    def never(before: Before, after: After) -> bool:
        return False

    try:
        assert (step_laws_of(Before), step_laws_of(After)) == ((Law(never, "a test"),), ())
    finally:
        del invariants._LAWS[Before, 2]


def test_a_statement_is_the_first_paragraph_on_one_line():
    def documented():
        """One sentence
        on two lines.

        A remark.
        """

    assert Law(documented, "").statement == "One sentence on two lines."
    assert Law(lambda: True, "").statement == ""


def test_a_violation_gives_the_law_and_its_source_even_from_another_process():
    with pytest.raises(InvariantViolation) as raised:
        check(LevelledForest(2, frozenset({LevelledEdge(0, 1, 1, True)})))
    assert str(pickle.loads(pickle.dumps(raised.value))) == (
        "components_fit_their_level is broken: "
        "A component of G_i has at most n / 2^i vertices. (Thorup §2 (ii))"
    )


def test_a_violation_may_be_made_by_keyword():
    assert str(InvariantViolation(invariant="a", statement="b", source="c")) == "a is broken: b (c)"


def test_codes_can_index_a_list():
    assert sorted([OUT, EVEN, ODD]) == list(range(3))
    assert sorted([TREE, PRIMARY, SECONDARY]) == list(range(KINDS))
