from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from dyngraph._engines.k_edge.forests import StackedForests
from dyngraph._engines.k_vertex.scan_first import ScanFirst
from dyngraph_spec.graph import components, ordered
from dyngraph_spec.invariants import check, check_step
from dyngraph_spec.invariants.certificates import ForestStack, ScanCertificate, scan
from dyngraph_spec.invariants.keyed_forest import KeyedForest
from tests.support.laws import assert_trips, law_names
from tests.support.mutants import mutant

COMPLETE = list(combinations(range(5), 2))
SMALL = [graph for graph in nx.graph_atlas_g() if len(graph) <= 6]


def corruptions():
    stack, *_ = StackedForests(5, COMPLETE, 2).snapshot()
    (scanned,) = ScanFirst(COMPLETE, 2).snapshot()
    check(stack), check(scanned), check_step(stack, stack)
    rekeyed = KeyedForest(tuple(e._replace(key=-e.key) for e in stack.forests[0].edges))
    return [
        ("each_forest_spans_what_is_left", replace(stack, edges=stack.edges[1:])),
        ("each_forest_spans_what_is_left", replace(stack, forests=stack.forests[:1] * 2)),
        ("certificate_is_the_union_of_k_forests", replace(stack, certificate=frozenset())),
        ("certificate_is_the_union_of_k_forests", replace(stack, k=3)),
        ("weights_are_fixed", [stack, replace(stack, forests=(rekeyed,))]),
        ("certificate_is_that_of_the_scan", replace(scanned, certificate=frozenset(COMPLETE))),
        ("turns_are_those_of_the_scan", replace(scanned, order=scanned.order[::-1])),
        ("turns_are_those_of_the_scan", replace(scanned, full=(0, 1, 2, 3, 4))),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    assert {law for law, _ in corruptions()} == law_names(ForestStack, ScanCertificate)


def kept(scanned, k):
    return {ordered(u, v) for v, before in scanned.items() for u in before[:k]}


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_scan_keeps_every_small_cut_up_to_six_nodes(k):
    for graph in SMALL:
        certificate = kept(scan(graph.edges, k), k)
        for cut in (c for size in range(k) for c in combinations(graph, size)):
            rest = set(graph) - set(cut)
            whole, sparse = (
                components([e for e in edges if rest.issuperset(e)], rest)
                for edges in (graph.edges, certificate)
            )
            assert whole == sparse


def edges_that_matter_unkept(scanner, edges, k):
    certificate = kept(scanner(edges, k), k)
    unkept = set(edges) - certificate
    return [e for e in unkept if kept(scanner(set(edges) - {e}, k), k) != certificate]


def test_an_unkept_edge_has_no_effect_only_if_the_count_stops_at_k():
    uncapped = mutant("dyngraph_spec.invariants.certificates", " and len(waiting[v]) < k", "").scan
    witness = [(0, 1), (0, 2), (0, 3), (1, 3), (2, 4), (3, 4)]
    assert edges_that_matter_unkept(uncapped, witness, 1) == [(1, 3)]
    assert edges_that_matter_unkept(scan, witness, 1) == []
    assert not any(edges_that_matter_unkept(scan, g.edges, k) for g in SMALL for k in (1, 2, 3))
