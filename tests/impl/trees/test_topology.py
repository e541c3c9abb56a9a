from collections import Counter
from itertools import pairwise, product
from math import log2
from random import Random

import pytest

from dyngraph._engines.connectivity.topology import TopologyConnectivity
from dyngraph._support.ancestors import Ancestors
from dyngraph._support.heap import LazyHeap, Meter
from dyngraph._workloads.shapes import SHAPES
from dyngraph.trees._topology.cover_path import CoverPath, biased_path, length_of
from dyngraph.trees._topology.partition import Partition
from dyngraph.trees._topology.parts import Cluster, Edge, Node
from tests.support.topology import check_all, wander


@pytest.mark.parametrize("order", [1, 2, 5, 7, 12])
def test_the_laws_hold_at_any_order(order):
    for seed, shape in enumerate(("path", "star", "random")):
        walk = wander(lambda n, edges: TopologyConnectivity(n, edges, order), shape, 30, 30, seed)
        for engine, _ in walk:
            check_all(engine)


@pytest.mark.parametrize("shape", ["path", "star", "cliques", "random"])
def test_clusters_are_few_and_levels_shrink(shape):
    order = 12
    engine = TopologyConnectivity(600, SHAPES[shape](600, Random(0)), order)
    _, trees = engine.snapshot()
    sizes = Counter(cluster.level for cluster in trees.clusters if cluster.degree)
    assert 0 < sizes[0] <= 15 * len(trees.vertex_of) / order
    assert all(sizes[i + 1] <= 5 / 6 * sizes[i] for i in sizes)


def test_a_tree_update_replaces_few_clusters_on_each_level():
    def clusters(engine):
        found = engine.forest.basic_clusters()
        for cluster in found:
            if cluster.parent is not None and cluster.parent.children[0] is cluster:
                found.append(cluster.parent)
        return set(found)

    before, most = None, 0
    for engine, _ in wander(lambda n, e: TopologyConnectivity(n, e, 4), "random", 400, 150, 0):
        after = clusters(engine)
        if before:
            most = max(most, *Counter(c.level for c in after - before).values(), 0)
        before = after
    assert len(before) > 1000
    assert 0 < most <= 24


def test_the_order_follows_the_graph_and_vacant_nodes_are_cleared():
    engine = TopologyConnectivity(401, [])
    for v in range(1, 401):
        engine.insert(0, v)
    assert 4 * 14 <= engine.forest.partition.order <= 4 * 20
    for v in range(2, 401):
        engine.delete(0, v)
    assert len(engine.forest.nodes) <= 12
    assert engine.component(0) == [0, 1]


def test_a_split_can_leave_a_side_of_degree_three():
    """A cluster between two others, most of which hangs from the path that joins them."""
    nodes = [Node(v, True) for v in range(16)]
    for u, v in [(0, 1), (1, 2), (2, 3), (3, 4), (2, 5), *pairwise(range(5, 16))]:
        nodes[u].neighbours.append(nodes[v])
        nodes[v].neighbours.append(nodes[u])
    partition = Partition(Meter())
    for end in (nodes[0], nodes[4]):
        end.cluster = Cluster(0)
        end.cluster.nodes = [end] * 6
    partition.order = 6
    _, created = partition.repair([*nodes[1:4], *nodes[5:]])
    assert partition.splits == 1
    assert [c.nodes for c in created if len(c.boundary) == 3] == [[nodes[2]]]
    assert len(created) == 5


def test_the_heap_matches_a_sorted_list():
    rng, heap, keys = Random(0), LazyHeap(Meter()), []
    for step in range(4000):
        if keys and rng.random() < (0.4, 0.6)[step // 200 % 2]:
            key = min(keys) if rng.random() < 0.5 else rng.choice(keys)
            keys.remove(key)
            heap.remove(key)
        else:
            keys.append(rng.randrange(-40, 40))
            heap.add(keys[-1])
        if keys and rng.random() < 0.3:
            assert heap.least() == min(keys)


def test_lowest_common_ancestors_of_every_tree_up_to_seven_vertices():
    for count in range(1, 8):
        for rest in product(*(range(v) for v in range(1, count))):
            parents, above = [0, *rest], [{0}]
            for v in range(1, count):
                above.append(above[parents[v]] | {v})
            ancestors = Ancestors(parents)
            for u, v in product(range(count), repeat=2):
                assert ancestors.lowest(u, v) == max(above[u] & above[v])


def edge(key):
    return Edge(Node(0, True), Node(1, True), key)


def test_linked_paths_match_lists():
    rng, meter = Random(0), Meter()
    for _ in range(60):
        values, pieces, every = {}, [(None, [])] * 12, []
        while len(pieces) > 1:
            (left, a), (right, b) = (pieces.pop(rng.randrange(len(pieces))) for _ in range(2))
            joint = [edge(len(values))] if not a + b or rng.random() < 0.8 else []
            values.update(dict.fromkeys(joint, 0))
            flips = rng.random() < 0.5, rng.random() < 0.5
            path = CoverPath(left, flips[0], joint[0] if joint else None, right, flips[1])
            edges = a[:: -1 if flips[0] else 1] + joint + b[:: -1 if flips[1] else 1]
            pieces.append((path, edges))
            every.append((path, edges))
        covers = []
        for _ in range(12):
            if covers and rng.random() < 0.5:
                (part, within, start, stop), change = covers.pop(rng.randrange(len(covers))), -1
            else:
                part, within = rng.choice(every)
                start, stop = sorted(rng.choices(range(len(within) + 1), k=2))
                covers.append((part, within, start, stop))
                change = +1
            part.cover(start, stop, change, meter)
            for covered in within[start:stop]:
                values[covered] += change
            assert path.values() == [(e, values[e]) for e in edges]
            bare = [at for at, e in enumerate(edges) if not values[e]] + [len(edges)]
            for start in range(len(edges) + 1):
                assert path.first_uncovered(start, meter) == min(at for at in bare if at >= start)
        assert [path.edge_at(at) for at in range(len(edges))] == edges


def test_a_biased_path_keeps_heavy_vertices_shallow():
    rng = Random(0)
    for _ in range(100):
        weights = [rng.choice((1, 1, 2 ** rng.randrange(20))) for _ in range(rng.randrange(2, 60))]
        edges = [edge(at) for at, _ in enumerate(pairwise(weights))]
        waiting = [(biased_path(edges, [0] * len(edges), weights), 0, 0)]
        for path, start, depth in waiting:
            if path is None:
                assert depth <= 3 + 2 * log2(sum(weights) / weights[start])
            else:
                waiting.append((path.left, start, depth + 1))
                waiting.append((path.right, start + length_of(path.left) + 1, depth + 1))
