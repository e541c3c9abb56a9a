"""`auto` of all nine classes against recomputing, with its load time and its longest call.

    python -m tests.benchmarks.classes [FILE ...] [--problems P ...] [--graphs G ...]
        [--algorithm A] [--nodes N] [--down SHARE] [--seconds S]

Random edges fail and come back, and the problem's first query follows each update. A tenth of the
edges are down at a time, or just one on the cycle, the wheel and the torus. A cell has the CPU time
of recomputing over that of an update and its query; the load in seconds; and the longest call in
milliseconds, by the wall clock. † marks a fallback.

Each FILE is a real graph. Without any, networkx's Les Misérables stands in, which has 77 nodes.
"""

import argparse
import gc
from functools import partial
from math import isqrt
from pathlib import Path
from random import Random
from time import perf_counter, process_time

import networkx as nx

from dyngraph._registry import PROBLEMS
from dyngraph._workloads.shapes import SHAPES
from tests.benchmarks import workloads
from tests.benchmarks.score import apart

GRAPHS = ("random", "grid", "cycle", "hubs", "wheel", "torus")
UPDATES = 200_000
PEER_SECONDS = 0.4


def edges_of(name, n, rng):
    """The number of nodes, the edges, and the share of them that is down."""
    if name == "hubs":
        return n, next(workloads.sliding_window(n, 2 * n, rng)), 0.1
    if name == "torus":
        side = isqrt(n // 10)
        return numbered(nx.grid_2d_graph(side, side, periodic=True), 0)
    if name in GRAPHS:
        n = isqrt(9 * n // 10) ** 2 if name == "grid" else n
        return n, SHAPES[name](n, rng), 0 if name in ("cycle", "wheel") else 0.1
    if name == "Les Misérables":
        return numbered(nx.les_miserables_graph(), 0.1)
    n, edges = workloads.edges_in(name)
    return n, list(dict.fromkeys(edges)), 0.1


def numbered(graph, down):
    return len(graph), list(nx.convert_node_labels_to_integers(graph).edges), down


def prepared(problem, name, nodes, down, updates=UPDATES):
    """The number of nodes, the first edges, and steps of (removes, edge, the query's nodes)."""
    rng = Random(0)
    n, edges, usual = edges_of(name, nodes, rng)
    if problem.name == "msf":
        edges = [(u, v, rng.random()) for u, v in edges]
    elif problem.name == "reachability" and name == "cycle":
        edges = [(v, (v + 1) % n) for v in range(n)]
    elif problem.name == "reachability" and name in GRAPHS:
        edges = [tuple(rng.sample(edge, 2)) for edge in edges]
    stream = workloads.failing_and_repaired(edges, usual if down is None else down, rng)
    first, asked = next(stream), problem.queries[0].takes.count
    steps = [
        (at % 2 == 0, next(stream), rng.sample(range(n), asked) if asked else ())
        for at in range(updates)
    ]
    return n, first, steps


def timed(graph, ask, steps, seconds):
    """The mean CPU time of a step, and the longest call."""
    remove, add, longest, done = graph.remove_edge, graph.add_edge, 0.0, 0
    started, now = process_time(), perf_counter()
    deadline = now + seconds
    for removes, edge, nodes in steps:
        before = now
        (remove if removes else add)(*edge)
        between = perf_counter()
        ask(*nodes)
        now = perf_counter()
        if now - before > longest:
            longest = max(longest, between - before, now - between)
        done += 1
        if now > deadline and not removes:
            break
    return (process_time() - started) / done, longest


def recomputing(problem, n, edges, steps):
    """By the quicker library. A pass over the components is less than any matching or cut test."""
    import rustworkx

    from tests.benchmarks.recomputing import LIBRARIES

    times = []
    for library, (build, answers) in LIBRARIES.items():
        answer = answers.get(problem.name)
        if library == "networkx" and answer is not nx.has_path:
            continue
        if problem.name in ("matching", "k-edge", "k-vertex"):
            answer = rustworkx.connected_components
        peer = build(n, edges, problem.name == "reachability")
        times.append(timed(peer, partial(answer, peer.graph), steps, PEER_SECONDS)[0])
    return min(times)


def cell(problem_name, name, args):
    problem = PROBLEMS[problem_name]
    n, edges, steps = prepared(problem, name, args.nodes, args.down)
    # The workload's objects are not the graph's, and must not slow its collections.
    gc.freeze()
    options, started = dict.fromkeys(problem.options, 3), process_time()
    graph = problem.graph_class(edges, nodes=range(n), algorithm=args.algorithm, seed=0, **options)
    load = process_time() - started
    ours, longest = timed(graph, getattr(graph, problem.queries[0].name), steps, args.seconds)
    mark = " †" if graph.counters().get("fallbacks") else ""
    gain = recomputing(problem, n, edges, steps) / ours
    return f"**{gain:,.{0 if gain >= 10 else 2}f}**{mark} {load:.1f} s, {1e3 * longest:,.0f} ms"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", default=["Les Misérables"])
    parser.add_argument("--problems", nargs="+", choices=PROBLEMS, default=list(PROBLEMS))
    parser.add_argument("--graphs", nargs="*", choices=GRAPHS, default=GRAPHS)
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--nodes", type=int, default=100_000)
    parser.add_argument("--down", type=float)
    parser.add_argument("--seconds", type=float, default=3)
    args = parser.parse_args()
    names = [*args.graphs, *args.files]
    print(f"| | {' | '.join(Path(name).stem for name in names)} |\n{'|---' * (1 + len(names))}|")
    for problem in args.problems:
        cells = [apart(cell, problem, name, args) for name in names]
        print(f"| `{problem}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
