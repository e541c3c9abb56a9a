from dataclasses import replace

import pytest

from dyngraph._engines.biconnectivity.adaptive import AdaptiveBiconnectivity
from dyngraph._support.edge_table import table_of
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.rooted_forest import Budget, CoverCounts, RootedForest, TripleCounts
from tests.support.laws import assert_trips, law_names


def corruptions():
    sound = AdaptiveBiconnectivity(table_of(4, [(0, 3), (1, 2), (2, 3), (0, 1)])).snapshot()
    for part in sound:
        check(part)
    budget, forest, _, covers, triples = sound
    return [
        ("quick_engine_keeps_its_budget", replace(budget, spent=(999, 0))),
        ("parents_span_the_graph", replace(forest, parents=(None, 0, 0, 0))),
        ("parents_span_the_graph", replace(forest, parents=(3, 0, 1, 2))),
        ("parents_span_the_graph", replace(forest, parents=(None, 0, None, 0))),
        ("sizes_count_the_subtrees", replace(forest, sizes=(4, 1, 1, 1))),
        ("edges_count_their_cycles", replace(covers, covers=(0, 1, 1, 0))),
        ("triples_count_their_cycles", replace(triples, ups=(0, 0, 0, 0))),
        ("triples_count_their_cycles", replace(triples, sides=frozenset())),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    laws = law_names(Budget, RootedForest, CoverCounts, TripleCounts)
    assert {law for law, _ in corruptions()} == laws
