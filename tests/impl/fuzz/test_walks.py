"""Long walks: every engine passes short ones, and faults that need a large graph are caught."""

from collections import Counter
from dataclasses import replace
from itertools import islice

import pytest

from dyngraph import __version__
from dyngraph._core.errors import InputError
from dyngraph._fuzz import judges
from dyngraph._fuzz.campaign.findings import Finding, format_finding, parse_case, parse_finding
from dyngraph._fuzz.campaign.shards import Shard, Target
from dyngraph._fuzz.campaign.worker import _carry_out
from dyngraph._fuzz.machine import EngineFailed, Subject
from dyngraph._fuzz.walking import Walks, run_walks
from dyngraph._registry import PROBLEMS
from dyngraph._traces.run import WrongAnswer
from dyngraph._workloads.walks import Walk
from tests.support.certificates import Liar

CONNECTIVITY = PROBLEMS["connectivity"]


@pytest.mark.parametrize(
    ("name", "algorithm"), [(x.name, entry.name) for x in PROBLEMS.values() for entry in x.engines]
)
def test_every_engine_passes_a_short_walk(name, algorithm):
    problem, tally = PROBLEMS[name], Counter()
    run_walks(Subject(problem, problem.engine(algorithm), seed=1), Walks(16, steps=120), tally)
    assert min(tally["updates"], tally["answers"]) > 10
    assert tally["certificates"] > 0


@pytest.mark.parametrize("name", ["two-edge", "msf", "reachability"])
def test_a_walk_is_legal_seeded_and_varied(name):
    problem, words = PROBLEMS[name], Counter()
    for seed in range(12):
        walk, twin = (Walk(problem, 30, seed, False) for _ in range(2))
        steps, edges = list(islice(walk.steps(), 250)), Counter(walk.edges)
        assert steps == list(islice(twin.steps(), 250))
        for word, arguments in (call for _, calls in steps for call in calls):
            words[word] += 1
            if word == "remove_node":
                edges = Counter({e: k for e, k in edges.items() if arguments[0] not in e[:2]})
            elif word.endswith("_edge"):
                edges[arguments] += 1 if word == "add_edge" else -1
                assert edges[arguments] >= 0
            elif word == "is_bridge":
                assert edges[arguments] > 0
    assert {"add_edge", "remove_edge", "add_node", "remove_node"} < words.keys()


def test_a_round_climbs_as_far_as_its_steps_allow():
    tally = Counter()
    subject = Subject(CONNECTIVITY, CONNECTIVITY.engine("adaptive"))
    assert run_walks(subject, Walks(steps=2000), tally) == 1000
    assert run_walks(subject, Walks(seconds=0), tally) == 100


def test_the_judge_changes_when_the_engine_falls_back_and_returns(monkeypatch):
    problem, named = PROBLEMS["two-edge"], []
    appoint = judges.JudgedRun._appoint

    def noting(run, name, *graph):
        appoint(run, name, *graph)
        named.append((run.graph._engine.is_quick(), name, run._judge))

    monkeypatch.setattr(judges.JudgedRun, "_appoint", noting)
    subject = Subject(problem, problem.engine("adaptive"), small_thresholds=True)
    run_walks(subject, Walks(24, steps=1500), Counter())
    assert {judged[:2] for judged in named} == {(True, "hdt"), (False, "quick")}
    assert len(named) > 2
    assert not any("fallbacks" in judge.counters() for *_, judge in named)


def lying(query, lie):
    entry = CONNECTIVITY.engine("adaptive")
    return replace(entry, build=lambda *given: Liar(entry.build(*given), query, lie))


def test_a_fault_that_needs_many_nodes_is_saved_shrunk_and_replayed():
    entry = lying("component_size", lambda right, v: min(right, 40))
    shard = Shard(Target.of(CONNECTIVITY, "adaptive", __version__), 2, walks=Walks())
    found = _carry_out(shard, CONNECTIVITY, entry, 120).finding
    assert parse_finding(format_finding(found)) == found
    assert (found.walk, found.by_round) == (0, False)
    assert "the answer is 40, but hdt says" in found.error
    assert "at fault" not in found.error
    shrunk = _carry_out(replace(shard, finding=found, shrink=True), CONNECTIVITY, entry, 1).finding
    assert len(parse_case(shrunk.steps).steps) < len(parse_case(found.steps).steps)
    again = replace(shard, finding=parse_finding(format_finding(shrunk)))
    assert _carry_out(again, CONNECTIVITY, entry, 120).finding.error == shrunk.error
    assert _carry_out(again, CONNECTIVITY, CONNECTIVITY.engine("adaptive"), 120).finding is None


def test_a_wrong_witness_is_caught_by_a_certificate():
    subject = Subject(CONNECTIVITY, lying("spanning_forest", lambda right: right[1:]), judged=True)
    with pytest.raises(EngineFailed, match="check: InvariantViolation") as failed:
        run_walks(subject, Walks(30), Counter())
    assert sum(step.word == "check" for step in failed.value.case.steps) == 1


def test_a_judge_that_is_wrong_is_named():
    subject = Subject(CONNECTIVITY, CONNECTIVITY.engine("hdt"))
    run = judges.JudgedRun(CONNECTIVITY, 2, subject.load, ())
    run.load([(0, 1)])
    judge = run._judge
    judge._attach_engine(judge._graph_store, Liar(judge._engine, "connected", lambda *_: False))
    with pytest.raises(WrongAnswer, match="that judge is at fault"):
        run.call([("connected", (0, 1))])
    judge.check()
    judge._attach_engine(judge._graph_store, Liar(judge._engine, "connected", lambda *_: 1 // 0))
    with pytest.raises(RuntimeError, match="the judge, structural, raised ZeroDivisionError"):
        run.call([("connected", (0, 1))])


def test_a_saved_walk_of_an_impossible_size_is_refused():
    text = format_finding(Finding("connectivity", "hdt", 0, "", by_round=True, walk=50))
    assert parse_finding(text).walk == 50
    with pytest.raises(InputError, match="no value for 'walk'"):
        parse_finding(text.replace("walk: 50", "walk: 1"))
