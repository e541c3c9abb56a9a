"""The process in which engines run, so that a crash or a hang ends nothing else."""

from __future__ import annotations

import faulthandler
import gc
import os
import pickle
import secrets
import sys
from collections import Counter
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from tempfile import gettempdir
from time import process_time
from traceback import format_exception_only
from typing import Any

from hypothesis.configuration import set_hypothesis_home_dir

from dyngraph._engines.interface import EngineEntry
from dyngraph._fuzz.campaign.findings import Finding, parse_case
from dyngraph._fuzz.campaign.shards import Outcome, Shard, Target
from dyngraph._fuzz.machine import EngineFailed, Subject
from dyngraph._fuzz.rounds import SHRINK_SECONDS, replay, run_round, shrunk
from dyngraph._fuzz.walking import run_walks
from dyngraph._registry import PROBLEMS, ProblemEntry
from dyngraph._traces.run import run_trace
from dyngraph._traces.trace import format_trace

_IDLE_SECONDS = 600
_ALLOCATIONS_PER_COLLECTION = 100_000
_MOST_FOR_THE_SPEC = 300


def serve(release: str) -> None:
    """Answer each shard on standard input twice: with None as it starts, then with its outcome."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    faulthandler.enable()
    # At the default of 700, the collector keeps walking a large engine's objects.
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    # Keep Hypothesis's caches out of the user's folder.
    set_hypothesis_home_dir(Path(gettempdir(), f"dyngraph-{secrets.token_hex(8)}"))
    while True:
        # This watchdog is a C thread: it fires inside compiled loops, and with the parent gone.
        faulthandler.dump_traceback_later(_IDLE_SECONDS, exit=True)
        try:
            shard, timeout = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        problem, entry = _imported(shard.target, release)
        pickle.dump(None, replies)
        replies.flush()
        faulthandler.dump_traceback_later(timeout, exit=True)
        pickle.dump(_carry_out(shard, problem, entry, timeout), replies)
        replies.flush()


def _imported(target: Target, release: str) -> tuple[ProblemEntry, EngineEntry[Any]]:
    if target.release != release:
        sys.exit(f"it has dyngraph {release}, and the campaign has {target.release}")
    problem = ProblemEntry(getattr(import_module(target.module), target.class_name))
    PROBLEMS[problem.name] = problem
    return problem, problem.engine(target.algorithm)


def _carry_out(
    shard: Shard, problem: ProblemEntry, entry: EngineEntry[Any], timeout: float
) -> Outcome:
    saved = shard.finding
    if saved is None or saved.by_round:
        return _round(shard, problem, entry, timeout)
    judged = saved.walk is not None
    subject = Subject(problem, entry, saved.small_thresholds, saved.script, saved.seed, judged)
    failure = replay(subject, parse_case(saved.steps))
    if failure is None:
        return Outcome()
    if shard.shrink:
        failure = _plainer(shrunk(_plainer(failure), min(SHRINK_SECONDS, timeout / 2)))
    finding = replace(_finding(shard, failure), shrunk=saved.shrunk or shard.shrink)
    return Outcome(finding=finding, plain=finding.shrunk and _fails_plainly(failure))


def _round(shard: Shard, problem: ProblemEntry, entry: EngineEntry[Any], timeout: float) -> Outcome:
    tally: Counter[str] = Counter()
    start, most_nodes = process_time(), 0
    try:
        if (plan := shard.walks) is None:
            run_round(problem, entry, shard.round_seed, tally)
        else:
            # Time must be left to replay a failure, and for a size that overruns its forecast.
            plan = replace(plan, seconds=min(plan.seconds, timeout / 4))
            subject = Subject(problem, entry, seed=shard.round_seed, judged=True)
            most_nodes = run_walks(subject, plan, tally)
    except EngineFailed as failure:
        # A trace omits the updates that the machine expects to be refused.
        again = replay(failure.subject, failure.case)
        return Outcome(finding=replace(_finding(shard, again or failure), by_round=not again))
    except MemoryError:
        raise
    except Exception as error:
        causes = error.exceptions if isinstance(error, ExceptionGroup) else ()
        lines = [format_exception_only(each)[0] for each in (error, *causes)]
        return Outcome(finding=shard.failed("".join(lines).strip()))
    return Outcome(tally, process_time() - start, most_nodes=most_nodes)


def _finding(shard: Shard, failure: EngineFailed) -> Finding:
    subject = failure.subject
    return replace(
        shard.failed(str(failure)),
        steps=format_trace([failure.case]),
        by_round=False,
        small_thresholds=subject.small_thresholds,
        script=subject.script,
        seed=subject.seed,
    )


def _plainer(failure: EngineFailed) -> EngineFailed:
    """The failure without those of the subject's settings that it does not need."""
    if failure.subject.judged:
        return failure
    failure = replay(replace(failure.subject, script=()), failure.case) or failure
    failure = replay(replace(failure.subject, small_thresholds=False), failure.case) or failure
    return replay(replace(failure.subject, seed=0), failure.case) or failure


def _fails_plainly(failure: EngineFailed) -> bool:
    subject, case = failure.subject, failure.case
    if subject.script or subject.small_thresholds:
        return False
    if subject.judged and case.n + len(case.steps) > _MOST_FOR_THE_SPEC:
        return False
    try:
        list(run_trace([case, *case.steps], subject.entry.name, seed=subject.seed, checked=True))
    except MemoryError:
        raise
    except Exception:
        return True
    return False
