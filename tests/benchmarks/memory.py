"""The memory that a random graph takes after churn.

    python -m tests.benchmarks.memory PROBLEM [--algorithm A] [--nodes N] [--limit MB]

The graph has twice as many edges as nodes. It is bulk-loaded, then takes updates that alternate
between a random edge out and a new random edge in. "Graph" is how far that raised the process's
peak resident memory, so it includes the labels and what loading needs only briefly. "Process" is
the peak itself, with the interpreter. Exits 1 if the latter is above the limit. Unix only.
"""

import argparse
import resource
import sys
from array import array
from pathlib import Path
from random import Random
from time import process_time

from dyngraph._registry import PROBLEMS


def peak_megabytes():
    """On Linux, `ru_maxrss` starts from the size of the process that started this one."""
    if sys.platform == "linux":
        status = Path("/proc/self/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", choices=PROBLEMS)
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--nodes", type=int, default=100_000)
    parser.add_argument("--updates-per-node", type=int, default=2)
    parser.add_argument("--limit", type=float, default=float("inf"))
    args = parser.parse_args()
    n, rng = args.nodes, Random(0)
    # Packed, so that the workload itself takes next to nothing.
    tails, heads = (array("i", (rng.randrange(n) for _ in range(2 * n))) for _ in range(2))
    before, started = peak_megabytes(), process_time()
    graph = PROBLEMS[args.problem].graph_class(
        zip(tails, heads, strict=True), nodes=range(n), algorithm=args.algorithm, seed=0
    )
    for _ in range(args.updates_per_node * n // 2):
        at = rng.randrange(2 * n)
        graph.remove_edge(tails[at], heads[at])
        tails[at], heads[at] = rng.randrange(n), rng.randrange(n)
        graph.add_edge(tails[at], heads[at])
    peak = peak_megabytes()
    print("| Nodes | Edges | Graph, MB | Process, MB | CPU seconds |\n|---|---|---|---|---|")
    print(
        f"| {n:,} | {graph.number_of_edges():,} | {peak - before:,.0f} | {peak:,.0f} "
        f"| {process_time() - started:.0f} |"
    )
    sys.exit(peak > args.limit)


if __name__ == "__main__":
    main()
