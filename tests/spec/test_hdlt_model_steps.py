"""The steps that the bounds of HdLT rest on, and the choices that the models leave open."""

from random import Random

import networkx as nx
import pytest

from dyngraph_spec.graph import ordered
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.covered_forest import CoveredForest
from dyngraph_spec.invariants.levelled_forest import LevelledForest
from dyngraph_spec.models.biconnectivity import BiconnectivityModel
from dyngraph_spec.models.connectivity import ConnectivityModel
from dyngraph_spec.models.two_edge import TwoEdgeModel


class Supervised:
    """Random choices, each held to the paper's account of a phase of Recover."""

    def pick(self, kind, options):
        assert len(set(options)) == len(options)
        option = self.rng.choice(options)
        if kind == "visit":
            assert not self.stopped
            assert all(self.at in map(self.nearest.get, edge[:2]) for edge in options)
            self.stopped = not self.may_promote(option)
        return option

    def phase(self, v, w, i):
        tree = nx.Graph(self.tree_edges())
        ways = nx.multi_source_dijkstra_path(tree, nx.shortest_path(tree, v, w))
        self.nearest, self.stopped = {x: way[0] for x, way in ways.items()}, False
        assert super().phase(v, w, i) is self.stopped
        self.phases.append((i, v, w, self.stopped))
        return self.stopped

    def delete(self, v, w):
        self.phases = []
        super().delete(v, w)
        due = []
        for i in reversed(range(self.phases[0][0] + 1 if self.phases else 0)):
            due.append((i, *ordered(v, w)))
            if (*due[-1], True) in self.phases:
                due.append((i, *ordered(v, w)[::-1]))
        assert [phase[:3] for phase in self.phases] == due


class SupervisedTwoEdge(Supervised, TwoEdgeModel):
    def __init__(self, n):
        super().__init__(CoveredForest(n, frozenset()), self.pick)

    def tree_edges(self):
        return [edge[:2] for edge in self.c]

    def edges_meeting_at(self, u, v, w, i):
        self.at = u
        return super().edges_meeting_at(u, v, w, i)

    def swap(self, edge):
        super().swap(edge)
        check(self.snapshot())


class SupervisedBiconnectivity(Supervised, BiconnectivityModel):
    def __init__(self, n):
        super().__init__(self.empty(n), self.pick)

    def tree_edges(self):
        return self.tree

    def exhaust(self, side, u, path, i):
        self.at = u
        return super().exhaust(side, u, path, i)

    def swap(self, edge):
        super().swap(edge)
        check(self.snapshot())

    def uncover_triple(self, x, y, z, i):
        is_covered_above, before = self.is_covered((x, y, z), i + 1), self.snapshot()
        super().uncover_triple(x, y, z, i)
        assert ((y, i) not in self.pools and self.snapshot() == before) == is_covered_above

    def delete(self, v, w):
        super().delete(v, w)
        assert self.pools == {}


def churned(model, rng):
    edges = set()
    for _ in range(20 * model.n):
        u = rng.randrange(model.n - 1)
        edge = u, min(model.n - 1, u + rng.randint(1, 4))
        (model.delete if edge in edges else model.insert)(*rng.sample(edge, 2))
        edges ^= {edge}
        yield model


@pytest.mark.parametrize("model_class", [SupervisedTwoEdge, SupervisedBiconnectivity])
def test_a_phase_walks_the_path_until_the_first_illegal_promotion(model_class):
    stopped_on = set()
    for n in (5, 8, 13):
        model = model_class(n)
        model.rng, model.phases = Random(n), []
        for _ in churned(model, model.rng):
            stopped_on.update(i for i, _, _, stopped in model.phases if stopped)
        check(model.snapshot())
    assert stopped_on >= {0, 1}


@pytest.mark.parametrize(
    ("model_class", "empty"),
    [
        (ConnectivityModel, LevelledForest(8, frozenset())),
        (TwoEdgeModel, CoveredForest(8, frozenset())),
        (BiconnectivityModel, BiconnectivityModel.empty(8)),
    ],
)
def test_a_model_resumes_from_any_snapshot(model_class, empty):
    for model in churned(model_class(empty), Random(0)):
        assert model_class(model.snapshot()).snapshot() == model.snapshot()


def test_replace_is_tried_on_each_level_from_that_of_the_edge_down():
    class Watched(ConnectivityModel):
        def replace(self, v, w, i):
            tried.append((i, found := super().replace(v, w, i)))
            return found

    model, tried = Watched(LevelledForest(4, frozenset())), []
    for v in range(3):
        model.insert(v, v + 1)
    model.delete(1, 2)
    model.delete(0, 1)
    assert tried == [(0, False), (1, False), (0, False)]


def test_the_edges_to_visit_are_outside_the_forest():
    model = ConnectivityModel(LevelledForest(3, frozenset()))
    for edge in [(0, 1), (1, 2), (0, 2)]:
        model.insert(*edge)
    assert model.nontree_edges_at(frozenset({0}), 0) == [(0, 2)]
