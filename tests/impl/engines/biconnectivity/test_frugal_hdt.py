from random import Random

import pytest

from dyngraph._engines.biconnectivity.hdt.engine import HdtBiconnectivity
from dyngraph._engines.biconnectivity.hdt.frugal import FrugalHdtBiconnectivity
from dyngraph._workloads.shapes import SHAPES
from dyngraph_spec.invariants import check, check_step
from proofs.refinement import hostile_updates


def promotions(engine):
    return sum(k for name, k in engine.counters().items() if name.startswith("promotions_to"))


@pytest.mark.parametrize("n", [9, 12])
def test_every_law_holds_whether_a_recovery_is_spared_or_not(n):
    engine = FrugalHdtBiconnectivity(n, [])
    before = engine.snapshot()[0]
    for update in hostile_updates(n, 1, Random(n)):
        update.apply(engine)
        state, clusters = engine.snapshot()
        check(state)
        check(clusters)
        check_step(before, state)
        before = state
    assert engine.counters()["recoveries_spared"] > 0
    assert promotions(engine) > 0


def test_the_spokes_of_a_wheel_come_and_go_without_a_promotion():
    edges = SHAPES["wheel"](100, Random(0))
    plain, frugal = HdtBiconnectivity(100, edges), FrugalHdtBiconnectivity(100, edges)
    for engine in (plain, frugal):
        for v in (7, 7, 30, 8, 7):
            engine.delete(0, v)
            assert engine.articulation_points() == []
            engine.insert(0, v)
    assert promotions(frugal) == 0
    assert promotions(plain) >= 40
