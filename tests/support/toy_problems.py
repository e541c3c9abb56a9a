"""A tiny problem for each ability of the shared layer, with engines that recompute by networkx.

`python -m tests.support.toy_problems` is the `dyngraph` command with these problems added.
"""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import networkx as nx

from dyngraph._core.directed import DirectedGraph
from dyngraph._core.graph import DynamicGraph
from dyngraph._core.weighted import WeightedGraph
from dyngraph._engines.interface import EngineEntry
from dyngraph._registry import PROBLEMS, ProblemEntry
from dyngraph_spec.graph import Digraph, WeightedMultigraph, neighbours, reach
from dyngraph_spec.invariants import invariant
from dyngraph_spec.problems import Gives, Problem, Query, Takes
from dyngraph_spec.problems.connectivity import is_spanning_forest


@dataclass(frozen=True)
class Held:
    n: int
    edges: tuple


@invariant("the engine protocol")
def edges_join_two_vertices(state: Held) -> bool:
    """Each edge joins two different vertices below n."""
    return all(u != v and max(u, v) < state.n for u, v, *_ in state.edges)


class Recomputing:
    kind = nx.MultiGraph

    def __init__(self, n, edges, uniform):
        self.graph = self.kind()
        self.graph.add_nodes_from(range(n))
        self.counts = Counter()
        for edge in edges:
            self.insert(*edge)

    def insert(self, u, v, *weight):
        self.counts["work"] += 1
        self.graph.add_edge(u, v, weight=weight[0] if weight else None)

    def delete(self, u, v, weight=None):
        self.counts.update(["work", "deletions"])
        key = next(key for key, data in self.graph[u][v].items() if data["weight"] == weight)
        self.graph.remove_edge(u, v, key)

    def edges(self):
        return list(self.graph.edges())

    def counters(self):
        return dict(self.counts)

    def snapshot(self):
        return [Held(len(self.graph), tuple(self.edges()))]


def entry(name, build, **more):
    return EngineEntry(name, build, "recomputes", "O(1)", "O(m)", ("deletions",), **more)


# Weights


def exact_sum(edges):
    weights = [weight for _, _, weight in edges]
    whole = all(isinstance(weight, int) for weight in weights)
    return sum(weights) if whole else float(sum(map(Fraction, weights)))


def spanning_forest(graph):
    forest = []
    for u, v, weight in sorted(graph.edges, key=lambda edge: edge[2]):
        if v not in reach((edge[:2] for edge in forest), u):
            forest.append((u, v, weight))
    return forest


def total_weight(graph):
    return exact_sum(spanning_forest(graph))


def is_lightest_forest(graph, edges):
    least = [weight for _, _, weight in spanning_forest(graph)]
    return is_spanning_forest(graph.unweighted, edges) and least == sorted(
        graph.lightest(u, v) for u, v in edges
    )


class Kruskal(Recomputing):
    def edges(self):
        return list(self.graph.edges(data="weight"))

    def forest(self):
        found = nx.minimum_spanning_edges(self.graph, keys=False)
        return [(u, v, data["weight"]) for u, v, data in found]


class ToyForest(WeightedGraph):
    _problem = Problem(
        "toy-forest",
        (
            Query(total_weight, Takes.NOTHING, Gives.WEIGHT),
            Query(spanning_forest, Takes.NOTHING, Gives.WEIGHTED_EDGE_SET, is_lightest_forest),
        ),
        graph=WeightedMultigraph,
    )
    _engines = (entry("kruskal", Kruskal),)
    _auto = "kruskal"

    def total_weight(self):
        return exact_sum(self._engine.forest())

    def spanning_forest(self):
        return self._labelled_triples(self._engine.forest())


# Directions, a tuning parameter, a decremental engine and a Monte Carlo one


def paths_from(graph, start):
    paths, queue = {start: (start,)}, [start]
    for u in queue:
        for tail, head in graph.edges:
            if tail == u and head not in paths:
                paths[head] = (*paths[u], head)
                queue.append(head)
    return paths


def reachable(graph, u, v):
    return v in paths_from(graph, u)


def descendants(graph, v):
    return set(paths_from(graph, v))


def path(graph, u, v):
    return paths_from(graph, u).get(v)


def is_walk(graph, u, v, nodes):
    if nodes is None:
        return not reachable(graph, u, v)
    return nodes[:1] + nodes[-1:] == (u, v) and set(pairwise(nodes)) <= set(graph.edges)


class Search(Recomputing):
    kind = nx.MultiDiGraph
    depth = None

    def paths_from(self, v):
        return nx.single_source_shortest_path(self.graph, v, self.depth)

    def reachable(self, u, v):
        return self.graph.has_edge(u, v) or v in self.paths_from(u)


class ShallowSearch(Search):
    """Looks only to a random depth, so it can miss what is far away."""

    def __init__(self, n, edges, uniform, depth=None):
        super().__init__(n, edges, uniform)
        self.depth = depth or 1 + int(4 * uniform())

    def stops_short(self, query, vertices):
        return max(nx.shortest_path_length(self.graph, vertices[0]).values()) > self.depth


class ToyReach(DirectedGraph):
    _problem = Problem(
        "toy-reach",
        (
            Query(reachable, Takes.PAIR, Gives.BOOLEAN),
            Query(descendants, Takes.NODE, Gives.NODE_SET),
            Query(path, Takes.PAIR, Gives.NODE_LIST, is_walk),
        ),
        graph=Digraph,
    )
    _engines = (
        entry("search", Search),
        entry("search-decremental", Search, decremental=True),
        entry("shallow", ShallowSearch, parameters=("depth",), unlucky=ShallowSearch.stops_short),
    )
    _auto = "search"

    def __init__(self, edges=(), *, nodes=(), algorithm="auto", seed=None, depth=None):
        self._setup(edges, nodes, algorithm, seed, depth=depth)

    def reachable(self, u, v):
        return self._engine.reachable(
            self._graph_store.labels.vertex(u), self._graph_store.labels.vertex(v)
        )

    def descendants(self, v):
        return frozenset(
            self._labelled(self._engine.paths_from(self._graph_store.labels.vertex(v)))
        )

    def path(self, u, v):
        found = self._engine.paths_from(self._graph_store.labels.vertex(u)).get(
            self._graph_store.labels.vertex(v)
        )
        return found and self._labelled(found)


# An option, parallel copies and spare vertices


def thin_nodes(graph, *, k):
    around = neighbours((u, v) for u, v in graph.edges if u != v)
    return [v for v in sorted(graph.nodes) if len(around[v]) < k]


def has_degree_k(graph, *, k):
    return not thin_nodes(graph, k=k)


def thin_node(graph, *, k):
    return min(thin_nodes(graph, k=k), default=None)


def is_thin_node(graph, v, *, k):
    return v in (thin_nodes(graph, k=k) or [None])


class Degrees(Recomputing):
    def __init__(self, n, edges, uniform, k):
        super().__init__(n, edges, uniform)
        self.k = k

    def thin(self, live):
        return [v for v in live if self.graph.degree(v) < self.k]


class ToyDegree(DynamicGraph):
    _problem = Problem(
        "toy-degree",
        (
            Query(has_degree_k, Takes.NOTHING, Gives.BOOLEAN),
            Query(thin_node, Takes.NOTHING, Gives.NODE, is_thin_node),
        ),
        options=("k",),
    )
    _engines = (entry("degrees", Degrees),)
    _auto = "degrees"
    _copies = "k"

    def __init__(self, edges=(), *, k, nodes=(), algorithm="auto", seed=None):
        self._setup(edges, nodes, algorithm, seed, k=k)

    def has_degree_k(self):
        return self.thin_node() is None

    def thin_node(self):
        thin = self._engine.thin(self._live_vertices())
        return self._labelled(thin)[-1] if thin else None


# Self-loops, colorings and three sets of nodes


def coloring(graph):
    around, colour = neighbours(graph.edges), {}
    for root in sorted(graph.nodes):
        queue = [] if root in colour else [root]
        colour.setdefault(root, 0)
        for u in queue:
            fresh = set(around[u]) - set(colour)
            colour |= dict.fromkeys(fresh, 1 - colour[u])
            queue += fresh
    return colour if all(colour[u] != colour[v] for u, v in graph.edges) else None


def is_coloring(graph, ones):
    if ones is None:
        return coloring(graph) is None
    return len(graph.nodes.intersection(ones)) == len(ones) and all(
        (u in ones) != (v in ones) for u, v in graph.edges
    )


def by_neighbours(graph):
    """The nodes with no neighbour but themselves, those with one, and the rest."""
    around = neighbours(graph.edges)
    return [{v for v in graph.nodes if min(len(set(around[v]) - {v}), 2) == i} for i in range(3)]


class ToyColoring(DynamicGraph):
    _problem = Problem(
        "toy-coloring",
        (
            Query(coloring, Takes.NOTHING, Gives.COLORING, is_coloring),
            Query(by_neighbours, Takes.NOTHING, Gives.THREE_NODE_SETS),
        ),
    )
    _engines = (entry("search", Recomputing),)
    _auto = "search"

    def coloring(self):
        if self._looped_vertex() is not None or not nx.is_bipartite(self._engine.graph):
            return None
        colour = nx.bipartite.color(self._engine.graph)
        return {node: colour[v] for node, v in self._graph_store.labels.vertices.items()}

    def by_neighbours(self):
        degree, live = self._engine.graph.degree, self._live_vertices()
        return [set(self._labelled(v for v in live if min(degree(v), 2) == i)) for i in range(3)]


TOYS = {toy.name: toy for toy in map(ProblemEntry, (ToyForest, ToyReach, ToyDegree, ToyColoring))}

if __name__ == "__main__":
    from dyngraph.cli._app import main

    PROBLEMS.update(TOYS)
    main()
