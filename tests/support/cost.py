"""Workloads that grow with n, for the counted-work tests and the timed benchmarks."""

from math import log2
from random import Random

from dyngraph._workloads.restricted import RandomSubgraph, parse_types, repeated
from dyngraph._workloads.sequences import halving_cut
from dyngraph._workloads.shapes import SHAPES


def churn(shape, n, count, seed=0):
    """Edges, and `count` updates: a random edge out, then it (on `random`, a new one) back in."""
    rng = Random(seed)
    start = SHAPES[shape](n, rng)
    edges, updates = list(start), []
    while len(updates) < count:
        at = rng.randrange(len(edges))
        updates.append(("remove_edge", edges[at]))
        if shape == "random":
            edges[at] = tuple(rng.sample(range(n), 2))
        updates.append(("add_edge", edges[at]))
    return start, updates


def restricted_workload(universe, m, count, rng, types="di"):
    """`m` random edges of the universe, and `count` updates whose types repeat `types`."""
    runs, graph = parse_types(types), RandomSubgraph(universe, m, rng)
    graph.require_room(repeated(runs, count))
    words = [word for word, length in repeated(runs, count) for _ in range(length)]
    return graph.start, [(word, graph.update(word)) for word in words]


def teardown(shape, n, seed=0):
    """Edges, and updates that halve every component until no edge is left: the deepest levels."""
    start = SHAPES[shape](n, Random(seed))
    left, updates = list(start), []
    while left:
        cut = set(halving_cut(left, left[0][0]))
        updates += [("remove_edge", edge) for edge in left if edge in cut]
        left = [edge for edge in left if edge not in cut]
    return start, updates


def work_per_update(graph, updates, query=None):
    """Counted work, bulk load included. `query` is asked of a random pair after each update."""
    rng, n = Random(0), len(graph)
    for word, edge in updates:
        getattr(graph, word)(*edge)
        if query:
            getattr(graph, query)(rng.randrange(n), rng.randrange(n))
    return graph.counters()["work"] / len(updates)


def follows_polylog(work_by_n, power, constant):
    """Work stays under constant * log^power n, and grows no faster than log^power n does."""
    scaled = [work / log2(n) ** power for n, work in sorted(work_by_n.items())]
    return min(scaled) > 0 and max(scaled) <= constant and scaled[-1] <= 1.25 * scaled[0]
