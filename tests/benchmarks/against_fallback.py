"""The time of `auto` over that of the engine behind it, on generated mixes of calls.

    python -m tests.benchmarks.against_fallback [PROBLEM ...] [--mixes K] [--nodes N] [--seconds S]

That engine runs each mix for S CPU seconds after its load, and `auto` then makes the same calls.
Both times include the load and every switch.
"""

import argparse
import gc
from itertools import islice
from time import process_time

from dyngraph._fuzz.judges import FALLBACKS
from dyngraph._registry import PROBLEMS
from tests.support.mixes import generated, work_ratio


def timed(problem, mix, algorithm, seconds, batches):
    """Runs `batches`, or else adds to them until the time is up. Making calls is not timed."""
    gc.collect()
    started = process_time()
    graph = problem.graph_class(mix.edges, nodes=range(mix.n), algorithm=algorithm, **mix.options)
    load, spent, stream = process_time() - started, 0, mix.calls()
    sizes = batches or iter(lambda: min(1 + sum(batches[-20:]), 2000) * (spent < seconds), 0)
    for size in sizes:
        calls = [(getattr(graph, word), arguments) for word, arguments in islice(stream, size)]
        started = process_time()
        for method, arguments in calls:
            method(*arguments)
        spent += process_time() - started
        if sizes is not batches:
            batches.append(size)
    return load + spent, graph.counters()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=list(FALLBACKS))
    parser.add_argument("--mixes", type=int, default=40)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first mix")
    parser.add_argument("--nodes", type=int, default=32_000)
    parser.add_argument("--seconds", type=float, default=2)
    args = parser.parse_args()
    print("| Problem | Seed | Mix | Calls | Time | Work | Fallbacks |\n" + "|---" * 7 + "|")
    for problem in map(PROBLEMS.get, args.problems):
        for seed in range(args.first, args.first + args.mixes):
            mix, batches = generated(problem, args.nodes, seed), []
            alone, theirs = timed(problem, mix, FALLBACKS[problem.name], args.seconds, batches)
            auto, ours = timed(problem, mix, "auto", args.seconds, batches)
            calls = sum(batches)
            work = work_ratio(ours, theirs, calls)
            print(
                f"| {problem.name} | {seed} | {mix.name} | {calls:,} | {auto / alone:.2f} "
                f"| {work:.2f} | {ours.get('fallbacks', 0)} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
