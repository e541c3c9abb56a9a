"""What the counts and lists of cuts cost with `auto`, in CPU time.

    python -m tests.benchmarks.cuts [calls|updates] [--nodes N] [--workloads NAME ...]

`calls` gives the microseconds of each call after n / 10 updates, on N / 100, N / 10 and N nodes,
and in brackets the mean length of its answer. `updates` gives those of an update and a query on N
nodes: without a count, and then with one that is also read each time. The least of two runs counts.
"""

import argparse
from random import Random

from dyngraph import Biconnectivity, TwoEdgeConnectivity
from tests.benchmarks import workloads
from tests.benchmarks.calls import seconds_of

FURTHER = {
    TwoEdgeConnectivity: (
        "number_of_bridges",
        "separating_bridges",
        "two_edge_component",
        "two_edge_components",
    ),
    Biconnectivity: ("number_of_articulation_points", "separating_nodes", "blocks"),
}
"""The count comes first."""
SECONDS_FOR_A_CALL = 0.2


def replay(graph, workload, ask):
    for removes, u, v, x, y in workload.steps():
        (graph.remove_edge if removes else graph.add_edge)(u, v)
        ask(x, y)


def time_of_a_call(graph, name, rng):
    """It is asked in rounds that double, until they have taken long enough."""
    takes = next(query.takes.count for query in graph._problem.further if query.name == name)
    call, lengths, seconds = getattr(graph, name), [], 0

    def ask(rounds):
        for nodes in rounds:
            answer = call(*nodes)
            lengths.append(1 if isinstance(answer, int) else len(answer))

    while seconds < SECONDS_FOR_A_CALL:
        rounds = [rng.sample(range(len(graph)), takes) for _ in range(len(lengths) + 1)]
        seconds += seconds_of(lambda rounds=rounds: ask(rounds))
    return f"{1e6 * seconds / len(lengths):,.1f} ({sum(lengths) / len(lengths):,.0f})"


def times_of_calls(graph_class, workload):
    graph = graph_class(workload.edges(), nodes=range(workload.n))
    first_use = seconds_of(getattr(graph, FURTHER[graph_class][0]))
    replay(graph, workload, lambda x, y: None)
    times = [time_of_a_call(graph, name, Random(0)) for name in FURTHER[graph_class]]
    return [f"{1e6 * first_use:,.0f}", *times]


def calls(n, names):
    sizes = n // 100, n // 10, n
    print(f"| Workload | Call | {' | '.join(f'n = {x:,}' for x in sizes)} |\n{'|---' * 5}|")
    for name in names:
        runs = [workloads.generated(name, size, size // 10) for size in sizes]
        for graph_class, words in FURTHER.items():
            columns = [times_of_calls(graph_class, workload) for workload in runs]
            for row in zip((f"first {words[0]}", *words), *columns, strict=True):
                print(f"| {name} | {' | '.join(row)} |", flush=True)


def time_of_an_update(graph_class, workload, is_counting):
    """Also whether `hdt` was needed."""
    graph = graph_class(workload.edges(), nodes=range(workload.n))
    query = getattr(graph, graph._problem.queries[0].name)
    count = getattr(graph, FURTHER[graph_class][0])
    if is_counting:
        count()
    ask = (lambda x, y: (query(x, y), count())) if is_counting else query
    seconds = seconds_of(lambda: replay(graph, workload, ask))
    return 1e6 * seconds / workload.length, "fallbacks" in graph.counters()


def updates(n, names):
    print(f"| Workload | Class | Before first use | After | Ratio | On `hdt` |\n{'|---' * 6}|")
    for name in names:
        workload = workloads.generated(name, n, n // 4)
        for graph_class in FURTHER:
            (before, fell_before), (after, fell_after) = (
                min(time_of_an_update(graph_class, workload, is_counting) for _ in range(2))
                for is_counting in (False, True)
            )
            fell = ", ".join(["before"] * fell_before + ["after"] * fell_after)
            cells = f"{before:,.1f} | {after:,.1f} | {after / before:.2f} | {fell}"
            print(f"| {name} | {graph_class.__name__} | {cells} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=("calls", "updates"))
    parser.add_argument("--nodes", type=int, default=100_000)
    parser.add_argument("--workloads", nargs="+", choices=workloads.NAMES, default=workloads.NAMES)
    args = parser.parse_args()
    (calls if args.table == "calls" else updates)(args.nodes, args.workloads)
