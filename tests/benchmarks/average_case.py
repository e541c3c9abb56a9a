"""Alberts and Henzinger's average case: bad cases thin out, and updates get cheaper, as m grows.

    python -m tests.benchmarks.average_case [--nodes N] [--plot OUT]

Each graph is a random one, and then takes random deletions and insertions in turn, enough for about
--bad-cases tree updates. Times are CPU time, with the garbage collector off as in timeit. Exits 1
if a share of bad cases is more than a third away from its prediction, or if counted work is more
than half away from its fitted curve.
"""

import argparse
import gc
import sys
from math import log2, sqrt
from random import Random
from time import process_time
from typing import NamedTuple

from dyngraph._registry import PROBLEMS
from dyngraph._workloads.restricted import complete, fixed_weight
from tests.support.cost import restricted_workload

K = 3
PAPERS = {"k-edge": "forests", "k-vertex": "scan-first"}
TOPOLOGY = ("msf", "connectivity", "bipartiteness", "two-edge")
# The bad cases expected in an update, times m/n. Only deletions can be bad in a connected graph
# without weights, and a certificate has about K edges for each node.
BAD_CASES = {**dict.fromkeys(TOPOLOGY, 0.5), "msf": 1, "k-edge": K, "k-vertex": K}


class Point(NamedTuple):
    m: int
    share: float
    work: float
    micros: float


def measure(name, n, m, bad_cases):
    problem = PROBLEMS[name]
    count = 2 * round(bad_cases * m / n / BAD_CASES[name] / 2)
    edges, updates = restricted_workload(complete(n), m, count, Random(m))
    if problem.graph_type.weighted:
        edges = [(*edge, fixed_weight(edge, 0)) for edge in edges]
        updates = [(word, (*edge, fixed_weight(edge, 0))) for word, edge in updates]
    settings = (
        {"algorithm": "topology"} if name in TOPOLOGY else {"k": K, "algorithm": PAPERS[name]}
    )
    graph = problem.graph_class(edges, nodes=range(n), **settings)
    query = (lambda: None) if name in TOPOLOGY else graph.is_k_connected
    query()
    work, started = graph.counters()["work"], process_time()
    for word, edge in updates:
        getattr(graph, word)(*edge)
        query()
    micros, counts = 1e6 * (process_time() - started), graph.counters()
    del graph, query
    gc.collect()
    return Point(m, counts["bad_cases"] / count, (counts["work"] - work) / count, micros / count)


def fitted(points, n):
    """a log n + b n/sqrt(m), with the a >= 0 and b of least relative error."""
    rows = [(log2(n) / p.work, n / sqrt(p.m) / p.work) for p in points]
    xx, xy, yy = (sum(row[i] * row[j] for row in rows) for i, j in ((0, 0), (0, 1), (1, 1)))
    x, y = map(sum, zip(*rows, strict=True))
    a = max(0, (x * yy - y * xy) / (xx * yy - xy * xy))
    return a, (y - a * xy) / yy


def plot(results, n, path):
    from matplotlib.figure import Figure
    from matplotlib.ticker import LogLocator

    figure = Figure(figsize=(12, 4.4), layout="constrained")
    share, work, time = figure.subplots(1, 3)
    for at, (name, points) in enumerate(results.items()):
        ms, dots = [p.m for p in points], {"color": f"C{at}", "marker": "osD^vP"[at], "ms": 5}
        line = {"color": f"C{at}", "linewidth": 1}
        share.loglog(ms, [p.share for p in points], linestyle="", label=name, **dots)
        share.loglog(
            ms, [BAD_CASES[name] * n / m for m in ms], **{**line, "color": "0.6"}, zorder=1
        )
        if name in TOPOLOGY:
            a, b = fitted(points, n)
            work.loglog(ms, [p.work for p in points], linestyle="", **dots)
            curve = [a * log2(n) + b * n / sqrt(m) for m in ms]
            work.loglog(ms, curve, label=f"{a:.1f} lg n + {b:.0f} n/√m", **line)
            time.loglog(ms, [p.micros for p in points], linewidth=1, **dots)
    share.set(title=f"Bad cases; lines at {K}n/m, n/m and n/2m", ylabel="share of updates")
    work.set(title="Counted work, and fitted curves", ylabel="steps per update")
    time.set(title="CPU time", ylabel="µs per update")
    for axes in (share, work, time):
        axes.set_xlabel(f"edges per node, m/n, with n = {n:,}")
        axes.set_xticks(ms, [str(m // n) for m in ms])
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter("{x:g}")
        axes.minorticks_off()
    figure.legend(*share.get_legend_handles_labels(), loc="outside lower center", ncols=6)
    work.legend(frameon=False, loc="lower left")
    figure.savefig(path, dpi=90)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=1000)
    parser.add_argument("--bad-cases", type=int, default=120)
    parser.add_argument("--plot", help="a picture to write; needs matplotlib")
    args = parser.parse_args()
    gc.disable()
    n = args.nodes
    sizes = [n << shift for shift in range(2, 30) if n << shift <= 0.6 * n * (n - 1) / 2]
    if len(sizes) < 2:
        parser.error("--nodes must be at least 28")
    print("| Problem | m | Bad cases | Predicted | Work | µs |", "|---" * 6 + "|", sep="\n")
    results, is_as_predicted = {}, True
    for name, bad_cases in BAD_CASES.items():
        points = results[name] = [measure(name, n, m, args.bad_cases) for m in sizes]
        a, b = fitted(points, n)
        for m, share, work, micros in points:
            predicted = bad_cases * n / m
            cells = f"{m:,} | {share:.2%} | {predicted:.2%} | {work:,.0f} | {micros:,.0f}"
            print(f"| {name} | {cells} |", flush=True)
            is_as_predicted &= abs(share / predicted - 1) <= 1 / 3
            if name in TOPOLOGY:
                is_as_predicted &= abs(work / (a * log2(n) + b * n / sqrt(m)) - 1) <= 1 / 2
    if args.plot:
        plot(results, n, args.plot)
    sys.exit(not is_as_predicted)


if __name__ == "__main__":
    main()
