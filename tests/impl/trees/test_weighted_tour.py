from random import Random

import pytest

from dyngraph.trees._weighted_tour import WeightedTourForest
from dyngraph_spec.graph import ordered, reach
from dyngraph_spec.invariants import check


@pytest.mark.parametrize("n", range(2, 10))
def test_each_unit_of_a_sides_weight_is_picked_exactly_once(n):
    rng = Random(n)
    forest, arcs, weights = WeightedTourForest(0), {}, [0] * n
    forest.grow(n)
    for turn in range(100):
        u, v = rng.sample(range(n), 2)
        if turn == 60:
            forest.clear()
            arcs, weights = {}, [0] * n
        elif ordered(u, v) in arcs:
            forest.cut(arcs.pop(ordered(u, v)))
        elif v not in reach(arcs, u):
            arcs[ordered(u, v)] = forest.link(u, v)
        weights[u] = rng.choice((0, 0, 1, 3))
        forest.set_weight(u, weights[u])
        snapshot = forest.weighted_snapshot()
        check(snapshot.tours)
        check(snapshot)
        assert snapshot.weight_of == {x: weight for x, weight in enumerate(weights) if weight}
        for edge, forward in arcs.items():
            arc = rng.choice((forward, forest.twin[forward]))
            side, tree = forest.side(arc), reach(arcs, forest.head[arc])
            beyond = reach(arcs.keys() - {edge}, forest.head[arc])
            assert (side.size, side.tree_size) == (len(beyond), len(tree))
            assert side.tree_weight == sum(weights[x] for x in tree)
            units = [(x, k) for x in sorted(beyond) for k in range(weights[x])]
            assert sorted(forest.pick(side, k) for k in range(side.weight)) == units
            entries = forest.entries(side)
            assert {forest.head[entry] for entry in entries} == beyond
            assert len(entries) == 3 * len(beyond) - 2
