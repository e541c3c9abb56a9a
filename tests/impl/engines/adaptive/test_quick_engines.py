"""The quick engines without a budget, which the state machine's tiny one would soon cut short."""

from dataclasses import replace
from random import Random

import pytest

from dyngraph._engines.biconnectivity.adaptive import ShallowBiconnectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.two_edge.adaptive import ShallowTwoEdge
from dyngraph._fuzz.machine import Subject
from dyngraph._registry import PROBLEMS
from dyngraph._traces.trace import Step
from dyngraph._workloads.sequences import probe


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
