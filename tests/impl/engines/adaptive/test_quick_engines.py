"""The quick engines without a budget, which the state machine's tiny one would soon cut short."""

from dataclasses import replace
from random import Random

import pytest

from dyngraph import Connectivity
from dyngraph._engines.biconnectivity.adaptive import ShallowBiconnectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.two_edge.adaptive import ShallowTwoEdge
from dyngraph._fuzz.machine import Subject
from dyngraph._registry import PROBLEMS
from dyngraph._traces.trace import Step
from dyngraph._workloads.sequences import probe
from dyngraph.trees._shallow import LAST_STAMP


@pytest.mark.parametrize(
    ("name", "engine"),
    [
        ("connectivity", ShallowConnectivity),
        ("two-edge", ShallowTwoEdge),
        ("biconnectivity", ShallowBiconnectivity),
    ],
)
def test_laws_and_answers_hold_from_a_lopsided_start(name, engine):
    problem, rng = PROBLEMS[name], Random(0)
    entry = replace(problem.engine("adaptive"), build=lambda n, edges, _: engine(edges, 10**9))
    for _ in range(200):
        n = rng.randint(3, 11)
        run = Subject(problem, entry).start(n)
        # A bulk load roots this deep tree at its end, until a link moves the root.
        for v in range(1, n):
            run.do(Step("add_edge", (max(0, v - rng.choice((1, 1, 2))), v)))
        run.do(Step("check"))
        for at in range(10):
            if at < 3 or rng.random() < 0.4 or not run.truth.edges:
                update = Step("add_edge", tuple(rng.sample(range(n), 2)))
            else:
                update = Step("remove_edge", rng.choice(run.truth.edges))
            run.do(update)
            for ask in probe(rng.choice(problem.queries), run.truth, update.nodes, rng):
                run.do(ask)
        assert run.graph.counters()["work"] > 0


def test_searches_stay_right_when_their_stamps_run_out():
    graph = Connectivity([(v, v + 1) for v in range(8)])
    quick = graph._engine.quick
    quick._stamp = LAST_STAMP - 3
    for v in range(8):
        with graph.without([(v, v + 1)]):
            assert graph.component_size(0) == v + 1
            graph.check()
    assert quick._stamp < 20
