"""Two hard runs: a forest that only grows, and the hub of a wheel.

python -m tests.benchmarks.hard_runs
"""

from random import Random
from time import process_time

from dyngraph import Biconnectivity, MinimumSpanningForest
from dyngraph._workloads.shapes import SHAPES
from tests.benchmarks.workloads import road_network


def growing_forest(n=390_000, m=410_000):
    rng = Random(0)
    edges = [(u, v, rng.random()) for u, v in rng.sample(road_network(n, rng)[:m], m)]
    graph, started = MinimumSpanningForest(), process_time()
    for edge in edges:
        graph.add_edge(*edge)
    print(f"{m:,} insertions on {len(graph):,} nodes: {process_time() - started:.1f} s")


def wheel(n=64_000):
    graph = Biconnectivity(SHAPES["wheel"](n, None))
    started = process_time()
    for _ in range(1000):
        graph.is_articulation_point(0)
    print(f"a query about the hub of {n:,} nodes: {1e3 * (process_time() - started):.1f} µs")
    started = process_time()
    for _ in range(100):
        graph.remove_edge(0, n // 2)
        graph.add_edge(0, n // 2)
    print(f"100 toggles of a spoke: {1e3 * (process_time() - started):.1f} ms")


if __name__ == "__main__":
    growing_forest()
    wheel()
