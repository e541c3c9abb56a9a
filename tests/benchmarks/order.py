"""What the topological order and the forest's paths gain over networkx, in CPU time.

    python -m tests.benchmarks.order [checked|failures|forest] [--size N]

`checked` offers N arcs, and adds each unless `reachable` says that it would close a cycle.
`failures` loads a dependency graph of N nodes, whose arcs fail and come back, and asks of a random
pair after each update. `forest` times the queries on a grid of about N nodes. Answers must agree.
"""

import argparse
from math import isqrt
from random import Random

import networkx as nx

from dyngraph import MinimumSpanningForest, Reachability
from tests.benchmarks.calls import seconds_of

FAILURES = 2000
ASKED = 300


def random_pairs(n, count, rng):
    return [tuple(rng.sample(range(n), 2)) for _ in range(count)]


def dependencies(n, count, rng, span=None, wrong=0.02):
    """Each arc comes from one of the `span` nodes before its head, unless it is turned round."""
    arcs = []
    for _ in range(count):
        head = rng.randrange(1, n)
        tail = rng.randrange(max(head - (span or n // 10), 0), head)
        arcs.append((head, tail) if rng.random() < wrong else (tail, head))
    return arcs


def shuffled(n, arcs, rng):
    name = rng.sample(range(n), n)
    return [(name[u], name[v]) for u, v in arcs]


def offers(count):
    """For each kind of graph, the nodes to declare and the arcs to offer."""
    rng, n, few = Random(0), count // 3, count // 10
    return {
        "random pairs, 3 a node": (n, random_pairs(n, count, rng)),
        "random pairs, 10 a node": (few, random_pairs(few, count, rng)),
        "dependencies": (n, dependencies(n, count, rng)),
        "dependencies, shuffled": (n, shuffled(n, dependencies(n, count, rng), rng)),
        "dependencies, shuffled, 10 a node": (
            few,
            shuffled(few, dependencies(few, count, rng), rng),
        ),
        "dependencies, shuffled, deep": (n, shuffled(n, dependencies(n, count, rng, 30), rng)),
        "dependencies, undeclared": (0, dependencies(n, count, rng)),
    }


def refusals(graph, reaches, arcs, is_declared):
    refused = []
    for u, v in arcs:
        if (is_declared or (u in graph and v in graph)) and reaches(graph, v, u):
            refused.append((u, v))
        else:
            graph.add_edge(u, v)
    return refused


def in_networkx(arcs=(), nodes=()):
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from(arcs)
    return graph


SIDES = ((Reachability, Reachability.reachable), (in_networkx, nx.has_path))


def row(name, ours, theirs, unit=1):
    answers = []
    quick, slow = (seconds_of(lambda run=run: answers.append(run())) for run in (ours, theirs))
    assert answers[0] == answers[1], name
    print(f"| {name} | {quick * unit:.2f} | {slow * unit:.2f} | {slow / quick:.0f} |", flush=True)


def checked(count):
    print("| Arcs | dyngraph, s | networkx, s | Speed-up |\n|---|---|---|---|")
    for name, (n, arcs) in offers(count).items():

        def run(load, reaches, n=n, arcs=arcs):
            return lambda: refusals(load(nodes=range(n)), reaches, arcs, n > 0)

        row(name, *(run(*side) for side in SIDES))


def failing(n, count):
    """Three arcs to each node from the tenth before it, and updates that each have a query."""
    rng = Random(0)
    up = sorted({(rng.randrange(max(v - n // 10, 0), v), v) for v in range(1, n) for _ in range(3)})
    start = up = shuffled(n, up, rng)
    up, down, steps = list(up), [], []
    for _ in range(count):
        returns = rng.random() < len(down) / 200
        source, target = (down, up) if returns else (up, down)
        target.append(source.pop(rng.randrange(len(source))))
        steps.append(
            ("add_edge" if returns else "remove_edge", target[-1], rng.sample(range(n), 2))
        )
    return start, steps


def answers_after(graph, reaches, steps):
    return [getattr(graph, word)(*arc) or reaches(graph, *pair) for word, arc, pair in steps]


def failures(n):
    print("| Step | dyngraph, µs | networkx, µs | Speed-up |\n|---|---|---|---|")
    arcs, steps = failing(n, FAILURES)

    def run(load, reaches):
        graph = load(arcs, nodes=range(n))
        return lambda: answers_after(graph, reaches, steps)

    row("an update and a query", *(run(*side) for side in SIDES), unit=1e6 / FAILURES)


def forest(n):
    """networkx is given the forest, and only has to search it."""
    print("| Query | dyngraph, µs | networkx, µs | Speed-up |\n|---|---|---|---|")
    rng, grid = Random(0), nx.grid_2d_graph(isqrt(n), isqrt(n))
    graph, tree = MinimumSpanningForest((u, v, rng.random()) for u, v in grid.edges), nx.Graph()
    tree.add_weighted_edges_from(graph.spanning_forest())
    pairs = [rng.sample(graph.nodes(), 2) for _ in range(ASKED)]

    def heaviest(u, v):
        path = nx.shortest_path(tree, u, v)
        return max(tree[a][b]["weight"] for a, b in nx.utils.pairwise(path))

    for name, ours, theirs in (
        ("path", graph.path, lambda u, v: nx.shortest_path(tree, u, v)),
        ("bottleneck", lambda u, v: graph.bottleneck(u, v)[2], heaviest),
    ):
        runs = (lambda ask=ask: [ask(*pair) for pair in pairs] for ask in (ours, theirs))
        row(name, *runs, unit=1e6 / ASKED)


if __name__ == "__main__":
    tables = {"checked": checked, "failures": failures, "forest": forest}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("--size", type=int, default=30_000)
    args = parser.parse_args()
    tables[args.table](args.size)
