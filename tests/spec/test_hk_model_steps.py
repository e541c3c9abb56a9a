"""The steps that Henzinger and King's bounds rest on. Any other steps give the same answers."""

from itertools import groupby, pairwise
from random import Random

import networkx as nx
import pytest

from dyngraph_spec.models.hk_biconnectivity import HkBiconnectivityModel
from dyngraph_spec.models.hk_two_edge import HkTwoEdgeModel
from tests.support.hk import on_level_1, random_run

K4 = [(0, 1), (1, 2), (2, 3), (0, 2), (1, 3), (0, 3)]
both_models = pytest.mark.parametrize("model_class", [HkTwoEdgeModel, HkBiconnectivityModel])


@both_models
@pytest.mark.parametrize(
    ("keywords", "rebuilt"),
    [({}, [[3], [2], [3], [1], [3], [2], [3], [1]]), ({"rebuilding": False}, [[]] * 8)],
)
def test_levels_are_rebuilt_as_the_digits_of_a_binary_counter_carry(model_class, keywords, rebuilt):
    model = model_class(on_level_1(4, K4, 4), **keywords)
    for update, levels in zip([model.delete, model.insert] * 4, rebuilt, strict=True):
        expected = tuple(count + (i in levels) for i, count in enumerate(model.levels().rebuilds))
        update(0, 3)
        assert model.levels().rebuilds == expected


@pytest.mark.parametrize(("keywords", "count"), [({}, 1), ({"samples": 0}, 0), ({"samples": 3}, 3)])
def test_a_sample_is_the_edges_chosen(keywords, count):
    model = HkTwoEdgeModel(on_level_1(4, K4, 2), lambda kind, options: options[-1], **keywords)
    assert model.sample([(1, 3), (0, 2)]) == [(1, 3)] * count
    assert model.sample([]) == []


@pytest.mark.parametrize(("keywords", "least_weight"), [({}, 2), ({"sparsity": 3}, 6)])
def test_a_cut_moves_up_only_if_it_is_sparse(keywords, least_weight):
    model, cut = HkTwoEdgeModel(on_level_1(4, K4, 2), **keywords), [(0, 2), (0, 3)]
    assert not model.raise_if_sparse(1, cut, least_weight - 1)
    assert model.raise_if_sparse(1, cut, least_weight)
    assert model.nontree == [[], [(1, 3)], cut]
    assert not model.raise_if_sparse(2, cut, 99)


@both_models
def test_repair_stops_at_the_first_level_that_covers_the_path(model_class):
    class Watched(model_class):
        def repair(self, i, u, v):
            repaired.append(i)
            return super().repair(i, u, v)

    for edges, levels in (([*K4[:4], (0, 3)], [1]), (K4[:4], [1, 2, 3])):
        repaired = []
        Watched(on_level_1(4, edges, 3), sparsity=9, rebuilding=False).delete(0, 2)
        assert repaired == levels


def test_a_deletion_takes_only_the_highest_of_parallel_edges():
    model = HkTwoEdgeModel(on_level_1(2, [(0, 1)] * 2, 3), rebuilding=False)
    before = model.levels()
    model.insert(0, 1)
    model.delete(0, 1)
    assert model.levels() == before


class Supervised(HkTwoEdgeModel):
    """Holds Test_Path and Sample to the paper, with weights worked out by networkx."""

    heaviest = 0

    def piece(self, i, v, without=()):
        graph = nx.empty_graph(self.n)
        graph.add_edges_from(edge for edge in self.covered[i] if set(edge) != set(without))
        return nx.node_connected_component(graph, v)

    def weight(self, i, nodes):
        return sum(end in nodes for edge in self.nontree[i] for end in edge)

    def test_path(self, i, path, suspects):
        whole = self.weight(i, self.piece(i, path[0]))
        edges = [
            ((2 * weight - 1).bit_length() if weight else 0, backwards, at, edge)
            for backwards, way in enumerate((path, path[::-1]))
            for at, edge in enumerate(pairwise(way))
            if 2 * (weight := self.weight(i, self.piece(i, edge[0], edge))) <= whole
        ]
        bands = groupby(sorted(edges), key=lambda row: row[:2])
        self.due = [[row[-1] for row in rows] for _, rows in bands]
        super().test_path(i, path, suspects)
        assert self.due == []

    def first_uncovered(self, i, band):
        assert band == self.due.pop(0)
        self.population = self.weight(i, self.piece(i, band[-1][0], band[-1]))
        self.heaviest = max(self.heaviest, self.population)
        return super().first_uncovered(i, band)

    def sample(self, edges):
        assert len(edges) == self.population
        return super().sample(edges)

    def search(self, i, path, gap, suspects):
        self.due, self.sides = [], [self.piece(i, end, gap) for end in gap]
        super().search(i, path, gap, suspects)

    def check_bridges(self, i, tree):
        assert tree in self.sides
        assert len(tree) == min(map(len, self.sides))
        super().check_bridges(i, tree)


def test_a_path_is_tested_in_bands_of_doubling_weight_and_the_smaller_side_is_checked():
    rng, heaviest = Random(0), 0
    for n in (6, 10, 14, 18) * 3:
        edges, updates = random_run(rng, n, copies=2, insertions=False, length=12)
        model = Supervised(
            on_level_1(n, edges, 3),
            lambda kind, options: rng.choice(options),
            samples=rng.choice((1, 12)),
            rebuilding=False,
        )
        for _, edge in updates:
            model.delete(*edge)
        heaviest = max(heaviest, model.heaviest)
    assert heaviest > 8
