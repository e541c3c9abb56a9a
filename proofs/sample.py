"""Run each engine of the registry briefly, to see what it calls and which laws bind it."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from random import Random
from types import CodeType
from typing import Any

from dyngraph._engines.interface import EngineEntry
from dyngraph._registry import PROBLEMS, ProblemEntry
from dyngraph._workloads.edges import EdgeMaker
from dyngraph._workloads.sequences import probe
from dyngraph_spec.invariants import check_step
from proofs.calls import Calls, recording_calls

_GRAPHS = (("band", 16), ("cliques", 12), ("random", 20))


def engine_class(problem: str, engine: str) -> type:
    """That of the object which answers for a graph with this algorithm."""
    options = dict.fromkeys(PROBLEMS[problem].options, 2)
    graph_class: Any = PROBLEMS[problem].graph_class
    return type(graph_class(algorithm=engine, **options)._engine)


def exercise(problem: ProblemEntry, entry: EngineEntry[Any], shape: str, n: int) -> None:
    """Load a shape and delete it; then, if the engine can, insert and delete it again."""
    rng, options = Random(0), dict.fromkeys(problem.options, 2)
    edges = EdgeMaker(rng, problem.graph_type, tuple(options.items())).shape(shape, n)
    graph: Any = problem.graph_class._on_engine(entry, rng.random, edges, range(n), **options)
    truth = problem.graph_type.of(edges, range(n))
    before = graph._checked_snapshot()[0]
    rng.shuffle(edges)
    updates = [("remove_edge", edge) for edge in edges]
    if not entry.decremental:
        updates += [("add_edge", edge) for edge in edges] + updates
    for at, (word, edge) in enumerate(updates):
        getattr(graph, word)(*edge)
        truth = (truth.with_edge if word == "add_edge" else truth.without_edge)(*edge)
        if at == 0:
            check_step(before, graph._checked_snapshot()[0])
        elif at in (len(edges) // 2, 2 * len(edges) // 3):
            graph.check()
        for step in probe(rng.choice(problem.queries), truth, edge[:2], rng):
            getattr(graph, step.word)(*step.nodes)


def calls_by_engine(watched: Collection[CodeType] = ()) -> dict[tuple[str, str], Calls]:
    """For each problem and engine, the code that runs in its updates, queries and `check()`."""
    found = {}
    for problem in PROBLEMS.values():
        for entry in problem.engines:
            small = replace(entry, build=entry.build_small or entry.build)
            with recording_calls(watched) as called:
                for shape, n in _GRAPHS:
                    exercise(problem, small, shape, n)
                exercise(problem, entry, *_GRAPHS[0])
            found[problem.name, entry.name] = called
    return found
