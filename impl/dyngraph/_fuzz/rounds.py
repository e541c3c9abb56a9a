"""Run the state machine on an engine, and shrink what it finds."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from hypothesis import HealthCheck, Phase, Verbosity, seed, settings
from hypothesis.stateful import invariant, run_state_machine_as_test

from dyngraph._engines.interface import EngineEntry
from dyngraph._fuzz.isolation import HiddenSources
from dyngraph._fuzz.judges import JudgedRun
from dyngraph._fuzz.machine import EngineFailed, EngineMachine, Subject
from dyngraph._registry import ProblemEntry
from dyngraph._traces.shrink import shrink
from dyngraph._traces.trace import Case, Trace

SHRINK_SECONDS = 60

ROUND_SETTINGS = settings(
    max_examples=8,
    stateful_step_count=16,
    # One rule makes many updates, so the trace shrinker gets further than Hypothesis's own.
    phases=[Phase.generate],
    database=None,
    deadline=None,
    derandomize=False,
    report_multiple_bugs=False,
    suppress_health_check=list(HealthCheck),
    verbosity=Verbosity.quiet,
)


def run_round(
    problem: ProblemEntry, entry: EngineEntry[Any], round_seed: int, tally: Counter[str]
) -> None:
    """Run a few examples of the machine. Raises EngineFailed, not yet shrunk, if one fails."""
    hidden = HiddenSources()

    @seed(round_seed)
    class Machine(EngineMachine):
        def __init__(self) -> None:
            super().__init__(problem, entry, tally)

        @invariant(check_during_init=True)
        def hide_new_modules(self) -> None:
            """Runs between a step, in which an engine may import something, and the next draw."""
            hidden.catch_up()

    # A saved failure may hold nothing but its round's seed, so nothing else may decide the round.
    with hidden:
        try:
            run_state_machine_as_test(Machine, settings=ROUND_SETTINGS)
        except ExceptionGroup as group:
            # Hypothesis runs the example again, and calls it flaky if memory then suffices.
            if group.subgroup(MemoryError):
                raise MemoryError from None
            raise


def replay(subject: Subject, case: Case) -> EngineFailed | None:
    """The first failure of a checked run of `case`."""
    run = (
        JudgedRun(subject.problem, case.n, subject.load, case.options)
        if subject.judged
        else subject.start(case.n, case.options)
    )
    for at, step in enumerate(case.steps):
        try:
            run.do(step)
        except MemoryError:
            raise
        except Exception as error:
            return EngineFailed(subject, case._replace(steps=case.steps[: at + 1]), error)
    return None


def shrunk(failure: EngineFailed, seconds: float = SHRINK_SECONDS) -> EngineFailed:
    """The smallest failing case of the same subject that is found in time."""

    def first_failing(traces: Sequence[Trace]) -> tuple[int, Trace] | None:
        for at, (case,) in enumerate(traces):
            if again := replay(failure.subject, case):
                return at, (again.case,)
        return None

    (case,), _ = shrink((failure.case,), first_failing, seconds=seconds)
    return replay(failure.subject, case) or failure
