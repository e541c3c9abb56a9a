"""The Hypothesis state machine that holds any engine of the registry to the spec."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import chain
from random import Random
from typing import Any

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule

from dyngraph._core.base import GraphBase
from dyngraph._core.errors import EdgeNotFound, NodeNotFound
from dyngraph._engines.interface import EngineEntry
from dyngraph._registry import ProblemEntry
from dyngraph._traces.run import Run
from dyngraph._traces.trace import AnyEdge, Case, Options, Step
from dyngraph._workloads.edges import ALL_WEIGHTS, EdgeMaker, random_options
from dyngraph._workloads.sequences import halving_cut, probe
from dyngraph._workloads.shapes import SHAPES, handle
from dyngraph_spec.graph import WeightedMultigraph
from dyngraph_spec.problems import Query, common

_SIZES = (8, 16, 0, 1, 2, 3, 4, 5, 6, 10, 12, 17, 20, 24, 32)
_LEAST_LOPSIDED = 8
_PICKS = st.integers(0, 255)
_SEEDS = st.integers(0, 2**32)
_UNIFORMS = st.floats(0, 1, exclude_max=True)
_UNUSED_WEIGHT = 1.75
_if_fully_dynamic = precondition(lambda machine: not machine._subject.entry.decremental)


@dataclass(frozen=True)
class Subject:
    """An engine with all that decides its run, so that a failure can be repeated.

    Its random choices are `script`, which Hypothesis picks, and then those of `seed`.
    """

    problem: ProblemEntry
    entry: EngineEntry[Any]
    small_thresholds: bool = False
    script: tuple[float, ...] = ()
    seed: int = 0
    judged: bool = False
    """Whether it is held to another engine and to certificates, in place of the spec."""

    def load(self, edges: list[AnyEdge], nodes: range, **options: int) -> GraphBase[int, Any]:
        """The library's graph."""
        build = (self.small_thresholds and self.entry.build_small) or self.entry.build
        entry = replace(self.entry, build=build)
        choices = chain(self.script, iter(Random(self.seed).random, None))
        graph_class = self.problem.graph_class
        return graph_class._on_engine(entry, choices.__next__, edges, nodes, **options)

    def start(self, n: int, options: Options = ()) -> Run:
        """A run on the nodes 0..n-1 that the spec checks."""
        return Run(self.problem, n, self.load, checked=True, options=options, lenient=True)


class EngineFailed(AssertionError):
    """The last step of `case` raised `error`: a wrong answer, a broken invariant or a crash."""

    def __init__(self, subject: Subject, case: Case, error: Exception) -> None:
        super().__init__(f"{case.steps[-1]}: {type(error).__name__}: {error}")
        self.subject = subject
        self.case = case
        self.error = error


class EngineMachine(RuleBasedStateMachine):
    """Updates a graph. After each single update it checks every invariant and every query.

    Of the problem's further queries it checks a few, at some of the updates.

    `tally` gains the engine's counters, the numbers of "updates" and "answers" checked, and
    of the answers "excused" as a Monte Carlo engine's bad luck.
    """

    def __init__(self, problem: ProblemEntry, entry: EngineEntry[Any], tally: Counter[str]) -> None:
        super().__init__()
        self._subject = Subject(problem, entry)
        self._tally = tally
        self._steps: list[Step] = []
        self._removed: list[AnyEdge] = []
        self._healthy = False

    @initialize(
        n=st.sampled_from(_SIZES),
        shape=st.sampled_from(list(SHAPES)),
        in_bulk=st.booleans(),
        lopsided=st.sampled_from((False, False, False, True)),
        small_thresholds=st.sampled_from((True, True, True, False)),
        motif=st.lists(_UNIFORMS, max_size=6),
        repeats=st.integers(1, 100),
        seed=_SEEDS,
    )
    def begin(
        self,
        n: int,
        shape: str,
        in_bulk: bool,
        lopsided: bool,
        small_thresholds: bool,
        motif: list[float],
        repeats: int,
        seed: int,
    ) -> None:
        """Build a shape, in bulk or edge by edge.

        A `lopsided` shape hangs from the far side of a cycle through node 0, where a bulk
        load roots its tree. The edges that hold it then fail, so the root moves across a cycle.
        """
        self._subject = replace(
            self._subject,
            small_thresholds=small_thresholds,
            script=tuple(motif) * repeats,
            seed=seed,
        )
        lopsided &= n >= _LEAST_LOPSIDED
        in_bulk |= lopsided or self._subject.entry.decremental
        self._n = n
        self._rng, self._further_rng = Random(seed), Random(-seed - 1)
        self._further_share = self._further_rng.choice((0.02, 0.2, 1))
        problem = self._subject.problem
        self._options = random_options(problem, self._rng)
        self._maker = maker = EdgeMaker(self._rng, problem.graph_type, self._options, ALL_WEIGHTS)
        self._run = self._subject.start(n, self._options)
        joint = self._rng.randint(3, (n - 1) // 2) if lopsided else 0
        edges = [maker.between(u, v) for u, v in handle(joint)]
        holding = [edge for edge in edges if edge[1] == joint]
        edges += [
            (joint + u, joint + v, *weight) for u, v, *weight in maker.shape(shape, n - joint)
        ]
        if edges and self._rng.random() < 0.3:
            edges += [*map(maker.parallel_to, self._rng.choices(edges, k=3)), maker.between(0, 0)]
        steps = [Step.of_edge("add_edge", edge) for edge in edges]
        for step in steps if in_bulk else ():
            self._do(step)
        self._update(Step("check"))
        for step in () if in_bulk else steps:
            self._update(step)
        for edge in holding:
            self._remove(edge)
            if self._subject.entry.decremental:
                break
            self._add(self._removed.pop())
        self._healthy = True

    @_if_fully_dynamic
    @rule(u=_PICKS, v=_PICKS)
    def add_edge(self, u: int, v: int) -> None:
        """Add any edge, even a self-loop."""
        if nodes := sorted(self._run.truth.nodes):
            self._add(self._maker.between(nodes[u % len(nodes)], nodes[v % len(nodes)]))

    @_if_fully_dynamic
    @rule(pick=_PICKS)
    def add_parallel_edge(self, pick: int) -> None:
        """Join the ends of an edge again."""
        if edges := self._run.truth.edges:
            self._add(self._maker.parallel_to(edges[pick % len(edges)]))

    @rule(picks=st.lists(_PICKS, min_size=1, max_size=6))
    def remove_edges(self, picks: list[int]) -> None:
        """Remove any edges."""
        for pick in picks:
            if edges := self._run.truth.edges:
                self._remove(edges[pick % len(edges)])

    @rule(pick=_PICKS, times=st.integers(1, 4))
    def halve(self, pick: int, times: int) -> None:
        """Halve the component of one node several times, which drives edges up the levels."""
        nodes = sorted(self._run.truth.nodes)
        for _ in range(times if nodes else 0):
            cut = halving_cut(self._run.truth.edges, nodes[pick % len(nodes)])
            for edge in self._rng.sample(cut, len(cut)):
                self._remove(edge)

    @_if_fully_dynamic
    @rule(count=st.integers(1, 20))
    def repair(self, count: int) -> None:
        """Put removed edges back, so that low edges meet high ones."""
        self._rng.shuffle(self._removed)
        for _ in range(min(count, len(self._removed))):
            edge = self._removed.pop()
            if self._run.truth.nodes.issuperset(edge[:2]):
                self._add(edge)

    @rule(pick=_PICKS)
    def toggle_node(self, pick: int) -> None:
        """Remove a node with its edges, or add one, which may make the graph grow."""
        v = pick % (self._n + 4)
        self._update(Step("remove_node" if v in self._run.truth.nodes else "add_node", (v,)))

    @rule(u=_PICKS, v=_PICKS)
    def refuse_bad_update(self, u: int, v: int) -> None:
        """Removing what is not there is an error, and changes nothing."""
        truth = self._run.truth
        graph: Any = self._run.graph
        u, v = truth.ends(u % (self._n + 1), v % (self._n + 1))
        try:
            if v not in truth.nodes:
                graph.remove_node(v)
            elif not truth.has_edge(u, v):
                graph.remove_edge(u, v)
            elif truth.weighted:
                graph.remove_edge(u, v, _UNUSED_WEIGHT)
            else:
                return
        except (NodeNotFound, EdgeNotFound):
            self._update(Step("check"))
        else:
            raise AssertionError(f"removing the missing {u}-{v} raised no error")

    def teardown(self) -> None:
        """Add the engine's counters to the tally."""
        if self._healthy:
            self._tally.update(self._run.graph.counters())
            self._tally["excused"] += self._run.excused

    def _add(self, edge: AnyEdge) -> None:
        self._update(Step.of_edge("add_edge", edge))

    def _remove(self, edge: AnyEdge) -> None:
        self._removed.append(edge)
        step, truth = (
            Step.of_edge("remove_edge", self._maker.from_either_end(edge)),
            self._run.truth,
        )
        if isinstance(truth, WeightedMultigraph) and step.weight == truth.lightest(*step.nodes):
            step = self._rng.choice((step, step._replace(weight=None)))
        self._update(step)

    def _update(self, step: Step) -> None:
        self._do(step)
        self._tally["updates"] += step.word != "check"
        problem = self._subject.problem
        self._ask((*problem.queries, *common.QUERIES), step.nodes, self._rng)
        # Some start an index on first use, so a run must be able to go without them for a while.
        if self._further_rng.random() < self._further_share:
            further = self._further_rng.sample((*problem.further, *common.FURTHER), 3)
            self._ask(further, step.nodes, self._further_rng)

    def _ask(self, queries: Iterable[Query], near: tuple[int, ...], rng: Random) -> None:
        for query in queries:
            for ask in probe(query, self._run.truth, near, rng):
                self._do(ask)
                self._tally["answers"] += 1

    def _do(self, step: Step) -> None:
        self._steps.append(step)
        try:
            self._run.do(step)
        except MemoryError:
            self._healthy = False
            raise
        except Exception as error:
            self._healthy = False
            case = Case(self._subject.problem, self._n, tuple(self._steps), self._options)
            raise EngineFailed(self._subject, case, error) from error
