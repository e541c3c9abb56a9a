"""What `hdt` keeps beside the paper's state: its slots, its chains of arcs, and its room."""

import pytest

from dyngraph import Connectivity
from dyngraph._engines.connectivity import hdt
from dyngraph._support.edge_table import table_of
from dyngraph_spec.invariants import check
from tests.support.cost import teardown
from tests.support.mutants import interpreted


def test_a_load_passes_over_vacant_slots_and_self_loops():
    table = table_of(4, [(0, 1), (1, 2), (2, 2), (2, 3)])
    table.remove(table.find(1, 2))
    engine = hdt.HdtConnectivity(4, table)
    assert (engine.edges(), engine.number_of_components()) == ([(0, 1), (2, 3)], 2)


def test_every_level_grows_and_a_replacement_is_cut_on_every_level():
    edges, updates = teardown("band", 24)
    graph = Connectivity(edges, algorithm="hdt")
    for step, (_, edge) in enumerate(updates):
        graph.remove_edge(*edge)
        if step % 4 == 0:
            graph.add_edge(edge[0], ("new", step))
        for part in graph._engine.snapshot():
            check(part)
    assert graph.counters()["replacements_on_level_1"] > 0


def test_a_load_first_claims_its_memory():
    def refuse(size):
        raise MemoryError(size)

    module = interpreted(hdt.__name__) if not hdt.__file__.endswith(".py") else hdt
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "claim", refuse)
        with pytest.raises(MemoryError):
            module.HdtConnectivity(4, table_of(4, []))
