"""The score, load time and peak memory of an algorithm on nine workloads, beside other libraries.

    python -m tests.benchmarks.score [--problems P ...] [--workloads W ...] [--algorithm A]
        [--nodes N] [--updates N] [--on-updated-pair] [--runs R] [--peers]

A workload alternates deletions and insertions, each followed by one query on a random pair. The
score is Y over the time of one update and its query, where Y is the time of
`rustworkx.connected_components` on the random graph. Each run has a process of its own, with Y
measured before and after; a row is the run with the median score. Times are CPU time. A workload
may also be `adversary`, which always deletes an edge of the spanning forest of `auto`, or a graph
file, a tenth of whose edges are down at a time.

The nine are random, sparse, grid10, grid50, path, cycle, road, ladder and window, which
docs/performance.md defines. "Floor" is the least median score that a change may leave, where one is
set. "Peak MB" is of the whole process, with the interpreter and the workload.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from statistics import median
from time import process_time

from dyngraph._registry import PROBLEMS
from tests.benchmarks import workloads
from tests.benchmarks.adversary import against_the_forest
from tests.benchmarks.memory import peak_megabytes
from tests.benchmarks.peers import PEERS

FLOORS = {
    "connectivity": (18000, 16000, 13000, 8000, 5500, 5500, 11000, 9000, 22000),
    "two-edge": (4000, 7000, 1200, 3500, 1200, 900, 1200, 500, 9000, 300),
    "biconnectivity": (3500, 7000, 1000, 3000, 700, 400, 1000, 400, 2000, 200),
}
PEER_SECONDS = 2


def apart(function, *arguments):
    """In a fresh process, so that nothing else is in its heap or counts towards its peak."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


@cache
def made_apart(function, *arguments):
    return apart(function, *arguments)


def workload_for(who, name, args):
    if name in workloads.NAMES:
        sizes = (args.nodes, args.updates, args.on_updated_pair)
        return made_apart(workloads.generated, name, *sizes)
    if name == "adversary":
        problem = who if who in PROBLEMS else "connectivity"
        return made_apart(against_the_forest, problem, args.nodes, args.updates)
    return made_apart(workloads.on_file, name, args.updates, args.on_updated_pair)


def yardstick(workload):
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(workload.n))
    graph.add_edges_from_no_data(list(workload.edges()))
    times = []
    for _ in range(7):
        started = process_time()
        rustworkx.connected_components(graph)
        times.append(process_time() - started)
    return times


def run_ours(problem, workload, algorithm):
    graph_class, started = PROBLEMS[problem].graph_class, process_time()
    graph = graph_class(workload.edges(), nodes=range(workload.n), algorithm=algorithm, seed=0)
    load = process_time() - started
    ask = getattr(graph, PROBLEMS[problem].queries[0].name)
    remove, add = graph.remove_edge, graph.add_edge
    started = process_time()
    for removes, u, v, x, y in workload.steps():
        (remove if removes else add)(u, v)
        ask(x, y)
    seconds = (process_time() - started) / workload.length
    return seconds, load, peak_megabytes(), graph.counters().get("fallbacks", 0)


def run_peer(peer, workload, _):
    """On as much of the workload as fits in a few seconds. The load includes the import."""
    started = process_time()
    step = PEERS[peer](workload.n, list(workload.edges()))
    load, started = process_time() - started, process_time()
    for done, arguments in enumerate(workload.steps(), 1):
        step(*arguments)
        if done % 2 == 0 and process_time() - started > PEER_SECONDS:
            break
    return (process_time() - started) / done, load, peak_megabytes(), ""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", nargs="*", choices=FLOORS, default=list(FLOORS))
    parser.add_argument("--workloads", nargs="+", default=workloads.NAMES)
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--nodes", type=int, default=100_000)
    parser.add_argument("--updates", type=int, default=200_000)
    parser.add_argument("--on-updated-pair", action="store_true")
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--peers", action="store_true")
    args = parser.parse_args()
    print("| Who | Workload | µs | Y, ms | Score | Range | Floor | Load, s | Peak MB | Fallbacks |")
    print("|---" * 10 + "|")
    rows = [(run_ours, problem, args.runs) for problem in args.problems]
    rows += [(run_peer, peer, 1) for peer in PEERS if args.peers]
    measured_on = apart(workloads.generated, "random", 100_000, 0)
    after = apart(yardstick, measured_on)
    for run, who, count in rows:
        floors = dict(zip((*workloads.NAMES, "adversary"), FLOORS.get(who, ()), strict=False))
        for name in args.workloads:
            runs = []
            for _ in range(count):
                seconds, *rest = apart(run, who, workload_for(who, name, args), args.algorithm)
                before, after = after, apart(yardstick, measured_on)
                y = median(before + after)
                runs.append((y / seconds, y, seconds, *rest))
            runs.sort()
            score, y, seconds, load, megabytes, fallbacks = runs[(count - 1) // 2]
            spread = f"{runs[0][0]:,.0f} to {runs[-1][0]:,.0f}" if count > 1 else ""
            print(
                f"| {who} | {name.rpartition('/')[2]} | {1e6 * seconds:,.1f} | {1e3 * y:.0f} "
                f"| {score:,.0f} | {spread} | {floors.get(name, '')} | {load:.1f} "
                f"| {megabytes:,.0f} | {fallbacks} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
