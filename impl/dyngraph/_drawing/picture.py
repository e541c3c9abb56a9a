"""What a drawing shows of the state at the end of a case."""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise
from typing import Any, NamedTuple

from dyngraph._core.errors import EdgeNotFound, InputError, LineError
from dyngraph._core.limits import LARGEST_WORKLOAD
from dyngraph._traces.answers import format_answer
from dyngraph._traces.run import Run
from dyngraph._traces.trace import Case
from dyngraph._traces.witness import reason
from dyngraph.two_edge import TwoEdgeConnectivity
from dyngraph_spec.graph import Edge, ordered
from dyngraph_spec.invariants.covered_forest import CoveredForest
from dyngraph_spec.invariants.levelled_forest import LevelledForest
from dyngraph_spec.invariants.neighbour_classes import ClassifiedForest
from dyngraph_spec.problems import Gives, Query

_MOST_NODES = 200
_MOST_EDGES = 2000
_ALL_NODES_UP_TO = 40
_UPDATES = ("add_edge", "remove_edge", "add_node", "remove_node")

_NUMBERS = {
    "connectivity": "levels",
    "two-edge": "levels; on a tree edge, its cover level",
    "biconnectivity": "levels of non-tree edges",
}

_Role = tuple[bool, int | None]
"""Whether an edge is in the structure, and its level."""


class Line(NamedTuple):
    """One copy of an edge."""

    u: int
    v: int
    label: str = ""
    in_structure: bool = False
    level: int | None = None
    is_bridge: bool = False
    in_answer: bool = False
    removed: bool = False


class Picture(NamedTuple):
    """A graph with the roles of its parts. `structure` names the edges that are drawn solid."""

    nodes: list[int]
    lines: list[Line]
    directed: bool
    structure: str | None
    asked: tuple[int, ...]
    answered: frozenset[int]
    captions: list[str]
    numbers: str
    """What the labels of the edges mean."""


def picture_of(case: Case) -> Picture:
    """The state after the last step, with that step's nodes and answer if it is a query."""
    named = {v for step in case.steps for v in step.nodes}
    if len(named) > _MOST_NODES:
        raise InputError(f"its steps name {len(named):,} nodes; a drawing holds {_MOST_NODES}")
    if case.n > LARGEST_WORKLOAD:
        raise InputError(
            f"its 'new' makes {case.n:,} nodes; a drawing takes up to {LARGEST_WORKLOAD:,}"
        )
    problem = case.problem
    algorithm = "hdt" if "hdt" in problem.graph_class.algorithms else "auto"
    shown = set(range(case.n)) if case.n <= _ALL_NODES_UP_TO else named

    def load(edges: list[Any], nodes: range, **options: Any) -> Any:
        return problem.graph_class(edges, nodes=nodes, algorithm=algorithm, seed=0, **options)

    run = Run(problem, case.n, load, checked=False, options=case.options)
    # This ends the bulk load, so edges go in one by one as they do in a port.
    graph: Any = run.graph
    answer: Any = None
    for step in case.steps:
        try:
            answer = run.do(step._replace(stated=None))
        except EdgeNotFound:
            raise LineError(step.line, f"{step._replace(stated=None)}: no such edge") from None
    if graph.number_of_edges() > _MOST_EDGES:
        raise InputError(
            f"it has {graph.number_of_edges():,} edges; a drawing holds {_MOST_EDGES:,}"
        )
    nodes = sorted(v for v in shown | named if v in graph)
    updates = sum(step.word in _UPDATES for step in case.steps)
    captions = [f"{case.first_line}, after {updates:,} update{'s' * (updates != 1)}"]
    if hidden := len(graph) - len(nodes):
        captions[0] += f"; {hidden:,} isolated nodes are left out"
    asked: tuple[int, ...] = ()
    marked_nodes, marked_edges = frozenset[int](), list[Edge]()
    if case.steps and (last := case.steps[-1]).is_query:
        query = problem.query_named[last.word]
        asked = last.nodes
        marked_nodes, marked_edges = _marks(last.word, query.gives, answer)
        captions.append(str(last._replace(stated=format_answer(answer, query.gives) or "(empty)")))
        captions += filter(None, [_explanation(case, query, answer)])
    structure, lines = _lines(case, graph, marked_edges)
    directed = problem.graph_type.directed
    numbers = "weights" if problem.graph_type.weighted else _NUMBERS.get(problem.name, "")
    return Picture(nodes, lines, directed, structure, asked, marked_nodes, captions, numbers)


def _explanation(case: Case, query: Query, answer: Any) -> str | None:
    """The spec's reason, unless it could name another witness than the one that is drawn."""
    if query.gives is Gives.THREE_NODE_SETS:
        return "the shaded nodes are those that some maximum matching misses"
    is_drawn = query.name in ("total_weight", "matching_size", "mate")
    return None if is_drawn or (query.checker and answer is not None) else reason(case)


def _marks(name: str, gives: Gives, answer: Any) -> tuple[frozenset[int], list[Edge]]:
    """The nodes and the edges that an answer names."""
    match gives if answer is not None else None:
        case Gives.NODE:
            return frozenset([answer]), []
        case Gives.NODE_SET | Gives.COLORING:
            return frozenset(answer), []
        case Gives.THREE_NODE_SETS:
            return frozenset(answer[0]), []
        case Gives.NODE_LIST if name != "topological_order":
            return frozenset(answer), [*pairwise(answer + answer[:1] * (name == "odd_cycle"))]
        case Gives.EDGE | Gives.WEIGHTED_EDGE:
            return frozenset(), [answer]
        case Gives.EDGE_SET | Gives.WEIGHTED_EDGE_SET | Gives.EDGE_LIST:
            return frozenset(), list(answer)
    return frozenset(), []


def _roles(case: Case, graph: Any) -> tuple[str | None, list[tuple[Edge, _Role]]]:
    """The structure's name, and the roles of the edges that have one."""
    queries = case.problem.query_named
    if "matching" in queries:
        return "matched", [(edge, (True, None)) for edge in graph.matching()]
    if case.problem.graph_type.weighted:
        return "tree edge", [(edge[:2], (True, None)) for edge in graph.spanning_forest()]
    if graph._entry.name != "hdt":
        return None, []
    state = graph._engine.snapshot()[0]
    roles: list[tuple[Edge, _Role]] = []
    if isinstance(state, LevelledForest | CoveredForest):
        roles = [
            ((e.u, e.v), (e.in_forest, e.level if e.level >= 0 else None)) for e in state.edges
        ]
    elif isinstance(state, ClassifiedForest):
        roles = [(edge, (True, None)) for edge in state.tree]
        roles += [((u, v), (False, level)) for u, v, level in state.nontree]
    return "tree edge", [(tuple(graph._labelled(ends)), role) for ends, role in roles]


def _lines(case: Case, graph: Any, marked: list[Edge]) -> tuple[str | None, list[Line]]:
    kind = case.problem.graph_type
    structure, listed = _roles(case, graph)
    roles: defaultdict[Edge, list[_Role]] = defaultdict(list)
    for pair, role in sorted(listed, key=lambda item: (item[1][0], item[1][1] or 0)):
        roles[ordered(*pair)].append(role)
    edges = kind.of(graph.edges()).edges
    undirected = () if kind.directed else (edge[:2] for edge in edges)
    bridges = {ordered(*edge) for edge in TwoEdgeConnectivity(undirected).bridges()}
    unmarked = [kind.ends(*edge) for edge in marked]
    lines = []
    for u, v, *weight in edges:
        in_structure, level = roles[u, v].pop() if roles[u, v] else (False, None)
        if in_answer := (u, v) in unmarked:
            unmarked.remove((u, v))
        label = "".join(map(str, weight or [level] * (level is not None)))
        lines.append(Line(u, v, label, in_structure, level, (u, v) in bridges, in_answer))
    last = next((step for step in reversed(case.steps) if step.word in _UPDATES), None)
    if last and last.word == "remove_edge":
        lines.append(Line(last.nodes[0], last.nodes[1], removed=True))
    return structure, lines
