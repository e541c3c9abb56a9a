from collections import Counter
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from dyngraph import InvariantViolation
from dyngraph._engines.matching.blossom import BlossomMatching
from dyngraph._fuzz.machine import EngineFailed
from dyngraph._registry import ProblemEntry
from dyngraph.matching import MaximumMatching
from dyngraph_spec.graph import Multigraph
from dyngraph_spec.invariants import check, check_step
from dyngraph_spec.problems import matching as spec
from tests.support.fuzzing import fuzz_round
from tests.support.matchings import random_sequence
from tests.support.mutants import mutant


def test_queries_on_a_small_graph():
    pairs = MaximumMatching([("a", "b"), ("b", "c"), ("x", "y"), ("x", "y"), ("z", "z")])
    assert pairs.matching_size() == 2
    assert (pairs.mate("x"), pairs.mate("z")) == ("y", None)
    assert {pairs.mate("a"), pairs.mate("c")} == {"b", None}
    assert all(pairs.mate(u) == v and pairs.mate(v) == u for u, v in pairs.matching())
    parts = pairs.gallai_edmonds()
    assert (parts.even, parts.odd, parts.rest) == parts == ({"a", "c", "z"}, {"b"}, {"x", "y"})
    pairs.remove_edge("y", "x")
    assert pairs.mate("x") == "y"


def test_spare_vertices_are_in_no_answer():
    pairs = MaximumMatching()
    assert (pairs.matching(), pairs.gallai_edmonds()) == ([], (set(), set(), set()))
    for v in range(5):
        pairs.add_edge(v, 0)
    pairs.remove_node(0)
    assert pairs.gallai_edmonds() == ({1, 2, 3, 4}, set(), set())


def test_answers_do_not_change_with_later_updates():
    pairs = MaximumMatching([(1, 2)])
    answers = pairs.matching(), pairs.gallai_edmonds().rest
    pairs.remove_node(2)
    assert answers == ([(1, 2)], {1, 2})


def test_check_refutes_a_matching_that_is_not_maximum():
    pairs = MaximumMatching([(1, 2), (0, 1)], nodes=range(4), algorithm="blossom")
    pairs._graph_store.edges.add(2, 3)
    pairs._engine._neighbours.add(2, 3)
    with pytest.raises(InvariantViolation, match="odd_vertices_prove_the_matching_maximum"):
        pairs.check()


def test_an_edge_within_one_tree_can_augment():
    pairs = MaximumMatching([("c", "b"), ("c", "a")], nodes="abcd", algorithm="blossom")
    pairs.add_edge("c", "d")
    (before,) = pairs._engine.snapshot()
    assert before.vertices[0].root == before.vertices[1].root == 0
    pairs.add_edge("a", "b")
    assert sorted(pairs.matching()) == [("a", "b"), ("c", "d")]


def test_deleting_the_edge_that_closed_a_blossom_changes_the_decomposition():
    pairs = MaximumMatching([(1, 2), (0, 1)], algorithm="blossom")
    pairs.add_edge(0, 2)
    assert pairs.gallai_edmonds().odd == set()
    pairs.remove_edge(0, 2)
    assert pairs.gallai_edmonds().odd == {1}


def test_every_update_of_every_graph_on_five_vertices():
    pairs = list(combinations(range(5), 2))
    for edges in (chosen for m in range(11) for chosen in combinations(pairs, m)):
        for pair in pairs:
            engine = BlossomMatching(5, list(edges))
            (before,) = engine.snapshot()
            (engine.delete if pair in edges else engine.insert)(*pair)
            (after,) = engine.snapshot()
            check(after)
            check_step(before, after)


@pytest.mark.parametrize("seed", range(8))
def test_random_sequences_on_sixty_vertices(seed):
    pairs = MaximumMatching(nodes=range(60), algorithm="blossom")
    for word, edge in random_sequence(60, Random(seed)):
        getattr(pairs, word)(*edge)
        pairs.check()
    assert pairs.gallai_edmonds() == spec.gallai_edmonds(Multigraph.of(pairs.edges(), pairs))


@pytest.mark.parametrize("algorithm", ["blossom", "adaptive"])
def test_an_augmenting_path_through_deeply_nested_blossoms(algorithm):
    n = 4001
    strip = [(v, v + 1) for v in range(1, n - 1, 2)] + [(0, 1), (0, 2)]
    strip += [(v - 2, v) for v in range(3, n)]
    pairs = MaximumMatching(strip, nodes=range(n + 1), algorithm=algorithm)
    assert len(pairs.gallai_edmonds().even) == n + 1
    pairs.add_edge(n - 2, n)
    pairs.check()
    assert pairs.matching_size() == (n + 1) // 2
    assert pairs.counters()["nested_shrinks"] > (n // 4 if algorithm == "blossom" else n // 5)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("            or self._closes_a_blossom(u, v)\n", ""),
        ("name[u] == name[v]", "self._root[u] == self._root[v]"),
        ("self._make_even(odd)", "self._parity[odd] = EVEN"),
        ("self._reattach(v)", "pass"),
    ],
    ids=["closing edges unmarked", "trees for blossoms", "no rescan", "no reattachment"],
)
def test_the_machine_catches_a_planted_fault(old, new):
    problem = ProblemEntry(MaximumMatching)
    faulty = mutant("dyngraph._engines.matching.blossom", old, new).BlossomMatching
    entry = replace(problem.engine("blossom"), build=lambda n, edges, _: faulty(n, edges))

    def fuzz():
        for round_seed in range(50):
            fuzz_round(problem, entry, round_seed, Counter())

    with pytest.raises(EngineFailed, match="InvariantViolation"):
        fuzz()
