"""A round of long walks on ever larger graphs, with the constants that users run."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import islice
from math import inf
from time import monotonic

from dyngraph._fuzz.judges import JudgedRun
from dyngraph._fuzz.machine import EngineFailed, Subject
from dyngraph._traces.trace import Case, Step
from dyngraph._workloads.walks import Walk

SIZES = (100, 300, 1000, 3000, 10_000, 30_000, 100_000)
LEAST_NODES = 2
MOST_NODES = 1_000_000
_LEAST_UPDATES = 150_000
_UPDATES_PER_NODE = 4
_UPDATES_PER_NODE_AND_CERTIFICATE = 2
_GROWTH = 4
"""About so much longer does it take to load and certify the next size."""
_TRACE_COMMANDS = ("add_edge", "remove_edge")


@dataclass(frozen=True)
class Walks:
    """What a round of walks may take. Without `nodes` it climbs through `SIZES`."""

    nodes: int | None = None
    seconds: float = inf
    steps: float = inf


def run_walks(subject: Subject, plan: Walks, tally: Counter[str]) -> int:
    """The seed decides every step, and the clock only how many there are and how large a graph.

    Returns the most nodes that a walk had. Raises EngineFailed, not yet shrunk, if one fails.
    """
    sizes = SIZES if plan.nodes is None else (plan.nodes,)
    deadline, overhead, largest = monotonic() + plan.seconds, 0.0, 0
    for left, n in zip(range(len(sizes), 0, -1), sizes, strict=True):
        seconds, steps = deadline - monotonic(), plan.steps - tally["updates"] - tally["answers"]
        if largest and (steps < n or seconds < 2 * _GROWTH * overhead):
            break
        share = max(seconds / left, 2 * _GROWTH * overhead)
        overhead, largest = _walk(subject, n, monotonic() + share, max(steps / left, n), tally), n
    return largest


def _walk(subject: Subject, n: int, deadline: float, most: float, tally: Counter[str]) -> float:
    """Returns the seconds that it took to start, and to certify at the end."""
    started = monotonic()
    walk = Walk(subject.problem, n, subject.seed, subject.entry.decremental)
    run = JudgedRun(subject.problem, n, subject.load, walk.options)
    length = max(_LEAST_UPDATES, _UPDATES_PER_NODE * n)
    updates = calls = steps = 0
    certified_after: list[int] = []
    due = interval = _UPDATES_PER_NODE_AND_CERTIFICATE * n
    try:
        run.load(walk.edges)
        overhead = monotonic() - started
        for count, step in walk.steps():
            steps += 1
            run.call(step)
            updates, calls = updates + count, calls + len(step)
            if updates >= length or calls >= most or (count and monotonic() > deadline):
                break
            if updates >= due:
                due += interval
                certified_after.append(steps)
                run.graph.certify()
        certified_after.append(steps)
        started = monotonic()
        run.graph.certify()
    except MemoryError:
        raise
    except Exception as error:
        raise EngineFailed(subject, _case(subject, n, steps, certified_after), error) from error
    tally.update(run.graph.counters())
    tally.update(updates=updates, answers=calls - updates)
    tally.update(certificates=len(certified_after), excused=run.excused)
    return overhead + monotonic() - started


def _case(subject: Subject, n: int, count: int, certified_after: list[int]) -> Case:
    """The first steps of a walk, made again: keeping them would slow every walk that passes."""
    walk = Walk(subject.problem, n, subject.seed, subject.entry.decremental)
    steps = [Step.of_edge("add_edge", edge) for edge in walk.edges]
    for number, (_, calls) in enumerate(islice(walk.steps(), max(count, 1)), 1):
        steps += (Step.of_edge(*x) if x[0] in _TRACE_COMMANDS else Step(*x) for x in calls)
        steps += [Step("check")] * certified_after.count(number)
    return Case(subject.problem, n, tuple(steps), walk.options)
