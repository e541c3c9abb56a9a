from dataclasses import replace

import pytest

from dyngraph import Connectivity
from tests.support.cost import churn, follows_polylog, teardown, work_per_update
from tests.support.mutants import mutant

SIZES = (32, 256, 2048)
HDT = Connectivity._entry_for("hdt")


def work_by_n(workload, entry=HDT, sizes=SIZES):
    work = {}
    for n in sizes:
        edges, updates = workload(n)
        graph = Connectivity._on_engine(entry, None, edges, range(n))
        work[n] = work_per_update(graph, updates, "connected")
    return work


@pytest.mark.parametrize("shape", ["path", "cycle", "wheel", "grid", "random"])
def test_work_under_churn_follows_log_squared(shape):
    assert follows_polylog(work_by_n(lambda n: churn(shape, n, 2 * n)), power=2, constant=4)


@pytest.mark.parametrize("shape", ["path", "band"])
def test_work_of_a_halving_teardown_follows_log_squared(shape):
    assert follows_polylog(work_by_n(lambda n: teardown(shape, n)), power=2, constant=4)


def test_searching_the_larger_side_breaks_the_bound():
    faulty = mutant("dyngraph._engines.connectivity.hdt", "size(v) > forest", "size(v) < forest")
    entry = replace(HDT, build=lambda n, edges, _: faulty.hdt_on(n, edges))
    work = work_by_n(lambda n: teardown("star", n), entry, sizes=(32, 128))
    assert not follows_polylog(work, power=2, constant=4)
