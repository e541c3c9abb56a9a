"""The workloads that score `auto`. A step is (removes, u, v, x, y): an update and a query."""

import warnings
from array import array
from itertools import chain, cycle
from random import Random

from dyngraph import read_graph
from dyngraph._workloads.shapes import SHAPES, random_edges
from dyngraph_spec.graph import ordered

NAMES = ("random", "sparse", "grid10", "grid50", "path", "cycle")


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
    else:
        stream = failing_and_repaired(SHAPES[name](n, rng), 0, rng)
    return with_queries(n, stream, count, rng, on_updated_pair)


def on_file(path, count, on_updated_pair):
    with warnings.catch_warnings(action="ignore"):
        file = read_graph(path)
    number = {node: at for at, node in enumerate(file.nodes)}
    rng = Random(0)
    stream = failing_and_repaired([(number[u], number[v]) for u, v in file.edges()], 0.1, rng)
    return with_queries(len(number), stream, count, rng, on_updated_pair)
