from collections import Counter
from itertools import combinations, permutations, product
from random import Random

import pytest

from dyngraph._core.errors import InputError
from dyngraph._workloads import restricted as model
from tests.support.cost import restricted_workload


def every_edge(universe):
    return sorted(map(universe.edge, range(universe.size)))


@pytest.mark.parametrize("n", [0, 1, 2, 7])
def test_universes_number_each_edge_once(n):
    assert every_edge(model.complete(n)) == list(combinations(range(n), 2))
    assert every_edge(model.both_ways(model.complete(n))) == list(permutations(range(n), 2))
    assert every_edge(model.bipartite(n)) == list(product(range(n // 2), range(n // 2, n)))


def test_every_subgraph_and_every_next_edge_is_equally_likely():
    rng, outcomes = Random(0), Counter()
    for _ in range(6000):
        edges, updates = restricted_workload(model.complete(4), 2, 4, rng, "iid")
        present = set(edges)
        for word, edge in updates:
            assert (edge in present) == (word == model.DELETE)
            present ^= {edge}
        outcomes[frozenset(present), edge] += 1
    # Four of six edges, and which of them came last.
    assert len(outcomes) == 15 * 4
    assert sum((count - 100) ** 2 / 100 for count in outcomes.values()) < 100


def test_a_huge_universe_is_not_listed():
    edges, _ = restricted_workload(model.complete(10**7), 5, 5, Random(0))
    assert all(0 <= u < v < 10**7 for u, v in edges)


@pytest.mark.parametrize(
    ("m", "types", "message"),
    [
        (7, "di", "7 edges are not among the 6"),
        (2, "ddi", "update 5 would have no edge to delete"),
        (2, "9i", "update 5 would have no allowed edge to insert"),
        (2, "0i", "not a pattern"),
        (2, "", "not a pattern"),
    ],
)
def test_impossible_workloads_are_refused(m, types, message):
    with pytest.raises(InputError, match=message):
        restricted_workload(model.complete(4), m, 10, Random(0), types)
