import pytest
from hypothesis import given
from hypothesis import strategies as st

from dyngraph._core.errors import LineError
from dyngraph._traces.answers import format_answer, parse_answer
from dyngraph._traces.run import StepFailed, run_trace
from dyngraph._traces.trace import parse_trace
from dyngraph_spec.problems import Gives

TRIANGLE = "new connectivity 4\nadd_edge 0 1\nadd_edge 1 2\nadd_edge 0 2\n"


def answers(text, **options):
    return list(run_trace(parse_trace(text.splitlines()), **options))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("add_edge 0 1", 1, "expected 'new PROBLEM N' before 'add_edge'"),
        ("trace 2", 1, "reads trace 1, not '2'"),
        ("new connectivity 1\ntrace 1", 2, "must come first"),
        ("new planarity 3", 1, "unknown problem 'planarity'"),
        ("new connectivity", 1, "expected 'new PROBLEM N'"),
        ("new connectivity -1", 1, "'-1' is not a whole number"),
        ("new connectivity 99999999999", 1, "above the limit of 10,000,000"),
        ("new connectivity 3 k=2", 1, "takes no option"),
        (TRIANGLE + "conected 0 1", 5, "did you mean connected"),
        (TRIANGLE + "__class__", 5, "has no '__class__'"),
        (TRIANGLE + "connected 0", 5, "takes 2 nodes, not 1"),
        (TRIANGLE + "connected 0 1_0", 5, "'1_0' is not a whole number"),
        (TRIANGLE + "add_edge 0 4", 5, "node 4 is not among the 4"),
        (TRIANGLE + "remove_node 1\n\ncomponent 1", 7, "node 1 was removed"),
        (TRIANGLE + "remove_edge 0 3", 5, "there is no edge 0-3"),
        (TRIANGLE + "add_edge 0 3 = true", 5, "only a query"),
        (TRIANGLE + "= true", 5, "only a query"),
        (TRIANGLE + "connected 0 1 = yes", 5, "must be true or false, not 'yes'"),
        (TRIANGLE + "spanning_forest = 0-1-2", 5, "must be edges u-v"),
    ],
)
def test_a_malformed_line_is_named_with_its_cause(text, line, cause):
    with pytest.raises(LineError, match=cause) as raised:
        answers(text)
    assert raised.value.line == line


@pytest.mark.parametrize("checked", [False, True])
def test_any_right_stated_answer_passes(checked):
    stated = "path 0 2 = 0 2\npath 0 2 = 0 1 2\nCOMPONENT 0 = 2 1 0\nconnected 0 3 = False"
    assert answers(TRIANGLE + stated, checked=checked)[2:] == ["0 1 2", "false"]


@pytest.mark.parametrize(
    "stated",
    [
        "connected 0 3 = true",
        "path 0 2 = none",
        "path 0 2 = 0 3 2",
        "component 0 = 0 1 2 2",
        "spanning_forest = 0-1",
        "spanning_forest =",
    ],
)
def test_a_wrong_stated_answer_fails(stated):
    with pytest.raises(StepFailed, match="the trace says") as raised:
        answers(TRIANGLE + stated)
    assert raised.value.line == 5


@pytest.mark.parametrize(
    ("gives", "text", "answer"),
    [
        (Gives.BOOLEAN, "false", False),
        (Gives.NUMBER, "0", 0),
        (Gives.NODE, "7", 7),
        (Gives.NODE, "none", None),
        (Gives.EDGE, "1-2", (1, 2)),
        (Gives.NODE_SET, "", ()),
        (Gives.NODE_LIST, "2 0", (2, 0)),
        (Gives.EDGE_LIST, "2-1 1-2", ((2, 1), (1, 2))),
        (Gives.EDGE_SET, "0-1 1-2", ((0, 1), (1, 2))),
        (Gives.WEIGHTED_EDGE_SET, "0-1 1-2", ((0, 1), (1, 2))),
        (Gives.WEIGHT, "-3", -3),
        (Gives.WEIGHT, "1152921504606846977", 2**60 + 1),
        (Gives.WEIGHT, "0.30000000000000004", 0.1 + 0.2),
        (Gives.WEIGHT, "-1e+16", -1e16),
        (Gives.COLORING, "1 3", (1, 3)),
        (Gives.COLORING, "none", None),
        (Gives.THREE_NODE_SETS, "0 2 | 1 | 3 4", ((0, 2), (1,), (3, 4))),
        (Gives.THREE_NODE_SETS, "| |", ((), (), ())),
    ],
)
def test_answers_have_one_spelling(gives, text, answer):
    assert (parse_answer(text, gives), format_answer(answer, gives)) == (answer, text)


@pytest.mark.parametrize(
    ("gives", "text"),
    [
        *((Gives.WEIGHT, text) for text in ["none", "", "nan", "inf", "1e999", "1_0", "1 2", "."]),
        (Gives.WEIGHT, "9" * 1001),
        (Gives.NUMBER, "-1"),
        (Gives.WEIGHTED_EDGE_SET, "0-1-7"),
        *((Gives.THREE_NODE_SETS, text) for text in ["", "0 | 1", "| | |", "x | |"]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_answer_of_another_kind_is_refused(gives, text):
    with pytest.raises(ValueError, match="the answer must be"):
        parse_answer(text, gives)


WORDS = ["new", "connectivity", "add_edge", "remove_node", "path", "component", "=", "0", "1", "#"]


@given(st.lists(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=5), max_size=5))
def test_any_text_runs_or_is_refused_at_one_of_its_lines(rows):
    lines = [*TRIANGLE.splitlines(), *map(" ".join, rows)]
    try:
        blamed = len(lines) if list(run_trace(parse_trace(lines))) else 5
    except (LineError, StepFailed) as error:
        blamed = error.line
    assert 5 <= blamed <= max(5, len(lines))
