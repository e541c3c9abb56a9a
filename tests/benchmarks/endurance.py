"""A long fuzzed run of a 2-edge or biconnectivity engine against networkx.

    python -m tests.benchmarks.endurance PROBLEM [--algorithm A] [--updates N] [--seed N]

After every update the pair queries are asked of the pair just updated and of a random pair. The
queries that list everything flush all lazy state, so they follow only one update in twenty.
"""

import argparse
from collections import Counter
from itertools import cycle
from random import Random
from time import process_time

import networkx as nx

from dyngraph._registry import PROBLEMS
from dyngraph._workloads.sequences import random_updates
from dyngraph_spec.graph import ordered

SIZES = (4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 17, 20, 24, 33, 48, 70, 130)


def compare_two_edge(graph, reference, copies, pairs, listing):
    blocks = nx.biconnected_component_edges(reference)
    bridges = {e for block in blocks if len(block) == 1 and copies[e := ordered(*block[0])] == 1}
    for u, v in pairs:
        path = nx.shortest_path(reference, u, v) if nx.has_path(reference, u, v) else []
        between = bridges.intersection(map(ordered, path, path[1:]))
        assert graph.two_edge_connected(u, v) == (bool(path) and not between)
        found = graph.separating_bridge(u, v)
        assert ordered(*found) in between if between else found is None
        assert not copies[ordered(u, v)] or graph.is_bridge(u, v) == (ordered(u, v) in bridges)
    assert not listing or sorted(ordered(*edge) for edge in graph.bridges()) == sorted(bridges)


def compare_biconnectivity(graph, reference, copies, pairs, listing):
    blocks = list(nx.biconnected_components(reference))
    points = {v for v, k in Counter(v for block in blocks for v in block).items() if k > 1}
    for u, v in pairs:
        shared = [block for block in blocks if u in block and v in block]
        assert graph.biconnected(u, v) == (u == v or bool(shared))
        assert graph.is_articulation_point(u) == (u in points)
        found = graph.separating_node(u, v)
        if u == v or shared or not nx.has_path(reference, u, v):
            assert found is None
        else:
            assert not nx.has_path(nx.restricted_view(reference, [found], []), u, v)
        assert not listing or graph.block(u, v) in (shared or [None])
    assert not listing or graph.articulation_points() == points


COMPARE = {"two-edge": compare_two_edge, "biconnectivity": compare_biconnectivity}


def endure(problem, algorithm, updates, seed):
    """The engine's counters over the whole run, and the number of updates compared."""
    rng, tally = Random(seed), Counter()
    for n in cycle(SIZES):
        if tally["updates"] >= updates:
            return tally
        graph = PROBLEMS[problem].graph_class(nodes=range(n), algorithm=algorithm, seed=seed)
        reference, copies = nx.empty_graph(n), Counter()
        for step in random_updates(n, 600, rng):
            edge = ordered(*step.nodes)
            getattr(graph, step.word)(*step.nodes)
            copies[edge] += 1 if step.word == "add_edge" else -1
            if edge[0] != edge[1]:
                (reference.add_edge if copies[edge] else reference.remove_edge)(*edge)
            pairs = [step.nodes, rng.choices(range(n), k=2)]
            COMPARE[problem](graph, reference, copies, pairs, rng.random() < 0.05)
            tally["updates"] += 1
        graph.check()
        tally.update(graph.counters())
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", choices=COMPARE)
    parser.add_argument("--algorithm", default="hdt")
    parser.add_argument("--updates", type=int, default=1_000_000)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    tally = endure(args.problem, args.algorithm, args.updates, args.seed)
    print(f"no disagreement in {process_time():.0f} CPU seconds")
    for name, count in sorted(tally.items()):
        print(f"{name}: {count:,}")


if __name__ == "__main__":
    main()
