"""The coordinator and the failure files, with shards done in this process."""

from collections import Counter
from dataclasses import replace

import pytest

from dyngraph import __version__
from dyngraph._core.errors import InputError
from dyngraph._fuzz.campaign.coordinator import Campaign
from dyngraph._fuzz.campaign.findings import (
    Finding,
    Folder,
    format_finding,
    parse_case,
    parse_finding,
)
from dyngraph._fuzz.campaign.processes import attempt, dismiss
from dyngraph._fuzz.campaign.report import advice, report
from dyngraph._fuzz.campaign.shards import CampaignError, Outcome, Shard, Target
from dyngraph._fuzz.campaign.worker import _carry_out
from dyngraph._registry import PROBLEMS, ProblemEntry
from dyngraph._traces.run import StepFailed, run_trace
from dyngraph._traces.trace import format_trace, parse_trace
from tests.support.places import ROOT
from tests.support.toy_problems import TOYS
from tests.support.troubled_engines import TROUBLED, Troubled

STORED = ROOT / "tests/stored/failure-1.trace"


def really(shard):
    return _carry_out(shard, TROUBLED, TROUBLED.engine(shard.target.algorithm), 120)


def pretend(shard):
    return Outcome(Counter(updates=1 + shard.round_seed % 3, answers=10), cpu_seconds=1)


class InlinePool:
    """Finishes the shards that it holds in an order of its own."""

    def __init__(self, do, slots=1):
        self.do, self.slots, self.held, self.given = do, lambda: slots, [], []

    def submit(self, shard):
        self.held.append(shard)
        self.given.append(shard)

    def collect(self, seconds):
        shard = self.held.pop(len(self.given) * 7 % len(self.held))
        return shard, self.do(shard)


@pytest.fixture
def fuzz(tmp_path, monkeypatch):
    monkeypatch.setitem(PROBLEMS, "connectivity", TROUBLED)

    def fuzz(algorithms, pool, steps=10**6, seconds=None, problem=TROUBLED):
        engines = [(problem, problem.engine(name)) for name in algorithms]
        folder, notes = Folder(tmp_path / "kept"), []
        campaign = Campaign(
            engines, folder, notes.append, release=__version__, seed=0, seconds=seconds, steps=steps
        )
        campaign.run(pool, lambda: None)
        campaign.notes = notes
        campaign.failures = [f for account in campaign.accounts.values() for f in account.failures]
        return campaign

    return fuzz


def test_the_totals_do_not_depend_on_the_order_in_which_rounds_finish(fuzz):
    reports = [
        list(report(fuzz(["hdt", "miscounts"], InlinePool(pretend, slots), steps=239)))
        for slots in (1, 3, 16)
    ]
    assert reports[0] == reports[1] == reports[2]
    assert reports[0][-1].startswith("# total: 262 steps (42 updates, 220 answers), 0 of 6 rare")


def test_each_engine_has_a_round_however_short_the_time(fuzz):
    pool = InlinePool(pretend)
    fuzz(["hdt", "miscounts"], pool, steps=None, seconds=0)
    assert [shard.target.algorithm for shard in pool.given] == ["hdt", "miscounts"]


def test_a_failure_is_saved_then_shrunk_then_replayed_first(fuzz, tmp_path, monkeypatch):
    def do(shard):
        if shard.shrink:
            (file,) = (tmp_path / "kept").iterdir()
            assert parse_finding(file.read_text()) == shard.finding
        return pretend(shard) if shard.target.algorithm == "hdt" else really(shard)

    campaign = fuzz(["miscounts", "hdt"], InlinePool(do), steps=50_000)
    (failure,) = campaign.failures
    text = failure.file.read_text()
    assert len(parse_case(text).steps) == 3
    assert "connectivity hdt: ok, " in "\n".join(report(campaign))
    assert failure.plain
    with pytest.raises(StepFailed, match="number_of_components"):
        list(run_trace(parse_trace(text.splitlines()), "miscounts", checked=True))

    pool = InlinePool(really)
    assert fuzz(["miscounts"], pool).notes == [f"{failure.file}: still fails"]
    assert [shard.finding for shard in pool.given] == [failure.finding]
    assert fuzz(["hdt"], InlinePool(pretend), steps=1).notes == []

    monkeypatch.setenv("MENDED", "1")
    pool = InlinePool(lambda shard: (really if shard.finding else pretend)(shard), slots=2)
    campaign = fuzz(["miscounts"], pool, steps=1)
    assert (campaign.notes, campaign.failures) == ([f"{failure.file}: passes now"], [])
    assert [shard.finding for shard in pool.given[:2]] == [failure.finding, None]
    assert failure.file.read_text() == text


def test_a_file_keeps_the_thresholds_and_the_script_that_its_failure_needs(fuzz):
    (failure,) = fuzz(["superstitious"], InlinePool(really)).failures
    saved = parse_finding(failure.file.read_text())

    def fails(finding):
        return (
            really(Shard(Target.of(TROUBLED, "superstitious", __version__), 0, finding)).finding
            is not None
        )

    assert fails(saved)
    assert not fails(replace(saved, script=()))
    assert not fails(replace(saved, small_thresholds=False))
    assert "dyngraph run" not in advice(Target.of(TROUBLED, "superstitious", __version__), failure)


def test_a_failure_that_no_steps_show_is_repeated_by_its_round(fuzz):
    class Forgiving(Troubled):
        def remove_edge(self, u, v):
            if self.has_edge(u, v):
                super().remove_edge(u, v)

    problem = ProblemEntry(Forgiving)
    pool = InlinePool(lambda shard: _carry_out(shard, problem, problem.engine("hdt"), 120))
    (failure,) = fuzz(["hdt"], pool, problem=problem).failures
    assert failure.finding.by_round
    assert "raised no error" in failure.finding.error
    assert fuzz(["hdt"], pool, problem=problem).notes == [f"{failure.file}: still fails"]


def test_a_failure_survives_a_hang_in_shrinking_and_a_folder_that_cannot_be_made(fuzz, tmp_path):
    found = replace(parse_finding(STORED.read_text()), algorithm="hdt", shrunk=False)

    def do(shard):
        (tmp_path / "kept").touch()
        return Outcome(finding=shard.failed("no end") if shard.shrink else found)

    campaign = fuzz(["hdt"], InlinePool(do))
    assert campaign.notes[0].startswith("cannot write ")
    assert parse_finding("\n".join(report(campaign))) == found


def test_a_stored_failure_of_format_1_is_read_and_runs_as_a_trace():
    assert parse_finding(STORED.read_text()) == Finding(
        "connectivity",
        "superstitious",
        12,
        "number_of_components: WrongAnswer: the answer is 3, but the spec says 2",
        "new connectivity 2\nnumber_of_components\n",
        small_thresholds=True,
        script=(0.5, 1e-09) * 30,
        seed=7,
        shrunk=True,
    )
    assert list(run_trace(parse_trace(STORED.read_text().splitlines()), checked=True)) == ["2"]


@pytest.mark.parametrize(
    ("problem", "steps"),
    [
        ("toy-degree", "new toy-degree 0 k=3\nadd_node 4\n"),
        ("toy-forest", "new toy-forest 2\nadd_edge 0 1 -1e+16\nadd_edge 1 0 1.0\ncheck\n"),
    ],
)
@pytest.mark.parametrize("script", [(), (0.1,), (0.1, 5e-324, 0.1), (0.1, 1 - 2**-53) * 100])
def test_a_file_loses_nothing(monkeypatch, problem, steps, script):
    monkeypatch.setitem(PROBLEMS, problem, TOYS[problem])
    finding = Finding(problem, "a", -3, "one: 1\n  seed: 2", steps, script=script, seed=2**32)
    assert parse_finding(format_finding(finding)) == finding
    assert format_trace([parse_case(format_finding(finding))]) == steps


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("failure: 1", "failure: 2", ": this release reads failure 1, not 2"),
        ("trace 1", "trace 2", ":1: this release reads trace 1"),
        ("# seed: 7\n", "", ": it has no line '# seed: ...'"),
        ("0.5", "1.5", ":8: '1.5 1e-09 * 30' is no value for 'script'"),
        ("2\nnumber_of_components", "2\nremove_edge 0 1", ":13: 'remove_edge 0 1' removes what"),
        ("new connectivity", "new connectivity 1\nnew connectivity", ": a saved failure has one"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line_and_cause(tmp_path, old, new, cause):
    (tmp_path / "a.trace").write_text(STORED.read_text().replace(old, new))
    with pytest.raises(InputError) as raised:
        list(Folder(tmp_path).read(PROBLEMS))
    assert str(raised.value).startswith(f"{tmp_path / 'a.trace'}{cause}")


@pytest.mark.parametrize(
    ("algorithm", "timeout", "error"),
    [
        ("hangs", 0.1, "no end after 0.1 seconds\n"),
        ("crashes", 120, "the process ended with status 7"),
    ],
)
def test_a_hang_or_a_crash_is_a_failure_of_its_round(algorithm, timeout, error):
    finding = attempt(
        algorithm, Shard(Target.of(TROUBLED, algorithm, __version__), 5), timeout
    ).finding
    dismiss(algorithm)
    assert (finding.by_round, finding.round_seed) == (True, 5)
    assert finding.error.startswith(error)


def test_a_worker_of_another_release_is_no_failure_of_the_engine():
    target = Target.of(TROUBLED, "hdt", "0.0")
    with pytest.raises(CampaignError, match=r"the campaign has 0\.0"):
        attempt("releases", Shard(target, 0), 120)
