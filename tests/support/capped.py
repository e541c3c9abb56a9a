"""Update a graph under a cap on the address space until MemoryError, and see that it is whole.

python -m tests.support.capped PROBLEM ALGORITHM nodes|edges|churn|load MEGABYTES
"""

import resource
import sys
from itertools import count
from pathlib import Path
from random import Random

from dyngraph._registry import PROBLEMS
from tests.support.engines import edges_for, options_for

CHURNED = 20_000


def cap(megabytes):
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + megabytes * 2**20, resource.RLIM_INFINITY))


def updates(how):
    """Each is (whether it adds, its ends)."""
    if how == "nodes":
        yield from ((True, (v // 2, v)) for v in count(1))
    if how == "edges":
        yield from ((True, (u, v)) for v in count(1) for u in range(v))
    rng = Random(0)
    for _ in range(300):
        v = rng.randrange(CHURNED - 1)
        yield from ((adds, (v, v + 1)) for adds in (False, True))


def main(name, algorithm, how, megabytes):
    problem = PROBLEMS[name]
    options = {"algorithm": algorithm, "seed": 0, **options_for(problem)}
    cycle = edges_for(problem, [(v, (v + 1) % CHURNED) for v in range(CHURNED)])
    graph = problem.graph_class(cycle if how == "churn" else (), **options)
    edges, query = graph.number_of_edges(), problem.queries[0]
    cap(int(megabytes))
    try:
        if how == "load":
            problem.graph_class(cycle, **options)
        for adds, pair in () if how == "load" else updates(how):
            (graph.add_edge if adds else graph.remove_edge)(*edges_for(problem, [pair])[0])
            edges += 1 if adds else -1
            if query.takes.count:
                getattr(graph, query.name)(*pair)
    except MemoryError:
        nodes = len(graph)
    else:
        print("fitted")
        return
    resource.setrlimit(resource.RLIMIT_AS, (resource.RLIM_INFINITY,) * 2)
    assert len(graph) == nodes
    assert abs(graph.number_of_edges() - edges) <= 1
    assert len(graph.edges()) == graph.number_of_edges()
    print("whole", nodes, edges)


if __name__ == "__main__":
    main(*sys.argv[1:])
