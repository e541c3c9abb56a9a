from itertools import pairwise
from math import log2
from random import Random

import pytest

from dyngraph._support.static import breadth_first_forest
from dyngraph._workloads.shapes import SHAPES
from dyngraph.trees import _splay, _top_clusters, _top_tree
from dyngraph_spec.forest import Forest
from dyngraph_spec.graph import ordered, reach
from dyngraph_spec.invariants import check
from tests.support.mutants import interpreted


@pytest.fixture(scope="module")
def example():
    """Compiled classes cannot be subclassed from Python, so the example runs on their source."""
    return interpreted(
        _splay.__name__, _top_clusters.__name__, _top_tree.__name__, "tests.support.path_maximum"
    )


def rakes_below(rake):
    return [rake, *(r for child in (rake.left, rake.right) if child for r in rakes_below(child))]


def loaded(example, n, edges, weight):
    forest = example.PathMaximum(n)
    tree = breadth_first_forest(n, edges)
    forest.load([(u, v, example.Weighted(u, v, weight[ordered(u, v)])) for u, v in tree])
    return forest


@pytest.mark.parametrize("n", [2, 3, 4, 5, 8, 20])
@pytest.mark.parametrize("shape", ["path", "star"])
def test_top_trees_agree_with_a_naive_forest(example, shape, n):
    rng = Random(n)
    weight = {edge: rng.randint(1, 9) for edge in SHAPES[shape](n, rng)}
    forest = loaded(example, n, list(weight), weight)
    for _ in range(600):
        u, v = rng.sample(range(n), 2)
        a, b = forest.vertices[u], forest.vertices[v]
        path = Forest(weight).path(u, v)
        heaviest = max((weight[ordered(*edge)] for edge in pairwise(path)), default=None)
        assert forest.max_weight(u, v) == heaviest
        if not path:
            weight[ordered(u, v)] = rng.randint(1, 9)
            forest.link(a, b, example.Weighted(u, v, weight[ordered(u, v)]))
        elif rng.random() < 0.3:
            x, y = rng.choice(list(pairwise(path)))
            forest.cut(forest.vertices[x], forest.vertices[y])
            del weight[ordered(x, y)]
        elif len(path) > 2:
            assert b.size == len(reach(weight, u))
            found = forest.search(
                a.right,
                lambda cluster, w=heaviest: cluster.heaviest == w,
                lambda y, w=heaviest: w in (y.before.heaviest, y.after.heaviest),
            )
            first = next(e for e in pairwise(path) if weight[ordered(*e)] == heaviest)
            assert found.name == (first[1] if first[0] == u else first[0])
        else:
            forest.expose_alone(a)
            beyond = len(reach(weight.keys() - {ordered(u, v)}, v))
            rake = forest.search_rakes(
                a.raked,
                lambda r, v=v, u=u: any(s.edge.other_end(u) == v for s in rakes_below(r)),
                lambda r, v=v, u=u: r.edge.other_end(u) == v,
            )
            assert (rake is a.raked, rake.own) == (True, beyond)
        check(forest.snapshot())
        assert sorted(forest.snapshot().edges) == sorted(weight)


@pytest.mark.parametrize("shape", ["path", "star", "grid", "random"])
def test_an_operation_takes_logarithmic_work(example, shape):
    for n in (64, 2048):
        rng = Random(0)
        edges = SHAPES[shape](n, rng)
        forest = loaded(example, n, edges, dict.fromkeys(edges, 1))
        for u, v in rng.sample(forest.snapshot().edges, n // 2):
            a, b = forest.vertices[u], forest.vertices[v]
            forest.cut(a, b)
            forest.link(b, a, example.Weighted(u, v, 1))
            forest.max_weight(*rng.sample(range(n), 2))
        assert 0 < forest.work / (3 * n // 2) < 6 * log2(n)


def test_a_loaded_path_is_balanced(example):
    edges = SHAPES["path"](1000, Random(0))
    forest = loaded(example, 1000, edges, dict.fromkeys(edges, 1))
    before = forest.work
    forest.access(forest.vertices[999])
    assert forest.work - before <= 10
