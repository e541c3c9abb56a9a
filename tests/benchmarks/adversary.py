"""A workload whose every deletion takes an edge of the spanning forest that `auto` then has.

`auto` is deterministic, so the steps can be found in one run, by looking inside, and timed in
another.
"""

from random import Random

from dyngraph import Connectivity
from dyngraph._registry import PROBLEMS
from dyngraph._support.idioms import edge_key
from dyngraph._workloads.shapes import random_edges
from tests.benchmarks.workloads import Workload

IS_IN_THE_FALLBACK_FOREST = {
    "connectivity": lambda engine, u, v: engine._arc_of[engine._graph.find(u, v)],
    "two-edge": lambda engine, u, v: engine._copies[edge_key(u, v)][-1].leaf,
    "biconnectivity": lambda engine, u, v: engine._links[edge_key(u, v)].in_forest,
}


def is_tree_edge(problem, graph, u, v):
    engine = graph._engine.engine()
    if graph._engine.quick is None:
        return bool(IS_IN_THE_FALLBACK_FOREST[problem](engine, u, v))
    return engine.parent[u] == v or engine.parent[v] == u


def against_the_forest(problem, n, count):
    """On a random graph. A deletion's query is about the pair that it parts."""
    rng = Random(0)
    edges = random_edges(n, 2 * n, rng)
    workload, paths = Workload(n, edges), Connectivity(edges, nodes=range(n))
    victim = PROBLEMS[problem].graph_class(edges, nodes=range(n))
    ask = getattr(victim, PROBLEMS[problem].queries[0].name)
    while workload.length < count:
        path, new = paths.path(*rng.sample(range(n), 2)), rng.sample(range(n), 2)
        if not path or paths.has_edge(*new):
            continue
        # An edge on a tree path between a random pair tends to cut off much.
        at = rng.randrange(len(path) - 1)
        old, pair = path[at : at + 2], rng.sample(range(n), 2)
        if is_tree_edge(problem, victim, *old):
            for word, edge, asked in (("remove_edge", old, old), ("add_edge", new, pair)):
                workload.add_step(*edge, *asked)
                getattr(paths, word)(*edge)
                getattr(victim, word)(*edge)
                ask(*asked)
    return workload
