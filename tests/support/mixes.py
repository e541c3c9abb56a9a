"""Generated workloads that set an `adaptive` engine's budget against the engine behind it.

Each mixes what is cheap for both engines, and so earns credit, with what is dear only for the quick
one, in any proportion.
"""

from itertools import cycle
from random import Random
from typing import NamedTuple

from dyngraph._workloads.shapes import SHAPES, random_edges
from dyngraph_spec.graph import ordered
from dyngraph_spec.problems import Gives, Takes

ISLETS = 16
"""One node in so many is kept apart from the shape, in pairs."""
_SHORT = (Gives.BOOLEAN, Gives.NUMBER, Gives.WEIGHT, Gives.NODE, Gives.EDGE)


class Mix(NamedTuple):
    name: str
    n: int
    edges: list
    calls: object
    """A function that gives the same endless (method, arguments) each time."""
    options: dict = {}  # noqa: RUF012


def two_parts(n, rng, side, inner, links):
    """Dense or thin parts of `side` and `n - side` nodes, and the edges between them last."""

    def part(size):
        if inner == "dense":
            return sorted({*SHAPES["path"](size, rng), *random_edges(size, 2 * size, rng)})
        return SHAPES[inner](size, rng)

    edges = part(side) + [(side + u, side + v) for u, v in part(n - side)]
    return edges + [(0, side), (side - 1, n - 1)][:links]


def _shape(n, rng):
    """A name, edges, and the edge that is likely to be the dearest."""
    if rng.random() < 0.3:
        name = rng.choice(["path", "cycle", "ladder", "band", "grid", "wheel", "random", "sparse"])
        edges = SHAPES[name](n, rng)
        return name, edges, edges[len(edges) // 2]
    inner, links = rng.choice(["dense", "dense", "path", "star", "ladder"]), rng.choice([1, 1, 2])
    side = max(round((n / 2) ** rng.uniform(0.3, 1)), 4) if rng.random() < 0.7 else n // 2
    edges = two_parts(n, rng, side, inner, links)
    return f"{side} and the rest, {inner}, {links} between", edges, edges[-1]


def generated(problem, n, seed):
    rng = Random(seed)
    body = n - n // ISLETS
    name, edges, dearest = _shape(body, rng)
    pairs = [(v, v + 1) for v in range(body, n - 1, 2)]
    pools = {
        "one islet": pairs[:1],
        "islets": pairs,
        "one edge": [rng.choice(edges)],
        "a few edges": rng.sample(edges, 30),
        "edges in order": sorted(edges),
        "edges at random": rng.sample(edges, len(edges)),
        "leaves": [(rng.randrange(body), v) for v, _ in pairs],
    }
    filler = rng.choice(list(pools))
    between = rng.choice([0, 0, 1, 4, 16, 64, 256, 1024])
    asked = rng.choice([0, 0, 1, 1, 30, 250])
    short = [q for q in problem.queries if q.gives in _SHORT and q.takes is not Takes.EDGE]
    listing = [q for q in problem.queries if q.gives not in _SHORT and q.takes is not Takes.NOTHING]
    query = rng.choice(listing if listing and asked == 1 and rng.random() < 0.3 else short)
    same_nodes = rng.random() < 0.5
    present = {ordered(*edge) for edge in (*edges, *pairs)}

    def weighed(edge):
        return (*edge, hash(ordered(*edge)) % 1000) if problem.graph_type.weighted else edge

    def calls():
        draws, fillers = Random(seed), cycle(pools[filler])
        while True:
            for edge in (dearest, *(next(fillers) for _ in range(between))):
                words = ("remove_edge", "add_edge")
                for word in words if ordered(*edge) in present else reversed(words):
                    yield word, weighed(edge)
            for _ in range(asked):
                nodes = (1, body // 2) if same_nodes else (draws.randrange(n), draws.randrange(n))
                yield query.name, nodes[: query.takes.count]

    about = "the same nodes" if same_nodes else "any nodes"
    name += f"; {between} of {filler}; {asked} {query.name} of {about}"
    options = {option: rng.randint(1, 3) for option in problem.options}
    # The islets would settle every query about k at once.
    ties = [(v, v - gap) for v in range(body, n) for gap in (2, 3, 4)] if options else []
    return Mix(name, n, [*map(weighed, (*edges, *pairs, *ties))], calls, options)


def work_ratio(auto, hdt, calls):
    """Of two graphs' counters. A call's way through the core takes as long as a few units."""
    return (auto["work"] + 3 * calls) / (hdt["work"] + 3 * calls)
