"""What values, ids, trials and batches cost, against plain updates, in CPU time.

    python -m tests.benchmarks.calls [updates|batches|prices] [--nodes N]

`updates` runs the workloads of `score` on `Connectivity`, with each extra in turn, and gives its
time over that of the plain run: the least of three runs of each. `batches` gives the time of a
batch over the less of its single updates and a fresh load, for batches of several sizes.
`prices` measures what each engine's `Prices` should be.
"""

import argparse
import gc
from contextlib import nullcontext
from random import Random
from time import process_time

from dyngraph import Connectivity
from dyngraph._registry import PROBLEMS
from tests.benchmarks import workloads

EXTRAS = ("plain", "values", "values, summed each time", "ids", "watched", "in a trial")
BATCHED = (
    ("connectivity", "auto"),
    ("connectivity", "hdt"),
    ("two-edge", "auto"),
    ("two-edge", "hdt"),
    ("msf", "auto"),
    ("matching", "auto"),
    ("reachability", "auto"),
)
SHARES = (0.01, 0.1, 0.5, 1, 4)


def seconds_of(action):
    gc.collect()
    started = process_time()
    action()
    return process_time() - started


def with_extra(workload, extra):
    graph, rng = Connectivity(workload.edges(), nodes=range(workload.n)), Random(0)
    ask = graph.connected
    if extra.startswith("values"):
        graph.set_values({v: rng.random() for v in graph})
        graph.component_sum(0)
        ask = ask if extra == "values" else lambda x, _: graph.component_sum(x)
    elif extra == "ids":
        graph.component_id(0)
    elif extra == "watched":
        graph.watch(lambda event: None)

    def run():
        with graph.trial() if extra == "in a trial" else nullcontext():
            for removes, u, v, x, y in workload.steps():
                (graph.remove_edge if removes else graph.add_edge)(u, v)
                ask(x, y)

    return seconds_of(run)


def updates(n):
    print(f"| Workload | {' | '.join(EXTRAS[1:])} |\n{'|---' * len(EXTRAS)}|")
    for name in workloads.NAMES:
        workload = workloads.generated(name, n, n)
        runs = [[with_extra(workload, extra) for extra in EXTRAS] for _ in range(3)]
        plain, *others = map(min, zip(*runs, strict=True))
        print(f"| {name} | {' | '.join(f'{x / plain:.2f}' for x in others)} |", flush=True)


def three_ways(problem, algorithm, n, first, batch, adding):
    def load(edges):
        return problem.graph_class(edges, nodes=range(n), algorithm=algorithm, seed=0)

    before, after = (first, first + batch) if adding else (first + batch, first)
    graph = load(before)
    update = graph.add_edge if adding else graph.remove_edge
    singly = seconds_of(lambda: [update(*edge) for edge in batch])
    graph = load(before)
    at_once = seconds_of(
        lambda: (graph.add_edges_from if adding else graph.remove_edges_from)(batch)
    )
    return at_once, singly, seconds_of(lambda: load(after))


def batches(n):
    print(f"| Engine | {' | '.join(f'{x}m' for x in SHARES)} |\n{'|---' * (len(SHARES) + 1)}|")
    for name, algorithm in BATCHED:
        problem, rng, cells = PROBLEMS[name], Random(0), []
        size = n if algorithm == "auto" and name not in ("msf", "matching") else n // 20
        edges = [
            (rng.randrange(size), rng.randrange(size), rng.random())[: 2 + (name == "msf")]
            for _ in range(2 * size * (1 + max(SHARES)))
        ]
        for share in SHARES:
            parts = edges[: 2 * size], edges[2 * size :][: int(2 * size * share)]
            times = [three_ways(problem, algorithm, size, *parts, way) for way in (True, False)]
            cells.append(", ".join(f"{batch / min(others):.1f}" for batch, *others in times))
        print(f"| {name} {algorithm} | {' | '.join(cells)} |", flush=True)


def prices(n):
    """A self-loop costs what every update does, beside its counted work."""
    print("| Engine | ns a unit | An update | An item | As stated |\n" + "|---" * 5 + "|")
    for problem in PROBLEMS.values():
        for entry in problem.engines:
            size = n // 5 if entry.shares_edges else n // 500 if "hubs" in entry.name else n // 50
            rng, options = Random(0), dict.fromkeys(problem.options, 2)
            width = 2 + problem.graph_type.weighted
            edges = [(*rng.sample(range(size), 2), rng.random())[:width] for _ in range(2 * size)]
            started = process_time()
            graph = problem.graph_class(edges, nodes=range(size), algorithm=entry.name, **options)
            item = (process_time() - started) / (3 * size)
            work, gone = graph.counters()["work"], edges[: size // 2]
            seconds = seconds_of(lambda: [graph.remove_edge(*edge) for edge in gone])  # noqa: B023
            work = graph.counters()["work"] - work
            loops = [(v, v, 0)[:width] for v in range(size)]
            graph = problem.graph_class(loops, algorithm=entry.name, **options)
            update = seconds_of(lambda: [graph.remove_edge(*x) for x in loops]) / size  # noqa: B023
            unit = max(seconds - update * len(gone), seconds / 4) / max(work, 1)
            print(
                f"| {problem.name} {entry.name} | {1e9 * unit:.0f} | {update / unit:.1f} "
                f"| {item / unit:.1f} | {entry.prices.update}, {entry.prices.item} |",
                flush=True,
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=("updates", "batches", "prices"))
    parser.add_argument("--nodes", type=int, default=100_000)
    args = parser.parse_args()
    {"updates": updates, "batches": batches, "prices": prices}[args.table](args.nodes)
