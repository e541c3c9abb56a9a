"""Work is counted in Merges and list steps; the bounds have further factors for their rows."""

from dataclasses import replace

import pytest

from dyngraph import Biconnectivity, TwoEdgeConnectivity
from tests.support.cost import churn, follows_polylog, teardown, work_per_update
from tests.support.mutants import mutant

both_engines = pytest.mark.parametrize(
    ("graph_class", "query", "power", "constant"),
    [(TwoEdgeConnectivity, "two_edge_connected", 2, 10), (Biconnectivity, "biconnected", 2, 40)],
)


def work_by_n(graph_class, query, workload, entry=None):
    work = {}
    for n in (64, 1024):
        edges, updates = workload(n)
        graph = graph_class._on_engine(
            entry or graph_class._entry_for("hdt"), None, edges, range(n)
        )
        work[n] = work_per_update(graph, updates, query)
    return work


@both_engines
@pytest.mark.parametrize("shape", ["cycle", "ladder", "wheel", "star", "random"])
def test_work_under_churn_is_polylogarithmic(graph_class, query, power, constant, shape):
    work = work_by_n(graph_class, query, lambda n: churn(shape, n, n // 2))
    assert follows_polylog(work, power, constant), work


@both_engines
def test_work_of_a_halving_teardown_is_polylogarithmic(graph_class, query, power, constant):
    work = work_by_n(graph_class, query, lambda n: teardown("ladder", n))
    assert follows_polylog(work, power, constant), work


def test_a_walk_along_every_path_breaks_the_bound():
    walk = "        self._forest.split_all()\n"
    anchor = "        edge = self._links.pop("
    faulty = mutant(
        "dyngraph._engines.biconnectivity.hdt.engine", anchor, walk + anchor
    ).HdtBiconnectivity
    entry = replace(Biconnectivity._entry_for("hdt"), build=lambda n, edges, _: faulty(n, edges))
    work = work_by_n(Biconnectivity, None, lambda n: churn("cycle", n, n), entry)
    assert not follows_polylog(work, power=2, constant=40)
