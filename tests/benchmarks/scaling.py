"""Every engine's time for an update and a query as n grows, and when that beats recomputing.

    python -m tests.benchmarks.scaling measure OUT.json      (once for each build)
    python -m tests.benchmarks.scaling plot OUT.png COMPILED.json PURE.json

The graph is random with m = 2n. Deletions and insertions alternate (a decremental engine only
deletes), each followed by the problem's first query, for at least 2n updates or until time is up.
An engine stops growing once a load or a step is slow. Where any search of such a graph would say
"no" at once, the graph is one for which the answer is "yes".
"""

import gc
import json
import sys
from functools import partial
from pathlib import Path
from random import Random
from textwrap import fill
from time import process_time

from dyngraph._registry import PROBLEMS
from dyngraph_spec.graph import ordered
from tests.benchmarks.recomputing import LIBRARIES, K
from tests.support.cost import churn

SIZES = (8, 32, 128, 512, 2048, 8192, 32768)
# An amortized engine's first updates are its costliest; recomputing costs the same every time.
OUR_SECONDS, THEIR_SECONDS = 6, 0.4
LEAST_UPDATES = 400


def two_random_cycles(n, rng):
    """With no edge in common. Such a graph is nearly always 4-connected."""
    edges = set()
    while len(edges) < 2 * n:
        orders = [rng.sample(range(n), n) for _ in range(2)]
        edges = {ordered(order[at - 1], order[at]) for order in orders for at in range(n)}
    return sorted(edges)


def workload(problem, n, decremental):
    rng, count = Random(0), max(2 * n, LEAST_UPDATES)
    edges, updates = churn("random", n, count)
    if problem.options:
        edges = two_random_cycles(n, rng)
        chosen = rng.choices(edges, k=count // 2)
        updates = [(word, edge) for edge in chosen for word in ("remove_edge", "add_edge")]
    elif decremental:
        updates = [("remove_edge", edge) for edge in rng.sample(edges, n)]

    def dressed(u, v):
        if problem.name == "bipartiteness":
            return u | 1, v & ~1
        return (u, v, (u * 7919 + v * 104_729) % 1000) if problem.graph_type.weighted else (u, v)

    return [dressed(*edge) for edge in edges], [(word, dressed(*edge)) for word, edge in updates]


def timed(graph, ask, arguments, updates, n, seconds):
    rng = Random(0)
    steps = [(getattr(graph, w), edge, rng.sample(range(n), arguments)) for w, edge in updates]
    gc.collect()
    started, look_at = process_time(), 2
    for done, (update, edge, nodes) in enumerate(steps, 1):
        update(*edge)
        ask(*nodes)
        if done == look_at:
            if process_time() - started > seconds:
                break
            look_at += 2 + 2 * (done // 8)
    return 1e6 * (process_time() - started) / done


def curve(problem, load, seconds, decremental=False):
    """`load(n, edges)` gives a graph and the function that answers the query on it."""
    points = {}
    for n in SIZES:
        edges, updates = workload(problem, n, decremental)
        started = process_time()
        graph, ask = load(n, edges)
        loading = process_time() - started
        points[n] = timed(graph, ask, problem.queries[0].takes.count, updates, n, seconds)
        # The next size takes at least four times as long.
        if loading > 1 or points[n] > 1e5:
            break
    return points


def load_ours(problem, entry, n, edges):
    options = dict.fromkeys(problem.options, K)
    graph = problem.graph_class(edges, nodes=range(n), algorithm=entry.name, seed=0, **options)
    return graph, getattr(graph, problem.queries[0].name)


def load_theirs(problem, library, n, edges):
    holder, queries = LIBRARIES[library]
    graph = holder(n, edges, problem.graph_type.directed)
    return graph, partial(queries[problem.name], graph.graph)


def measure(out):
    curves = {}
    for name, problem in PROBLEMS.items():
        curves[name] = {
            entry.name: curve(
                problem, partial(load_ours, problem, entry), OUR_SECONDS, entry.decremental
            )
            for entry in problem.engines
        }
        for library, (_, queries) in LIBRARIES.items():
            if name in queries:
                curves[name][library] = curve(
                    problem, partial(load_theirs, problem, library), THEIR_SECONDS
                )
    Path(out).write_text(json.dumps(curves))


def plot(out, compiled_file, pure_file):
    from matplotlib.figure import Figure

    compiled, pure = (json.loads(Path(file).read_text()) for file in (compiled_file, pure_file))
    figure = Figure(figsize=(15, 15), layout="constrained")
    figure.suptitle(
        "An update and a query on a random graph with m = 2n: compiled (solid), pure (dotted)"
    )
    print("| Problem | Beats networkx | In pure Python | Beats rustworkx | In pure Python |")
    print("|---" * 5 + "|")
    for (name, problem), panel in zip(PROBLEMS.items(), figure.subplots(3, 3).flat, strict=True):
        for entry in problem.engines:
            label = fill(f"{entry.name}: {entry.update_cost}", 52)
            (line,) = panel.loglog(*_axes(compiled[name][entry.name]), marker=".", label=label)
            panel.loglog(*_axes(pure[name][entry.name]), ":", color=line.get_color())
        for library, style in zip(LIBRARIES, ("k--", "k-."), strict=True):
            if library in compiled[name]:
                label = f"recomputing with {library}"
                panel.loglog(*_axes(compiled[name][library]), style, linewidth=1, label=label)
        panel.set(title=name, xlabel="n", ylabel="µs")
        panel.legend(fontsize="small", loc="upper left", bbox_to_anchor=(0, -0.13), frameon=False)
        panel.grid(alpha=0.3)
        auto = problem.engine("auto").name
        crossings = (
            _crossing(build[name][auto], build[name].get(library))
            for library in LIBRARIES
            for build in (compiled, pure)
        )
        print(f"| `{name}` |", *(f"{crossing} |" for crossing in crossings))
    figure.savefig(out, dpi=80)


def _axes(points):
    return list(map(int, points)), list(points.values())


def _crossing(ours, theirs):
    """The least size from which we are quicker at every size that both reached."""
    if theirs is None:
        return ""
    shared = [n for n in ours if n in theirs]
    wins = [n for at, n in enumerate(shared) if all(ours[m] < theirs[m] for m in shared[at:])]
    return f"{int(wins[0]):,}" if wins else f"not by {int(shared[-1]):,}"


if __name__ == "__main__":
    {"measure": measure, "plot": plot}[sys.argv[1]](*sys.argv[2:])
