from itertools import product
from random import Random

import pytest

from dyngraph._support.edge_table import table_of
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.graph import ordered, reach, shortest_path
from dyngraph_spec.invariants import check


def tours_of(n, edges):
    forest = EulerTourForest(n)
    return forest, forest.load(ShallowForest(table_of(n, edges), 1, 0), 0)


@pytest.mark.parametrize("n", range(1, 10))
def test_a_forest_agrees_with_its_naive_twin(n):
    rng = Random(n)
    start = [(rng.randrange(v), v) for v in range(1, n) if rng.random() < 0.7]
    forest, loaded = tours_of(n, start)
    arcs = {(forest.tail(arc), forest.head[arc]): arc for arc in loaded if arc}
    assert set(arcs) == set(start)
    marked = set()
    for _ in range(120):
        u, v = rng.randrange(n), rng.randrange(n)
        if ordered(u, v) in arcs:
            forest.cut(arcs.pop(ordered(u, v)))
        elif v not in reach(arcs, u):
            arcs[ordered(u, v)] = forest.link(u, v)
        else:
            marked ^= {v}
            forest.set_marks(forest.vertex(v), 4 * (v in marked))
        check(forest.snapshot())
        assert set(forest.snapshot().edges) == set(arcs)
        for a, b in rng.choices(list(product(range(n), repeat=2)), k=4):
            tree = reach(arcs, a)
            assert forest.connected(a, b) == (b in tree)
            assert (forest.size(a), sorted(forest.vertices(a))) == (len(tree), sorted(tree))
            found = forest.find(a, 4)
            assert forest.head[found] in tree & marked if found else not tree & marked
            if b in tree:
                assert tuple(forest.path(a, b)) == shortest_path(arcs, a, b)


def test_a_loaded_tour_is_balanced():
    for n in range(2, 60):
        forest, _ = tours_of(n, [(v // 2, v) for v in range(1, n)])
        check(forest.snapshot())
        (tour,) = forest.snapshot().tours
        layer, height = [at for at, visit in enumerate(tour) if visit.parent is None], 0
        while layer:
            layer = [x for at in layer for x in (tour[at].left, tour[at].right) if x is not None]
            height += 1
        assert height == len(tour).bit_length()


def test_the_entries_of_cut_edges_are_used_again():
    forest = EulerTourForest(2)
    for _ in range(100):
        forest.cut(forest.link(0, 1))
    assert len(forest.twin) <= 16
