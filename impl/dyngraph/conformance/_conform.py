"""Test a port on the vectors and on ever larger workloads, and shrink the first that it fails."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from heapq import heapify, heappop, heappush
from itertools import chain, count, islice
from random import Random
from time import monotonic
from typing import NamedTuple

from dyngraph._registry import ProblemEntry
from dyngraph._traces.sendable import sendable, simplified
from dyngraph._traces.shrink import shrink
from dyngraph._traces.trace import Case, Step, Trace
from dyngraph._workloads.edges import EdgeMaker, random_options
from dyngraph._workloads.hostile import SMALL, WORKLOADS, hostile_case
from dyngraph._workloads.sequences import probe, random_case
from dyngraph.conformance._further import offer
from dyngraph.conformance._growth import MEASURABLE_SECONDS, Growth, timed_case, timed_query
from dyngraph.conformance._port import Failure, Fault, Port, count_updates
from dyngraph.conformance._vectors import vector_cases
from dyngraph.conformance._verdict import Plan, Tally, Verdict
from dyngraph_spec.problems import Query

# Small first, since a small failure shrinks best. Level 3 needs 16 nodes.
_SMALL_SIZES = (1, 2, 3, 4, 5, 6, 6, 7, 8, 8, 8, 9, 10, 12, 16, 20, 32, SMALL)
# The spec finds a cut by a flow to every node, which on more nodes would take all the time.
_SMALL_WITH_FLOWS = 16
_LARGE_SIZES = (100, 300, 1000, 3000, 10_000, 30_000)
_FIRST_TIMED_SIZE = 125
_MOST_TIMED_SECONDS = 20
_FIRST_BATCH_STEPS = 200
_MOST_BATCH_STEPS = 8000
_SHRINK_BATCH = 200
# A run may take the timeout plus this many times as long as a smaller one before it.
_PATIENCE_SMALL = 10
_PATIENCE_LARGE = 30

_Sourced = tuple[str, Case]


class _Rung(NamedTuple):
    """The next large case of a workload."""

    rank: float
    forecast_seconds: float
    size_index: int
    workload: str
    port_seconds_before: float


class _Failed(Exception):
    """Ends the search; the verdict holds the failure."""


def conform(
    problem: ProblemEntry,
    port: Port,
    *,
    seconds: float,
    seed: int,
    plan: Plan | None = None,
    report: Callable[[str], None] = lambda message: None,
) -> Verdict:
    """Test `port` for about `seconds`. Unless it is slow, it gets every small size at least."""
    timeout = port.timeout
    try:
        return _Trial(problem, port, seconds, seed, plan or Plan(), report).run()
    finally:
        port.timeout = timeout


class _Trial:
    """One test of one port. The seed decides each case, and the clock only how many there are."""

    def __init__(
        self,
        problem: ProblemEntry,
        port: Port,
        seconds: float,
        seed: int,
        plan: Plan,
        report: Callable[[str], None],
    ) -> None:
        self._problem, self._port, self._plan, self._report = problem, port, plan, report
        self._seconds, self._seed, self._timeout = seconds, seed, port.timeout
        self._started = monotonic()
        self._verdict = Verdict(problem.name, seed)
        self._queries = list(problem.queries)
        self._startup = self._startup_cpu = self._slowest = 0.0
        self._batch_steps = _FIRST_BATCH_STEPS

    def run(self) -> Verdict:
        verdict, port = self._verdict, self._port
        with suppress(_Failed):
            self._search()
        verdict.seconds = monotonic() - self._started
        verdict.right = {q.name: port.right[q.name] for q in self._queries if port.right[q.name]}
        verdict.unsupported = sorted(port.unsupported)
        if verdict.failure:
            self._report(f"{verdict.failure.fault.value}; shrinking")
            self._shrink(verdict.failure)
        return verdict

    def _search(self) -> None:
        plan = self._plan
        if plan.trace is not None:
            self._queries += self._problem.further
            names = [query.name for query in self._queries]
            self._send([("trace", sendable(case, names)) for case in plan.trace])
            return
        self._learn_queries()
        if not self._queries:
            return
        if plan.nodes is not None:
            for name in self._workloads():
                self._send_large(name, plan.nodes, 0)
            return
        small = self._small_cases()
        self._sweep(small)
        query = None if plan.workload else timed_query(self._problem, self._queries)
        reserved = min(self._seconds / 4, _MOST_TIMED_SECONDS) if query else 0
        self._alternate(small, self._started + self._seconds - reserved)
        if query and reserved:
            self._time_growth(query, monotonic() + reserved)

    def _workloads(self) -> list[str]:
        if self._plan.workload:
            return [self._plan.workload]
        spared = ("parallel-edges", "self-loops") if self._plan.simple else ()
        return [name for name in WORKLOADS if name not in spared]

    def _learn_queries(self) -> None:
        problem, rng = self._problem, Random(self._seed)
        edge = EdgeMaker(rng, problem.graph_type).between(0, 1)
        graph = problem.graph_type.of([edge], nodes=range(3))
        asks = (step for query in problem.queries for step in probe(query, graph, (0, 1), rng))
        steps = (Step.of_edge("add_edge", edge), *asks)
        self._send([("protocol", Case(problem, 3, steps, random_options(problem, rng)))])
        self._queries = [query for query in problem.queries if self._port.right[query.name]]
        self._startup, self._startup_cpu = self._port.seconds, self._port.cpu_seconds
        if self._queries:
            taken, self._verdict.doubted = offer(problem, self._port)
            self._queries += taken

    def _small_sizes(self) -> list[int]:
        most = _SMALL_WITH_FLOWS if "k" in self._problem.options else SMALL
        return [min(n, most, self._plan.max_nodes) for n in _SMALL_SIZES]

    def _small_cases(self) -> Iterator[_Sourced]:
        """Mixed and named workloads by turns, with the turns swapped on each round of sizes."""
        rng, every = Random(self._seed), self._workloads()
        # Shuffled each time round, or a workload would meet only a few of the sizes.
        names = chain.from_iterable(iter(lambda: rng.sample(every, len(every)), None))
        for lap in count():
            # The largest small sizes would take most of the time, so they come in few rounds.
            sizes = self._small_sizes()[: -3 if lap % 3 else None]
            for turn, n in enumerate(sizes, lap):
                if turn % 2 and not self._plan.workload:
                    yield "mixed", random_case(self._problem, self._queries, n, rng)
                else:
                    name = next(names)
                    yield name, hostile_case(name, self._problem, self._queries, n, rng)

    def _sweep(self, small: Iterator[_Sourced]) -> None:
        """The vectors, then each small size once. Only a port that is itself slow is spared any."""
        plan, names = self._plan, [query.name for query in self._queries]
        vectors = vector_cases(self._problem) if plan.vectors and not plan.workload else ()
        cases = chain(
            (("vectors", sendable(case, names)) for case in vectors if case.n <= plan.max_nodes),
            islice(small, len(_SMALL_SIZES)),
        )
        allowance = max(self._seconds, self._timeout)
        while allowance > 0 and self._send_batch(cases):
            allowance -= self._port.seconds

    def _alternate(self, small: Iterator[_Sourced], deadline: float) -> None:
        """Share the time between small cases and large ones, of which the cheapest goes first."""
        top = self._plan.max_nodes
        sizes = [n for n in _LARGE_SIZES if n < top] + [top]
        ladder = [_Rung(0, 0, 0, name, self._slowest) for name in self._workloads() if top > SMALL]
        heapify(ladder)
        credit = 0.0
        while (started := monotonic()) < deadline:
            if credit < 0 or not ladder:
                self._send_batch(small)
                credit += monotonic() - started
                continue
            _, forecast, rung, name, port_seconds = heappop(ladder)
            if started + forecast > deadline:
                continue
            self._send_large(name, sizes[rung], port_seconds)
            took = monotonic() - started
            credit -= took
            if rung + 1 < len(sizes):
                forecast = self._startup + 4 * max(took - self._startup, 0)
                # The one workload that can afford the largest size in a short run climbs first.
                rank = 0 if name == "high-numbers" else forecast
                heappush(ladder, _Rung(rank, forecast, rung + 1, name, self._port.seconds))

    def _time_growth(self, query: Query, deadline: float) -> None:
        """Time ever larger cycles, while the next is likely to end by the deadline."""
        rng, points = Random(self._seed), list[tuple[int, float]]()
        n, port_seconds, forecast = _FIRST_TIMED_SIZE, self._slowest, 0.0
        while n <= self._plan.max_nodes and monotonic() + forecast < deadline:
            started = monotonic()
            case = timed_case(self._problem, query, n, rng)
            self._send([("growth", case)], _PATIENCE_LARGE * port_seconds, judged=False)
            port_seconds, cpu = self._port.seconds, self._port.cpu_seconds - self._startup_cpu
            # The time to start varies, so a port that is slow to start must run for longer.
            if cpu > max(MEASURABLE_SECONDS, self._startup_cpu / 2):
                points.append((n, cpu / len(case.steps)))
            n, forecast = 2 * n, 3 * (monotonic() - started - self._startup)
        self._verdict.growth = Growth(tuple(points))

    def _send_batch(self, cases: Iterator[_Sourced]) -> bool:
        """Send as many of `cases` as suit the port's pace. Returns whether there were any."""
        started, batch, steps = monotonic(), list[_Sourced](), 0
        while steps < self._batch_steps and (sourced := next(cases, None)):
            batch.append(sourced)
            steps += len(sourced[1].steps) + 1
        if batch:
            self._send(batch, _PATIENCE_SMALL * self._slowest)
            self._slowest = max(self._slowest, self._port.seconds - self._startup)
            # Long enough to be worth starting the port, and far from the timeout.
            is_brief = monotonic() - started < 0.3 + 3 * self._startup
            if is_brief and self._port.seconds - self._startup < self._timeout / 20:
                self._batch_steps = min(4 * self._batch_steps, _MOST_BATCH_STEPS)
        return bool(batch)

    def _send_large(self, name: str, n: int, port_seconds_before: float) -> None:
        style = f"{self._seed} {name}"
        rng = Random(f"{style} {n}")
        case = hostile_case(name, self._problem, self._queries, n, rng, style=style)
        try:
            self._send([(name, case)], _PATIENCE_LARGE * port_seconds_before)
        except _Failed:
            self._verdict.failed_at = n
            raise

    def _restricted(self, case: Case) -> Case:
        return simplified(case) if self._plan.simple else case

    def _send(self, batch: Sequence[_Sourced], grace: float = 0, *, judged: bool = True) -> None:
        verdict = self._verdict
        trace = tuple(self._restricted(case) for _, case in batch)
        self._port.timeout = self._timeout + grace
        verdict.failure = self._port.test(trace, judged=judged)
        if verdict.failure:
            names = [name for name, _ in batch[: len(verdict.failure.trace)]]
            located = verdict.failure.fault is Fault.WRONG_ANSWER or len(set(names)) == 1
            verdict.failed_in = names[-1] if located and names else "small cases"
            raise _Failed
        for (name, _), case in zip(batch, trace, strict=True) if judged else ():
            tally = verdict.sources.setdefault(name, Tally())
            tally.cases += 1
            tally.updates += count_updates((case,))
            tally.largest = max(tally.largest, case.n)
        total = verdict.total
        self._report(f"{total.cases:,} cases, {total.updates:,} updates, {total.largest:,} nodes")

    def _shrink(self, failure: Failure) -> None:
        port, verdict, patience = self._port, self._verdict, self._port.timeout
        deadline = monotonic() + self._plan.shrink_seconds
        fault, history = failure.fault, [failure.trace]

        def first_failing(traces: Sequence[Trace]) -> tuple[int, Trace] | None:
            found = port.first_failing(traces, fault)
            history.extend([found[1].trace] if found else [])
            return found and (found[0], found[1].trace)

        # Candidates share a process for speed. If the port carries state across `new`, the result
        # may not fail on its own, and then each candidate gets a process.
        attempts = [(_SHRINK_BATCH, patience), (1, patience)]
        if fault is Fault.HANG:
            # Each hang costs its whole timeout, so try a short one first.
            attempts = [(1, min(patience, 0.25 + 3 * self._startup)), (1, patience)]
        for batch, port.timeout in attempts:
            _, finished = shrink(
                history[-1],
                first_failing,
                seconds=deadline - monotonic(),
                batch=batch,
                restrict=self._restricted,
            )
            port.timeout, reached, retreat = patience, len(history), 1
            while not (confirmed := port.test(history[-1])) and len(history) > 1:
                del history[max(len(history) - retreat, 1) :]
                retreat *= 2
            verdict.failure = confirmed or verdict.failure
            verdict.repeatable = confirmed is not None
            held = verdict.repeatable and len(history) == reached
            verdict.fully_shrunk = finished and held
            if held:
                return
