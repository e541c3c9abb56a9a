"""Drive a public class with the project's Hypothesis machine, while a monitor watches."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from operator import attrgetter
from random import Random
from typing import Any

from hypothesis import seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import initialize, run_state_machine_as_test

from dyngraph._fuzz.isolation import HiddenSources
from dyngraph._fuzz.machine import EngineFailed, EngineMachine, Subject
from dyngraph._fuzz.rounds import ROUND_SETTINGS, shrunk
from dyngraph._registry import PROBLEMS
from dyngraph._traces.run import Run
from dyngraph._traces.trace import Options
from dyngraph._workloads.shapes import SHAPES
from dyngraph_spec.problems import Query
from dyngraph_spec.problems.parts import LARGEST
from proofs.code.runtime.monitor import Monitor
from proofs.code.translator.program import Programs

TOPS = {"adaptive": "store", "hdt": "hdt", "two-edge/adaptive": "two_edge"}
"""For each engine, the role that uses all the others that are proved for it.

An engine is one of connectivity, unless a problem stands before its name.
"""

_READINGS = {"labels.Vertex": attrgetter("vertices")}


def monitor_for(engine: str, programs: Programs) -> Monitor:
    return Monitor(programs, TOPS[engine], _READINGS)


def drive(
    monitor: Monitor,
    engine: str,
    sizes: tuple[int, ...],
    examples: int,
    first_seed: int = 0,
    shrink_seconds: float = 10,
) -> Counter[str]:
    """Returns the machine's tally, or raises EngineFailed with a shrunk case."""
    of, _, name = engine.rpartition("/")
    problem = PROBLEMS[of or "connectivity"]
    entry, tally = problem.engine(name), Counter[str]()

    class Watched(Subject):
        def start(self, n: int, options: Options = ()) -> Run:
            monitor.world.reset()
            return super().start(n, options)

    @seed(first_seed)
    class Machine(EngineMachine):
        def __init__(self) -> None:
            super().__init__(problem, entry, tally)
            self._subject = Watched(problem, entry)

        @initialize(
            n=st.sampled_from(sizes),
            shape=st.sampled_from(list(SHAPES)),
            in_bulk=st.booleans(),
            seed=st.integers(0, 2**32),
        )
        def begin(self, n: int, shape: str, in_bulk: bool, seed: int) -> None:
            """On few vertices, and with the terms under which those switch engines."""
            begin: Any = super().begin
            begin(n, shape, in_bulk, False, True, [], 1, seed)

        def _ask(self, queries: Iterable[Query], near: tuple[int, ...], rng: Random) -> None:
            """That query puts a subclass in place of the proved switch."""
            super()._ask([query for query in queries if query is not LARGEST], near, rng)

        def refuse_bad_update(self, u: int, v: int) -> None:
            """Not a rule here: the contracts are about legal calls."""

    with monitor.watching():
        try:
            with HiddenSources():
                limits = settings(ROUND_SETTINGS, max_examples=examples, stateful_step_count=12)
                run_state_machine_as_test(Machine, settings=limits)
        except EngineFailed as failure:
            smallest = shrunk(failure, shrink_seconds)
            raise smallest from smallest.error
    return tally
