"""The time of `certify()` over that of loading the graph, for `auto` of every class.

    python -m tests.benchmarks.certificates [--problems P ...] [--nodes N] [--runs R] [--k K]

The graphs are those of `classes`, but for a torus of about N nodes. If k is 3, the torus has
no small cut and the others have one. Each time is the least of R runs. A query comes before the
first certificate, as some engines leave work to it.
"""

import argparse
import gc
from time import process_time

from dyngraph._registry import PROBLEMS
from tests.benchmarks.classes import prepared
from tests.benchmarks.score import apart

GRAPHS = ("random", "grid", "cycle", "torus")


def cell(problem_name, name, args):
    problem = PROBLEMS[problem_name]
    nodes = args.nodes * (10 if name == "torus" else 1)
    n, edges, steps = prepared(problem, name, nodes, down=0, updates=1)
    gc.freeze()
    loads, certificates, options = [], [], dict.fromkeys(problem.options, args.k)
    for _ in range(args.runs):
        started = process_time()
        graph = problem.graph_class(edges, nodes=range(n), **options)
        loads.append(process_time() - started)
        getattr(graph, problem.queries[0].name)(*steps[0][2])
        started = process_time()
        graph.certify()
        certificates.append(process_time() - started)
        del graph
    return f"**{min(certificates) / min(loads):.1f}** {min(certificates):.2f} s"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", nargs="+", choices=PROBLEMS, default=list(PROBLEMS))
    parser.add_argument("--nodes", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--k", type=int, default=3)
    args = parser.parse_args()
    print(f"| | {' | '.join(GRAPHS)} |\n{'|---' * (1 + len(GRAPHS))}|")
    for problem in args.problems:
        cells = [apart(cell, problem, name, args) for name in GRAPHS]
        print(f"| `{problem}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
