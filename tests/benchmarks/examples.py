"""The programs of docs/examples beside the same programs on networkx, in CPU time.

    python -m tests.benchmarks.examples [NAME ...]

Each twin is the example's own text, with a class that gives the calls it makes on a networkx graph.
Those search only as far as the question needs.
"""

import sys
from itertools import pairwise
from runpy import run_path
from time import process_time

import networkx as nx

from dyngraph import ComponentEvent
from tests.support.places import ROOT

NAMES = ("percolation", "outages", "accounts", "linkage", "build_graph")


class Twin:
    kind = nx.Graph

    def __class_getitem__(cls, _):
        return cls

    def __init__(self, edges=(), nodes=(), simple=True):
        graph = self.graph = self.kind()
        graph.add_nodes_from(nodes)
        graph.add_edges_from((u, v, {"weight": weight}) for u, v, *weight in edges)
        self.has_edge, self.neighbors = graph.has_edge, graph.neighbors
        self.remove_edge = graph.remove_edge

    def add_edge(self, u, v):
        self.graph.add_edge(u, v)

    def connected(self, u, v):
        return nx.has_path(self.graph, u, v)

    def component_size(self, v):
        return len(nx.node_connected_component(self.graph, v))


class Clusters(Twin):
    callback = None

    def __init__(self, edges=(), nodes=()):
        self.kind = nx.Graph if nodes else nx.MultiGraph
        super().__init__(edges, nodes)

    def largest_component_size(self):
        return max(map(len, nx.connected_components(self.graph)))

    def watch(self, callback):
        self.callback = callback

    def add_edge(self, u, v):
        self.graph.add_nodes_from((u, v))
        if self.callback and not self.connected(u, v):
            sizes = sorted(map(self.component_size, (u, v)), reverse=True)
            self.callback(ComponentEvent("merge", (u, v), (0, 0), tuple(sizes)))
        self.graph.add_edge(u, v)


class Cuts(Twin):
    def without(self, edges):
        self.out = [*getattr(self, "out", ()), edges]
        return self

    def __enter__(self):
        self.graph.remove_edges_from(self.out[-1])

    def __exit__(self, *_):
        self.graph.add_edges_from(self.out.pop())

    def number_of_bridges(self):
        return len(list(nx.bridges(self.graph)))

    def separating_bridges(self, u, v):
        if not self.connected(u, v):
            return []
        found = []
        for edge in pairwise(nx.shortest_path(self.graph, u, v)):
            with self.without([edge]):
                found += [edge] * (not self.connected(*edge))
        return found


class Forest(Twin):
    def set_weight(self, u, v, weight):
        self.graph[u][v]["weight"] = [weight]

    def bottleneck(self, u, v):
        """Kruskal's algorithm, until the two meet."""
        sets = nx.utils.UnionFind()
        for a, b, (weight,) in sorted(self.graph.edges(data="weight"), key=lambda e: e[2][0]):
            sets.union(a, b)
            if sets[u] == sets[v]:
                return a, b, weight
        return None


class Order(Twin):
    kind = nx.DiGraph
    reachable = Twin.connected

    def topological_order(self):
        return list(nx.topological_sort(self.graph))


TWINS = {
    "Connectivity": Clusters,
    "TwoEdgeConnectivity": Cuts,
    "MinimumSpanningForest": Forest,
    "Reachability": Order,
}


def programs(name):
    """The example's `run`, and its twin."""
    ours, twin = (run_path(str(ROOT / f"docs/examples/{name}.py"))["run"] for _ in range(2))
    twin.__globals__.update(TWINS)
    return ours, twin


def timed(program):
    started = process_time()
    return program(), process_time() - started


if __name__ == "__main__":
    print("| Example | dyngraph, s | networkx, s | Speed-up |\n|---|---|---|---|")
    for name in sys.argv[1:] or NAMES:
        (answer, seconds), (expected, slower) = map(timed, programs(name))
        assert answer == expected, name
        print(f"| {name} | {seconds:.2f} | {slower:.1f} | {slower / seconds:.0f} |", flush=True)
