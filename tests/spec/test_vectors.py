import pytest

from dyngraph._core.errors import LineError
from dyngraph._registry import PROBLEMS
from dyngraph._traces.run import run_trace
from dyngraph._traces.trace import Case, parse_trace
from dyngraph_spec.invariants import InvariantViolation, check
from dyngraph_spec.vectors import vectors_of
from tests.support.misreadings import MISREADINGS, model_maker
from tests.support.places import ROOT


def items_of(path):
    return parse_trace(path.read_text("utf-8").splitlines())


@pytest.mark.parametrize(
    ("problem", "entry"),
    [
        pytest.param(problem, entry, id=f"{problem.name}-{entry.name}")
        for problem in PROBLEMS.values()
        for entry in problem.engines
        if vectors_of(problem.name)
    ],
)
def test_every_engine_and_the_spec_give_the_stated_answers(problem, entry):
    answers = 0
    for path in vectors_of(problem.name):
        try:
            answers += len(list(run_trace(items_of(path), entry.name, checked=True)))
        except LineError as error:
            if not (entry.decremental and "only removes edges" in str(error)):
                raise
    assert answers


def verdict_on(make_model, path):
    """How a model fails a vector, if it does."""
    models = []
    for item in items_of(path):
        if isinstance(item, Case):
            models.append(make_model(item.n))
        elif item.word in ("add_edge", "remove_edge"):
            (models[-1].insert if item.word == "add_edge" else models[-1].delete)(*item.nodes)
        elif item.nodes and str(getattr(models[-1], item.word)(*item.nodes)).lower() != item.stated:
            return "wrong answer"
    try:
        check(models[-1].snapshot())
    except InvariantViolation as violation:
        return violation.invariant
    return None


@pytest.mark.parametrize(("problem", "name"), MISREADINGS)
def test_a_vector_exposes_each_misreading_and_the_errata_name_it(problem, name):
    (path,) = (path for path in vectors_of(problem) if path.stem == f"hdlt-{name}")
    only_breaks_a_law = {"size-test-on-the-old-level": "two_edge_components_fit_their_level"}
    assert verdict_on(model_maker(problem), path) is None
    verdict = verdict_on(model_maker(problem, MISREADINGS[problem, name]), path)
    assert verdict == only_breaks_a_law.get(name, "wrong answer")
    assert f"{problem}/{path.name})" in (ROOT / "docs/errata.md").read_text("utf-8")
