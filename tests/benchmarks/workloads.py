"""The workloads that score `auto`. A step is (removes, u, v, x, y): an update and a query."""

import warnings
from array import array
from collections import deque
from itertools import chain, cycle
from random import Random

from dyngraph import read_graph
from dyngraph._workloads.shapes import SHAPES, random_edges
from dyngraph_spec.graph import ordered

NAMES = ("random", "sparse", "grid10", "grid50", "path", "cycle", "road", "ladder", "window")


class Workload:
    """Packed, so that reading it takes neither memory nor cache from what is measured."""

    def __init__(self, n, edges):
        self.n = n
        self.length = 0
        self._ends = array("i", chain.from_iterable(edges))
        self._steps = array("i")

    def add_step(self, u, v, x, y):
        self._steps.extend((u, v, x, y))
        self.length += 1

    def edges(self):
        return zip(*[iter(self._ends)] * 2, strict=True)

    def steps(self):
        return zip(cycle((True, False)), *[iter(self._steps)] * 4, strict=False)


def _replaced_at_random(n, m, rng):
    edges = random_edges(n, m, rng)
    present = set(edges)
    yield list(edges)
    while True:
        at = rng.randrange(m)
        yield edges[at]
        present.remove(edges[at])
        while (new := ordered(*rng.sample(range(n), 2))) in present:
            pass
        present.add(new)
        edges[at] = new
        yield new


def failing_and_repaired(edges, share_down, rng):
    """The edges at the start, then in turn one that fails and one that is repaired."""
    edges = rng.sample(edges, len(edges))
    up = len(edges) - int(share_down * len(edges))
    yield edges[:up] if share_down else sorted(edges)
    while True:
        failing = rng.randrange(up)
        yield edges[failing]
        repaired = rng.randrange(up, len(edges)) if share_down else failing
        edges[failing], edges[repaired] = edges[repaired], edges[failing]
        yield edges[failing]


def road_network(n, rng):
    """A connected planar graph of mean degree 2.6: a random maze on a grid, and more of the grid.

    As in real road networks, the numbers of the nodes say nothing about where they lie.
    """
    names, leaders, maze, others = rng.sample(range(n), n), list(range(n)), [], []

    def leader(v):
        while leaders[v] != v:
            leaders[v] = leaders[leaders[v]]
            v = leaders[v]
        return v

    streets = SHAPES["grid"](n, rng)
    for u, v in rng.sample(streets, len(streets)):
        a, b = leader(u), leader(v)
        leaders[a] = b
        (others if a == b else maze).append((names[u], names[v]))
    return maze + rng.sample(others, min(3 * n // 10, len(others)))


def sliding_window(n, m, rng):
    """A new edge leaves a random node, and three times in four copies the target of another."""
    window, present = deque(), set()
    targets = [rng.randrange(n)]

    def arrive():
        while True:
            u, v = (
                rng.randrange(n),
                rng.choice(targets) if rng.random() < 0.75 else rng.randrange(n),
            )
            if u != v and ordered(u, v) not in present:
                targets.append(v)
                present.add(ordered(u, v))
                window.append((u, v))
                return u, v

    yield [arrive() for _ in range(m)]
    while True:
        present.remove(ordered(*window[0]))
        yield window.popleft()
        yield arrive()


def with_queries(n, stream, count, rng, on_updated_pair=False):
    workload = Workload(n, next(stream))
    for _ in range(count):
        u, v = next(stream)
        pair = (u, v) if on_updated_pair else (rng.randrange(n), rng.randrange(n))
        workload.add_step(u, v, *pair)
    return workload


def generated(name, n, count, on_updated_pair=False):
    rng = Random(0)
    if name in ("random", "sparse"):
        stream = _replaced_at_random(n, 2 * n if name == "random" else 6 * n // 10, rng)
    elif name.startswith("grid"):
        n = int((0.9 * n) ** 0.5) ** 2
        stream = failing_and_repaired(SHAPES["grid"](n, rng), int(name[4:]) / 100, rng)
    elif name == "road":
        stream = failing_and_repaired(road_network(n, rng), 0.1, rng)
    elif name == "window":
        stream = sliding_window(n, 2 * n, rng)
    else:
        stream = failing_and_repaired(SHAPES[name](n, rng), 0.01 if name == "ladder" else 0, rng)
    return with_queries(n, stream, count, rng, on_updated_pair)


def edges_in(path):
    """The number of a file's nodes, and its edges between their numbers."""
    with warnings.catch_warnings(action="ignore"):
        file = read_graph(path)
    number = {node: at for at, node in enumerate(file.nodes)}
    return len(number), [(number[u], number[v]) for u, v in file.edges()]


def on_file(path, count, on_updated_pair):
    (n, edges), rng = edges_in(path), Random(0)
    return with_queries(n, failing_and_repaired(edges, 0.1, rng), count, rng, on_updated_pair)
