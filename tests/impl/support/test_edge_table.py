from collections import Counter
from itertools import combinations_with_replacement
from random import Random

import pytest

from dyngraph._support.arrays import LONGEST, NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable, table_of
from dyngraph._support.idioms import edge_key
from dyngraph._workloads.shapes import SHAPES


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("most", [2, 5, 12])
def test_it_counts_as_a_counter_of_pairs_does(directed, most):
    rng, table, plain = Random(0), EdgeTable(1, directed), Counter()
    for step in range(900):
        table.grow(min(1 + step // 20, most))
        a, b = rng.randrange(table.n), rng.randrange(table.n)
        edge = (a, b) if directed else (min(a, b), max(a, b))
        if rng.random() < 0.4:
            plain[edge] += 1
            assert table.add(a, b) == plain[edge]
            assert table.ends(table.last_updated) == edge
        elif plain[edge]:
            assert table.remove(table.find(a, b)) == plain[edge]
            assert table.ends(table.last_updated) == edge
            plain -= Counter([edge])
        assert (table.find(a, b) == NONE) == (edge not in plain)
        assert table.count(a, b) == plain[edge]
        assert (table.total, table.distinct) == (plain.total(), len(plain))
        assert Counter(table.pairs()) == plain
        simple = {(u, v): min(copies, 2) for (u, v), copies in plain.items() if u != v}
        assert Counter(table.simple_pairs(2)) == simple
        assert table.looped_vertex() in ({u for u, v in plain if u == v} or {None})
        assert sorted(table.distinct_at(a)) == sorted(pair for pair in plain if a in pair)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("stride", [1, 64])
def test_regular_shapes_spread_over_the_buckets(shape, stride):
    edges = [(u * stride, v * stride) for u, v in SHAPES[shape](3000, Random(0))]
    table = table_of(3000 * stride, edges)
    loads = Counter(table._bucket(min(edge), max(edge)) for edge in edges)
    assert sum(load * load for load in loads.values()) <= 3 * len(edges)


def test_an_array_too_long_for_its_indexes_is_refused():
    for make in (lambda: filled(LONGEST + 1, 0), lambda: padded(filled(0, 0), LONGEST + 1, 0)):
        with pytest.raises(MemoryError, match="32-bit"):
            make()


def test_each_edge_has_its_own_key():
    edges = list(combinations_with_replacement([*range(40), 2**31, 2**31 + 1], 2))
    assert len({edge_key(*edge) for edge in edges}) == len(edges)
    assert all(edge_key(u, v) == edge_key(v, u) for u, v in edges)
