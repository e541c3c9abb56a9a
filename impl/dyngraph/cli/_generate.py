"""`dyngraph generate`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from random import Random
from typing import Annotated

import typer

from dyngraph._core.errors import InputError, LineError, quoted
from dyngraph._core.limits import MAX_NODES
from dyngraph._registry import PROBLEMS, ProblemEntry, problem_named
from dyngraph._traces.answers import parse_natural
from dyngraph._traces.trace import VERSION, Case, Options, Step
from dyngraph._workloads import restricted as model
from dyngraph._workloads.shapes import SHAPES
from dyngraph.cli._console import Seed, chosen_seed, place, refusing_bad_input, say
from dyngraph.formats._text import read_lines
from dyngraph_spec.graph import Edge
from dyngraph_spec.problems import Query, Takes

_UNLISTED = {"complete": model.complete, "bipartite": model.bipartite}
_UNIVERSES = ", ".join([*_UNLISTED, *SHAPES])


def generate(
    problem: Annotated[str, typer.Argument(help=f"One of {', '.join(PROBLEMS)}.")],
    nodes: Annotated[int, typer.Option(help="The number of nodes.", min=0, max=MAX_NODES)] = 100,
    edges: Annotated[
        int | None,
        typer.Option(
            help="The number of edges at the start.",
            min=0,
            show_default="twice the nodes, or half the allowed edges if that is fewer",
        ),
    ] = None,
    updates: Annotated[int, typer.Option(help="The number of updates.", min=0)] = 1000,
    types: Annotated[
        str, typer.Option(help="Update types to repeat: i inserts and d deletes, as in 100i50d.")
    ] = "di",
    universe: Annotated[
        str | None, typer.Option(help=f"The allowed edges: {_UNIVERSES}.", show_default="complete")
    ] = None,
    allowed: Annotated[
        str | None, typer.Option(help="A file of the allowed edges, one 'u v' on each line.")
    ] = None,
    queries: Annotated[
        str | None,
        typer.Option(
            help="Queries to ask after each update, split by commas, or 'none'.",
            show_default="the problem's first",
        ),
    ] = None,
    k: Annotated[int | None, typer.Option(help="For a problem that has k.", min=1)] = None,
    seed: Seed = None,
) -> None:
    """Write a trace in which the update types are chosen, and the edges are random."""
    seed = chosen_seed(seed)
    rng = Random(seed)
    with refusing_bad_input():
        entry = problem_named(problem)
        case = Case(entry, nodes, options=_options(entry, k))
        asked, runs = _queries(entry, queries), model.parse_types(types)
        if universe is not None and allowed is not None:
            raise InputError("give --universe or --allowed, not both")
    with refusing_bad_input(allowed):
        if allowed is None:
            possible = _named_universe(case, "complete" if universe is None else universe, rng)
        else:
            possible = _read_universe(case, allowed)
    with refusing_bad_input():
        m = min(2 * nodes, possible.size // 2) if edges is None else edges
        graph = model.RandomSubgraph(possible, m, rng)
        graph.require_room(model.repeated(runs, updates))

    def step(word: str, edge: Edge) -> Step:
        is_weighed = entry.graph_type.weighted and word == model.INSERT
        return Step(word, edge, weight=model.fixed_weight(edge, seed) if is_weighed else None)

    print(f"trace {VERSION}\n# seed {seed}\n{case.first_line}")
    for edge in graph.start:
        print(step(model.INSERT, edge))
    # Apart from the updates' own, so that asking other queries leaves the updates as they are.
    query_rng = Random(f"queries {seed}")
    for word, length in model.repeated(runs, updates):
        for _ in range(length):
            print(step(word, graph.update(word)), *_ask(asked, graph, nodes, query_rng), sep="\n")


def _options(entry: ProblemEntry, k: int | None) -> Options:
    if ("k" in entry.options) != (k is not None):
        raise InputError(f"{entry.name} {'needs' if k is None else 'takes no'} --k")
    return () if k is None else (("k", k),)


def _queries(entry: ProblemEntry, names: str | None) -> list[Query]:
    if names is None:
        return [entry.queries[0]]
    words = [] if names == "none" else [name.strip() for name in names.split(",")]
    for word in words:
        if word not in entry.query_named:
            known = ", ".join(entry.query_named)
            raise InputError(f"{entry.name} has no query {quoted(word)}; choose from {known}")
    return [entry.query_named[word] for word in words]


def _named_universe(case: Case, name: str, rng: Random) -> model.Universe:
    if name in _UNLISTED:
        universe = _UNLISTED[name](case.n)
    elif name in SHAPES:
        universe = model.listed(SHAPES[name](case.n, rng))
    else:
        raise InputError(f"unknown universe {quoted(name)}; choose from {_UNIVERSES}")
    return model.both_ways(universe) if case.problem.graph_type.directed else universe


def _read_universe(case: Case, path: str) -> model.Universe:
    """The edges of a file. The universe is a set, so a repeat counts once."""
    edges: dict[Edge, None] = {}
    lines = read_lines(path, lambda message: say(f"{place(path)}: {message}"))
    for number, line in enumerate(lines, 1):
        words = re.split("[#%]", line)[0].split()
        if not words:
            continue
        try:
            if len(words) != 2:
                raise ValueError("expected two nodes, 'u v'")
            edge = parse_natural(words[0]), parse_natural(words[1])
            if max(edge) >= case.n:
                raise ValueError(f"node {max(edge)} is not below --nodes, which is {case.n}")
        except ValueError as error:
            raise LineError(number, str(error)) from None
        edges[edge if case.problem.graph_type.directed else (min(edge), max(edge))] = None
    return model.listed(list(edges))


def _ask(queries: list[Query], graph: model.RandomSubgraph, n: int, rng: Random) -> Iterator[Step]:
    for query in queries:
        if query.takes is not Takes.EDGE:
            yield Step(query.name, tuple(rng.randrange(n) for _ in range(query.takes.count)))
        elif edge := graph.present_edge(rng):
            yield Step(query.name, edge)
