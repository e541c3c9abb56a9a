"""Batches, nested trials, values, ids and watchers, mixed at random and held to the spec."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from dyngraph import Connectivity, EdgeNotFound
from dyngraph._core import batches, store
from dyngraph._registry import PROBLEMS
from dyngraph_spec.problems import parts
from dyngraph_spec.problems.connectivity import component
from dyngraph_spec.problems.msf import exact_sum
from tests.support.engines import options_for

NODES = st.integers(0, 9)
WEIGHTS = st.sampled_from([1, 1.0, 2, 0.1, -3, 2**70, 1e-300])
EDGES = st.lists(st.tuples(NODES, NODES, WEIGHTS), max_size=14)
PICKS = st.integers(0, 99)


class Editing(RuleBasedStateMachine):
    def __init__(self, problem, entry):
        super().__init__()
        self.problem, self.entry, self.trials = problem, entry, []
        self.values = {}

    @initialize(edges=EDGES, simple=st.booleans())
    def begin(self, edges, simple):
        self.simple, self.truth = simple, self.problem.graph_type.of()
        edges = self.as_edges(edges)
        for edge in edges:
            self.add_to_truth(edge)
        options = options_for(self.problem)
        self.graph = self.problem.graph_class(
            edges, algorithm=self.entry.name, seed=0, simple=simple, **options
        )
        if self.entry.name == "adaptive":
            self.graph._entry = replace(self.entry, build=self.entry.build_small)
            self.graph._recover()

    def as_edges(self, triples):
        return [edge if self.truth.weighted else edge[:2] for edge in triples]

    def add_to_truth(self, edge):
        u, v = edge[:2]
        is_ignored = self.simple and (u == v or self.truth.has_edge(u, v))
        truth = self.truth.with_node(u).with_node(v)
        self.truth = truth if is_ignored else truth.with_edge(*edge)

    @precondition(lambda self: not self.entry.decremental)
    @rule(edges=EDGES, at_once=st.booleans())
    def add(self, edges, at_once):
        edges = self.as_edges(edges)
        if at_once:
            self.graph.add_edges_from(iter(edges))
        for edge in edges:
            before = self.truth
            self.add_to_truth(edge)
            if not at_once:
                self.singly(lambda edge=edge: self.graph.add_edge(*edge), before)

    @rule(picks=st.lists(PICKS, max_size=12), at_once=st.booleans())
    def remove(self, picks, at_once):
        taken = []
        for pick in picks:
            if edges := (before := self.truth).edges:
                taken.append(edge := edges[pick % len(edges)])
                self.truth = self.truth.without_edge(*edge)
                if not at_once:
                    self.singly(lambda edge=edge: self.graph.remove_edge(*edge), before)
        if at_once:
            self.graph.remove_edges_from(iter(taken))

    def singly(self, update, before):
        update()

    @rule()
    def remove_one_too_many(self):
        with pytest.raises(EdgeNotFound):
            self.graph.remove_edges_from([*self.truth.edges, *(self.truth.edges[:1] or [(0, 0)])])

    @rule(v=NODES)
    def toggle_node(self, v):
        if v in self.truth.nodes:
            self.graph.remove_node(v)
            self.truth = self.truth.without_node(v)
            self.values.pop(v, None)
        else:
            self.graph.add_nodes_from([v, v])
            self.truth = self.truth.with_node(v)

    @precondition(lambda self: self.truth.weighted and self.truth.edges)
    @rule(pick=PICKS, weight=WEIGHTS)
    def set_weight(self, pick, weight):
        u, v, _ = self.truth.edges[pick % len(self.truth.edges)]
        self.graph.set_weight(v, u, weight)
        self.truth = self.truth.without_edge(u, v).with_edge(u, v, weight)

    @rule()
    def open_trial(self):
        block = self.graph.trial()
        self.trials.append((block, block.__enter__(), self.truth, dict(self.values), self.typed()))

    @precondition(lambda self: self.trials)
    @rule(commit=st.sampled_from([False, False, True]))
    def close_trial(self, commit):
        block, trial, truth, values, typed = self.trials.pop()
        if commit:
            trial.commit()
        block.__exit__(None, None, None)
        if not commit:
            self.truth, self.values = truth, values
            assert self.typed() == typed

    def typed(self):
        return Counter(repr(self.truth.spelled(edge)) for edge in self.graph.edges())

    @invariant()
    def is_the_truth(self):
        assert self.truth.of(self.graph.edges(), self.graph.nodes()) == self.truth
        if hasattr(self.graph, "number_of_components") and len(self.truth.edges) % 3 == 0:
            plain = getattr(self.truth, "unweighted", self.truth)
            assert self.graph.number_of_components() == len(parts.components(plain))

    def teardown(self):
        if hasattr(self, "graph"):
            self.graph.check()


class Tracking(Editing):
    """`sizes` is what the events alone say of the components that have an edge."""

    is_watched = False

    @rule(values=st.dictionaries(NODES, WEIGHTS, max_size=4))
    def set_values(self, values):
        values = {v: value for v, value in values.items() if v in self.truth.nodes}
        self.graph.set_values(values)
        self.values |= values

    @rule()
    def sums_are_right(self):
        for v in self.truth.nodes:
            total = exact_sum(self.values.get(w, 0) for w in component(self.truth, v))
            assert repr(self.graph.component_sum(v)) == repr(total)
            assert repr(self.graph.value(v)) == repr(self.values.get(v, 0))

    @precondition(lambda self: not self.is_watched)
    @rule()
    def watch(self):
        self.is_watched, self.sizes = True, self.sizes_now()
        self.graph.watch(self.hear)

    def hear(self, event):
        apart = {x: size for x, size in zip(event.ids, event.sizes, strict=True) if size > 1}
        whole = {event.ids[0]: sum(event.sizes)}
        before, after = (apart, whole) if event.kind == "merge" else (whole, apart)
        assert {x: self.sizes.pop(x) for x in before} == before
        assert event.sizes[0] >= event.sizes[1]
        self.sizes |= after

    def ids(self):
        return {v: self.graph.component_id(v) for v in self.graph}

    def sizes_now(self):
        return {x: size for x, size in Counter(self.ids().values()).items() if size > 1}

    def singly(self, update, before):
        if not self.is_watched or before.nodes != self.truth.nodes:
            return update()
        earlier = before, self.ids()
        update()
        fewer, more = sorted([earlier, (self.truth, self.ids())], key=lambda x: len(x[0].edges))
        assert parts.larger_side_keeps_its_id(*fewer, *more)
        return None

    @invariant()
    def ids_are_right(self):
        if self.is_watched:
            assert parts.are_component_ids(self.truth, self.ids())
            assert self.sizes == self.sizes_now()
            assert self.graph.largest_component_size() == parts.largest_component_size(self.truth)


@pytest.fixture(autouse=True)
def _loads_are_cheap(monkeypatch):
    """So that small graphs shrink, and batches go each of their three ways."""
    monkeypatch.setattr(batches, "_price_of_a_load", lambda graph, more: 60 + 4 * more)
    monkeypatch.setattr(store, "SMALL_WASTE", 2, raising=False)


def run(machine, problem, algorithm, examples):
    run_state_machine_as_test(
        lambda: machine(problem, problem.engine(algorithm)),
        settings=settings(max_examples=examples, stateful_step_count=25),
    )


@pytest.mark.parametrize(
    ("problem", "algorithm"),
    [
        *((name, "auto") for name in PROBLEMS if name != "connectivity"),
        ("two-edge", "henzinger-king-decremental"),
    ],
)
def test_every_class(problem, algorithm):
    run(Editing, PROBLEMS[problem], algorithm, 12 if problem == "msf" else 5)


@pytest.mark.parametrize("algorithm", [x for x in Connectivity.algorithms if x != "adaptive"])
def test_connectivity(algorithm):
    run(Tracking, PROBLEMS["connectivity"], algorithm, 50 if algorithm == "auto" else 5)
