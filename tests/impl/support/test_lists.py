from itertools import pairwise
from math import log2
from random import Random

import pytest

from dyngraph._support.ordered_list import OrderedList
from dyngraph._support.packed_lists import PackedLists


@pytest.mark.parametrize("n", [2, 3, 4, 7, 8, 30])
def test_an_ordered_list_agrees_with_a_plain_one(n):
    rng, plain = Random(n), list(range(n))
    line = OrderedList(plain)
    for _ in range(300):
        anchor = rng.choice([0, 0, plain[0], plain[-1], rng.randrange(n)])
        moved = rng.sample([x for x in plain if x != anchor], rng.randint(1, min(n - 1, 5)))
        line.move(moved, anchor, is_after := rng.random() < 0.5)
        plain = [x for x in plain if x not in moved]
        at = plain.index(anchor) + is_after
        plain[at:at] = moved
        assert line.listed() == plain
        assert all(line.label[a] < line.label[b] for a, b in pairwise([n, *plain]))
    assert line.relabellings > 0


@pytest.mark.parametrize("n", [255, 4095])
def test_crowding_one_place_costs_a_logarithm_for_each_move(n):
    line = OrderedList(list(range(n)))
    for item in range(n // 2):
        line.move([item], n // 2, is_after=True)
    assert line.work <= 2 * n * log2(n)


def test_packed_lists_agree_with_a_set_as_they_swell_and_drain():
    rng, plain = Random(0), {(0, 1), (2, 1)}
    lists = PackedLists(3, [(1, 0), (1, 2)], is_reversed=True)
    lists.grow(40)
    for step in range(3000):
        pair = rng.randrange(4), rng.randrange(40)
        if (pair in plain) == (step // 500 % 2 == 1) or rng.random() < 0.1:
            (lists.remove if pair in plain else lists.add)(*pair)
            plain ^= {pair}
            assert (sorted(lists.pairs()), lists.count) == (sorted(plain), len(plain))
