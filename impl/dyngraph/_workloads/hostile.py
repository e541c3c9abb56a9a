"""Named workloads, each hard in one way, made in linear time at any size."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, cycle, islice
from random import Random
from typing import NamedTuple

from dyngraph._registry import ProblemEntry
from dyngraph._traces.trace import AnyEdge, Case, Step
from dyngraph._workloads import shapes
from dyngraph._workloads.edges import EdgeMaker, random_options
from dyngraph_spec.graph import Edge
from dyngraph_spec.problems import Gives, Query, Takes

SMALL = 64
"""Up to this many nodes the spec is quick enough to judge every query after every update."""

SCALARS = (Gives.BOOLEAN, Gives.NUMBER, Gives.WEIGHT)
_LONG_ANSWERS_A_CASE = 4


class _Scene(NamedTuple):
    """The graph between two phases."""

    n: int
    edges: list[AnyEdge]
    maker: EdgeMaker
    rng: Random

    def some_edges(self, most: int) -> list[AnyEdge]:
        return self.rng.sample(self.edges, min(self.rng.randint(1, most), len(self.edges)))

    def new_edge(self) -> AnyEdge:
        """Between any two nodes, or two that are close in the shape."""
        u = self.rng.randrange(self.n)
        gap = self.rng.randrange(self.rng.choice((6, self.n)))
        return self.maker.between(u, (u + gap) % self.n)


_Updates = Iterator[tuple[str, AnyEdge]]


def _there_and_back(scene: _Scene, added: list[AnyEdge], removed: list[AnyEdge]) -> _Updates:
    yield from (("add_edge", edge) for edge in added)
    yield from (("remove_edge", edge) for edge in removed)
    undo = [("remove_edge", edge) for edge in added] + [("add_edge", edge) for edge in removed]
    scene.rng.shuffle(undo)
    yield from undo


def _outage(scene: _Scene) -> _Updates:
    return _there_and_back(scene, [], scene.some_edges(12))


def _flicker(scene: _Scene) -> _Updates:
    """A few edges come and a few go, so answers about the whole graph keep changing."""
    added = [scene.new_edge() for _ in range(scene.rng.randint(1, 3))]
    return _there_and_back(scene, added, scene.some_edges(3))


def _local_outage(scene: _Scene) -> _Updates:
    """Edges that are neighbours in the shape fail together."""
    start = scene.rng.randrange(len(scene.edges) + 1)
    close = scene.edges[max(start - 6, 0) : start + 6]
    return _there_and_back(scene, [], scene.rng.sample(close, len(close) * 2 // 3))


def _copies(scene: _Scene) -> _Updates:
    edges = scene.some_edges(3)
    return _there_and_back(scene, [*map(scene.maker.parallel_to, edges * 2)], edges)


def _loops(scene: _Scene) -> _Updates:
    edges = scene.some_edges(2)
    nodes = [scene.rng.randrange(scene.n), *(edge[0] for edge in edges * 2)]
    return _there_and_back(scene, [scene.maker.between(v, v) for v in nodes], edges)


def _drift(scene: _Scene) -> _Updates:
    """An edge moves for good."""
    if scene.edges:
        at = scene.rng.randrange(len(scene.edges))
        yield "remove_edge", scene.edges[at]
        scene.edges[at] = scene.new_edge()
        yield "add_edge", scene.edges[at]


def _nested_cuts(scene: _Scene) -> _Updates:
    """Cut a range of nodes in two, then one half, and so on. Each cut lifts a half one level."""
    low, high, inside = 0, scene.n, scene.edges
    cuts: list[AnyEdge] = []
    while high - low > 1:
        # Only the smaller side is lifted, and either may be on a tie. The top level needs ties.
        size = (high - low - (high - low > 16)) // 2
        keeps_low = scene.rng.random() < 0.7
        middle = low + size if keeps_low else high - size
        cut = [edge for edge in inside if (edge[0] < middle) != (edge[1] < middle)]
        cuts += scene.rng.sample(cut, len(cut))
        low, high = (low, middle) if keeps_low else (middle, high)
        inside = [edge for edge in inside if low <= edge[0] < high and low <= edge[1] < high]
    return _there_and_back(scene, [], cuts)


def _windmill(n: int, rng: Random) -> list[Edge]:
    """Cycles of three or four nodes, and bridges, that all share node 0."""
    edges: list[Edge] = []
    first = 1
    while first < n:
        last = min(first + rng.randrange(3), n - 1)
        edges += [(v, v + 1) for v in range(first, last)]
        edges += [(0, v) for v in sorted({first, last})]
        first = last + 1
    return edges


def _islands(n: int, rng: Random) -> list[Edge]:
    return [(u, v) for u, v in shapes.ladder(n, rng) if u // 4 == v // 4 and rng.random() < 0.8]


def _far_apart(n: int, rng: Random) -> list[Edge]:
    """A few nodes with edges, whose numbers are the highest or agree in their low bits."""
    bit = 1 << max((n - 1).bit_length() - 1, 0)
    nodes = sorted({v for v in (*range(6), *range(bit, bit + 6), *range(n - 6, n)) if 0 <= v < n})
    return [(nodes[u], nodes[v]) for u, v in shapes.sparse(len(nodes), rng)]


class Workload(NamedTuple):
    """A first graph, and the phases of updates that take turns on it."""

    shape: Callable[[int, Random], list[Edge]]
    phases: tuple[Callable[[_Scene], _Updates], ...]


WORKLOADS = {
    "high-levels": Workload(shapes.band, (_nested_cuts, _local_outage)),
    "shared-node": Workload(_windmill, (_flicker, _local_outage)),
    "many-blocks": Workload(shapes.cliques, (_flicker, _local_outage, _drift)),
    "long-path": Workload(shapes.path, (_flicker,)),
    "long-cycle": Workload(shapes.cycle, (_flicker, _nested_cuts)),
    "high-degree": Workload(shapes.wheel, (_outage, _local_outage, _flicker)),
    "parallel-edges": Workload(shapes.path, (_copies, _flicker)),
    "self-loops": Workload(shapes.ladder, (_loops, _local_outage)),
    "many-components": Workload(_islands, (_flicker, _drift)),
    "high-numbers": Workload(_far_apart, (_outage, _flicker)),
    "grid": Workload(shapes.grid, (_flicker, _outage, _local_outage)),
    "random": Workload(shapes.random, (_drift, _drift, _outage)),
}


def hostile_case(
    name: str,
    problem: ProblemEntry,
    queries: Sequence[Query],
    n: int,
    rng: Random,
    length: int | None = None,
    style: str = "",
) -> Case:
    """The workload's first graph, then `length` updates with queries after each.

    Cases of one `style` have the same options and kind of edges, so one foretells the next's cost.
    """
    length = min(6 * n, 150 + n // 50) if length is None else length
    options = random_options(problem, Random(style) if style else rng)
    maker = EdgeMaker(rng, problem.graph_type, options, style=style)
    shape, phases = WORKLOADS[name]
    scene = _Scene(n, maker.fitted(shape(n, rng), n), maker, rng)
    steps = [Step.of_edge("add_edge", edge) for edge in scene.edges]
    ends = problem.graph_type.ends
    copies = Counter(ends(*step.nodes) for step in steps)
    touched: deque[tuple[int, ...]] = deque([(0, n - 1)], maxlen=6)

    def ask(query: Query) -> Iterator[Step]:
        close = [*touched, *(edge[:2] for edge in scene.some_edges(2))]
        if query.takes is Takes.NOTHING:
            yield Step(query.name)
        elif query.takes is Takes.EDGE:
            if present := [pair for pair in close if copies[ends(*pair)]]:
                yield Step(query.name, rng.choice(present))
        else:
            other = rng.choice((rng.choice(close)[1], rng.randrange(n)))
            yield Step(query.name, rng.choice((touched[-1], close[-1]))[: query.takes.count])
            yield Step(query.name, (rng.choice(close)[0], other)[: query.takes.count])

    # A long answer takes linear time to give and to judge, so a large case asks for few.
    cheap = [query for query in queries if n <= SMALL or query.gives in SCALARS]
    thorough = set(rng.sample(range(length), min(length, _LONG_ANSWERS_A_CASE)))
    updates = chain.from_iterable(phase(scene) for phase in islice(cycle(phases), length))
    steps += (step for query in cheap for step in ask(query))
    for at, (word, edge) in enumerate(islice(updates, length)):
        steps.append(Step.of_edge(word, maker.from_either_end(edge)))
        copies[ends(*edge[:2])] += 1 if word == "add_edge" else -1
        touched.append(steps[-1].nodes)
        for query in queries if at in thorough else rng.sample(cheap, min(2, len(cheap))):
            steps += ask(query)
    return Case(problem, n, tuple(steps), options)
