from itertools import pairwise
from math import log2
from random import Random

import pytest

from dyngraph.trees._link_cut import LinkCutForest
from dyngraph_spec.graph import ordered, shortest_path


def found(node):
    return node and ((node.u, node.v), node.cost)


def assert_path_agrees(forest, path, costs, rng):
    u, v = path[0], path[-1]
    parts = [part for a, b in pairwise(path) for part in ((a, a), ordered(a, b))] + [(v, v)]
    priced = [(part, costs[part]) for part in parts if part in costs]
    limit = rng.randint(-3, 3)
    assert found(forest.maximum(u, v)) == max(priced, key=lambda p: p[1], default=None)
    assert found(forest.first_at_most(u, v, limit)) == next(
        (p for p in priced if p[1] <= limit), None
    )
    assert found(forest.first_at_least(u, v, limit)) == next(
        (p for p in priced if p[1] >= limit), None
    )
    assert forest.path(v, u) == list(path[::-1])
    assert forest.distance(u, v) == len(path) - 1
    count = rng.randrange(len(path))
    assert forest.step(u, v, count) == path[count]
    if u != v:
        assert forest.midpoint(u, v) == list(pairwise(path))[(len(path) - 2) // 2]
    amount = rng.randint(-2, 2)
    forest.add(u, v, amount)
    for part, _ in priced:
        costs[part] += amount


@pytest.mark.parametrize(("on_edges", "on_vertices"), [(True, False), (False, True), (True, True)])
@pytest.mark.parametrize("n", [*range(1, 9), 24])
def test_a_forest_agrees_with_its_naive_twin(n, on_edges, on_vertices):
    rng = Random(n)
    edges = {(rng.randrange(max(0, v - 3), v), v) for v in range(1, n) if rng.random() < 0.8}
    forest = LinkCutForest(n, on_edges, on_vertices)
    forest.load(sorted(edges))
    costs = dict.fromkeys([*edges] * on_edges + [(v, v) for v in range(n)] * on_vertices, 0)
    for _ in range(200):
        u, v, w = (rng.randrange(n) for _ in range(3))
        path = shortest_path(edges, u, v)
        assert forest.connected(u, v) == (path is not None)
        if path is None:
            edges.add(ordered(u, v))
            cost = rng.choice((-1, 0, 1, 2, 10**30))
            forest.link(u, v, cost)
            if on_edges:
                costs[ordered(u, v)] = cost
        elif ordered(u, v) in edges:
            forest.cut(u, v)
            edges.remove(ordered(u, v))
            costs.pop(ordered(u, v), None)
        else:
            if way := shortest_path(edges, w, u):
                assert forest.meet(u, v, w) == next(x for x in way if x in path)
            assert_path_agrees(forest, path, costs, rng)
        if costs and rng.random() < 0.3:
            part = rng.choice(sorted(costs))
            assert forest.cost(*part[::-1]) == costs[part]
            costs[part] = rng.randint(-3, 3)
            forest.set_cost(*part, costs[part])
        assert (forest.costs(), forest.edges()) == (costs, edges)


@pytest.mark.parametrize("parent", [lambda v: v - 1, lambda v: (v - 1) // 2, lambda v: 0])
def test_work_is_logarithmic_on_paths_binary_trees_and_stars(parent):
    n, rng = 2048, Random(0)
    forest = LinkCutForest(n)
    forest.load([(parent(v), v) for v in range(1, n)])
    for v in range(n):
        forest.maximum(v, rng.randrange(n))
    assert forest.work <= 8 * n * log2(n)
