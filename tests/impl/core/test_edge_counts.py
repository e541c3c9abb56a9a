from collections import Counter
from itertools import product
from random import Random

import pytest

from dyngraph._core.edge_counts import EdgeCounts, pack, unpack


def test_the_pairs_below_any_bound_take_exactly_the_first_numbers():
    pairs = list(product(range(40), repeat=2))
    assert sorted(pack(*pair) for pair in pairs) == list(range(1600))


@pytest.mark.parametrize("base", [0, 2**30 - 2, 2**31 - 2, 2**63 - 2])
def test_unpacking_undoes_packing_across_the_sizes_of_machine_words(base):
    for pair in product([0, *range(base, base + 4)], repeat=2):
        assert unpack(pack(*pair)) == pair


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("first_asked", [0, 100])
def test_it_counts_as_a_counter_of_pairs_does(directed, first_asked):
    rng, counts, plain = Random(0), EdgeCounts(directed), Counter()
    for step in range(600):
        a, b = rng.randrange(4), rng.randrange(4)
        edge = (a, b) if directed else (min(a, b), max(a, b))
        if rng.random() < 0.4:
            plain[edge] += 1
            assert counts.add(a, b) == plain[edge]
        else:
            assert counts.remove(a, b) == plain[edge]
            plain -= Counter([edge])
        assert (counts.copies(a, b), counts.total) == (plain[edge], plain.total())
        assert counts.pairs() == list(plain.elements())
        assert counts.looped_vertex() in ({u for u, v in plain if u == v} or {None})
        if step >= first_asked:
            assert sorted(counts.distinct_at(a)) == sorted(pair for pair in plain if a in pair)
