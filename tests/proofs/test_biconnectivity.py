"""The biconnectivity proof is about the model, and cannot be satisfied by accident."""

import pytest

from dyngraph._traces.trace import Case, parse_trace
from dyngraph_spec.vectors import vectors_of
from proofs.induction.biconnectivity import facts, faults, theorem
from proofs.induction.biconnectivity.deduction import for_all, prove
from proofs.induction.biconnectivity.state import NOW
from proofs.induction.biconnectivity.tie import Watcher, steps_taken
from proofs.models import Update
from proofs.obligation import Refuted, Undecided
from tests.support.misreadings import MISREADINGS, model_maker
from tests.support.places import ROOT

NAMES = [name for problem, name in MISREADINGS if problem == "biconnectivity"]
WORDS = {"add_edge": "insert", "remove_edge": "delete"}


def steps_on_the_vector(name, edit):
    (path,) = (path for path in vectors_of("biconnectivity") if path.stem == f"hdlt-{name}")
    for item in parse_trace(path.read_text("utf-8").splitlines()):
        if isinstance(item, Case):
            watcher = Watcher(model_maker("biconnectivity", edit)(item.n))
        elif item.word in WORDS:
            yield from steps_taken(watcher.watch(Update(WORDS[item.word], *item.nodes)))


@pytest.mark.parametrize("name", NAMES)
def test_a_misread_model_leaves_the_proved_steps(name):
    assert "finish" in dict(steps_on_the_vector(name, None))
    with pytest.raises(Refuted, match="no proved step"):
        dict(steps_on_the_vector(name, MISREADINGS["biconnectivity", name]))


def test_every_misreading_is_planted_in_the_proof():
    assert [fault.name for _, fault in faults.MISREADINGS] == NAMES


def test_a_proof_knows_only_what_it_cites():
    def symmetric(p, q):
        return NOW.joined(p, q) == NOW.joined(q, p)

    prove("symmetric", symmetric, facts.walks(NOW.forest()))
    with pytest.raises(Refuted, match="countermodel to: symmetric"):
        prove("symmetric", symmetric)


def test_a_proof_that_skips_a_goal_fails(monkeypatch):
    monkeypatch.setitem(theorem._PROOFS, "swap", lambda proof: None)
    with pytest.raises(Undecided, match=r"does not show.*blocks fit"):
        theorem.check_step("swap")


def test_a_set_cannot_depend_on_a_variable():
    with pytest.raises(ValueError, match="a set that varies"):
        for_all(lambda y: facts.set_of(lambda p: p == y)[1])


def test_no_proof_makes_its_own_theorems():
    sources = (ROOT / "proofs/induction/biconnectivity").glob("*.py")
    makers = {path.stem for path in sources if "Theorem(" in path.read_text("utf-8")}
    assert makers == {"argument", "deduction", "facts"}
