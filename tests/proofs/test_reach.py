"""How much of what the default `Connectivity` runs is proved."""

import inspect
from pathlib import Path
from random import Random

import pytest

import dyngraph
from dyngraph import Connectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from proofs.calls import recording_calls
from proofs.code.proved import entries
from proofs.sources import ROOT

pytestmark = pytest.mark.skipif(
    not inspect.isfunction(ShallowConnectivity.insert), reason="compiled calls cannot be traced"
)

PACKAGE = Path(dyngraph.__file__).parent
N = 600


def ask(graph, u, v):
    graph.connected(u, v), graph.component_size(u), graph.number_of_components()


def churn(graph, rng, times):
    """Edges come and go at random, parallel ones and self-loops too."""
    nodes, added = list(graph), []
    for _ in range(times):
        added.append((rng.choice(nodes), rng.choice(nodes)))
        graph.add_edge(*added[-1])
    for edge in rng.sample(added, times):
        graph.remove_edge(*edge)
        ask(graph, *edge)


def grow(graph):
    for node in range(len(graph), 2 * len(graph) + 1):
        graph.add_node(node)


def workload():
    """A ring is slow for the quick engine, so that the graph falls back, and later tries again."""
    rng, ring = Random(0), [(v, (v + 1) % N) for v in range(N)]
    graph = Connectivity(ring)
    churn(graph, rng, 50)
    grow(graph)
    for _ in range(5000):
        if "promotions_to_level_2" in graph.counters():
            break
        u, v = rng.choice(ring)
        graph.remove_edge(u, v)
        ask(graph, u, v)
        graph.add_edge(u, v)
    grow(graph)
    return graph


