from collections import Counter
from dataclasses import replace

import pytest

from dyngraph._fuzz.machine import EngineFailed
from dyngraph._fuzz.rounds import run_round
from dyngraph._registry import PROBLEMS
from tests.support.engines import every_engine_of
from tests.support.fuzzing import fuzz_round, unreached
from tests.support.mutants import mutant, mutant_engine

pytestmark = pytest.mark.usefixtures("remembered_verdicts")

LEAST_UPDATES = 1200
MOST_ROUNDS = 150


@every_engine_of(PROBLEMS)
def test_the_machine_passes_and_reaches_every_rare_branch(problem, entry):
    assert entry.rare_branches
    tally = Counter()
    for round_seed in range(MOST_ROUNDS):
        fuzz_round(problem, entry, round_seed, tally)
        if tally["updates"] >= LEAST_UPDATES and not unreached(entry, tally):
            break
    assert unreached(entry, tally) == []
    assert tally["answers"] > tally["updates"] >= LEAST_UPDATES


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ("        self._promote_tree(side, i)\n", "", "forest_spans_every_level"),
        ("size(v) > forest", "size(v) < forest", "components_fit_their_level"),
        ("range(highest, -1, -1)", "[highest]", "forest_spans_every_level"),
        ("self._components += 1", "pass", "number_of_components: WrongAnswer"),
        ("self._mark(i, arc, 0)", "raise IndexError", "IndexError"),
    ],
)
def test_the_machine_catches_and_shrinks_a_planted_fault(old, new, verdict):
    problem = PROBLEMS["connectivity"]
    faulty = mutant("dyngraph._engines.connectivity.hdt", old, new).hdt_on
    entry = replace(problem.engine("hdt"), build=lambda n, edges, _: faulty(n, edges))

    def fuzz():
        for round_seed in range(MOST_ROUNDS):
            fuzz_round(problem, entry, round_seed, Counter())

    with pytest.raises(EngineFailed, match=verdict) as raised:
        fuzz()
    assert len(raised.value.case.steps) <= 15


def test_the_machine_catches_a_fault_in_moving_a_root_that_is_off_centre():
    modules = [
        "dyngraph._support.quick",
        "dyngraph.trees._shallow",
        "dyngraph._engines.adaptive.part_forest",
        "dyngraph._engines.biconnectivity.adaptive",
    ]
    faulty = mutant_engine(modules, "self._reroot(u)\n", "pass\n").ShallowBiconnectivity
    problem = PROBLEMS["biconnectivity"]
    entry = replace(
        problem.engine("adaptive"),
        build=lambda n, edges, _: faulty(edges, 10**9),
        build_small=None,
    )

    def fuzz():
        for round_seed in range(10):
            run_round(problem, entry, round_seed, Counter())

    with pytest.raises(EngineFailed, match="InvariantViolation: engine_holds_the_graph"):
        fuzz()
