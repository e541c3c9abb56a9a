"""What judges a port's answers: the spec on small graphs, and the `auto` engine on large ones."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from dyngraph._support.kruskal import kruskal
from dyngraph._traces.answers import format_answer
from dyngraph._traces.run import Run
from dyngraph._traces.trace import Case, Step, after, format_trace_file
from dyngraph._workloads.hostile import SMALL
from dyngraph.biconnectivity import Biconnectivity
from dyngraph_spec.graph import Graph, Multigraph, components, ordered, reach
from dyngraph_spec.invariants import InvariantViolation
from dyngraph_spec.problems import Answer, Query
from dyngraph_spec.problems.connectivity import is_path, is_spanning_forest

_MOST_UPDATES_TO_CONFIRM = 400


class EngineAtFault(RuntimeError):
    """The spec sides with the port, or a certificate refutes the engine that was judging it."""

    def __init__(self, case: Case, violation: InvariantViolation | None = None) -> None:
        verdict = "the port is right" if violation is None else "the port cannot be judged,"
        reason = "" if violation is None else f": {violation}"
        super().__init__(
            f"{verdict} and dyngraph's own engine is wrong on this trace{reason}. Please report "
            f"it; with at most {SMALL} nodes only the spec judges.\n{format_trace_file([case])}"
        )


class SpecOracle:
    """Follows a case on the spec's graph."""

    def __init__(self, case: Case) -> None:
        self.graph: Graph[Any] = case.problem.graph_type.of(nodes=range(case.n))
        self._options = dict(case.options)

    def update(self, step: Step) -> None:
        """Carry out an update."""
        self.graph = after(self.graph, step)

    def answer(self, query: Query, nodes: tuple[int, ...]) -> Answer:
        """A right answer."""
        return query.answer(self.graph, nodes, **self._options)

    def accepts(self, query: Query, nodes: tuple[int, ...], answer: Answer) -> bool:
        """Whether `answer` is right."""
        return query.accepts(self.graph, nodes, answer, **self._options)


class EngineOracle:
    """Follows a case on the library. A witness other than the library's own is checked."""

    def __init__(self, case: Case) -> None:
        def load(edges: list[Any], nodes: range, **options: Any) -> Any:
            return case.problem.graph_class(edges, nodes=nodes, seed=0, **options)

        self._case = case
        self._updates: list[Step] = []
        self._run = Run(case.problem, case.n, load, checked=False, options=case.options)

    def update(self, step: Step) -> None:
        """Carry out an update."""
        self._updates.append(step)
        self._run.do(step)

    def answer(self, query: Query, nodes: tuple[int, ...]) -> Answer:
        """A right answer."""
        return self._run.do(Step(query.name, nodes))

    def accepts(self, query: Query, nodes: tuple[int, ...], answer: Answer) -> bool:
        """Whether `answer` is right. Before a "no", the engine is certified.

        The spec confirms it too, wherever it can afford to.
        """
        if self._engine_accepts(query, nodes, answer):
            return True
        if len(self._updates) <= _MOST_UPDATES_TO_CONFIRM:
            spec = SpecOracle(self._case)
            for step in self._updates:
                spec.update(step)
            if spec.accepts(query, nodes, answer):
                asked = Step(query.name, nodes, format_answer(answer, query.gives))
                raise EngineAtFault(self._case._replace(steps=(*self._updates, asked)))
        self._certify(query, nodes, answer)
        return False

    def _certify(self, query: Query, nodes: tuple[int, ...], answer: Answer) -> None:
        graph: Any = self._run.graph
        try:
            graph.certify()
            if self._case.problem.graph_type.directed:
                for pair in _pairs_in_dispute(query, nodes, answer, self.answer(query, nodes)):
                    if all(v in graph for v in pair):
                        graph.certify(*pair)
        except InvariantViolation as violation:
            steps = (*self._updates, Step(query.name, nodes))
            raise EngineAtFault(self._case._replace(steps=steps), violation) from violation

    def _engine_accepts(self, query: Query, nodes: tuple[int, ...], answer: Answer) -> bool:
        right = self.answer(query, nodes)
        if answer == right or query.checker is None:
            return answer == right
        # Whether a witness exists is unique, except that one maximum matching may miss a node.
        if None in (answer, right) and query.name != "mate":
            return False
        if checker := _QUICK_CHECKERS.get((self._case.problem.name, query.name)):
            return checker(self._run.graph, *nodes, answer)
        return query.accepts(self._run.truth, nodes, answer, **dict(self._case.options))


def _pairs_in_dispute(
    query: Query, nodes: tuple[int, ...], answer: Any, right: Any
) -> list[tuple[int, ...]]:
    """The certificate of a whole directed graph does not say which nodes reach which."""
    if query.name in ("descendants", "ancestors"):
        others = sorted(set(answer or ()) ^ set(right))[:1]
        pairs: list[tuple[int, ...]] = [(nodes[0], other) for other in others]
        return pairs if query.name == "descendants" else [pair[::-1] for pair in pairs]
    return [nodes] if len(nodes) == 2 else []


def oracle_for(case: Case) -> SpecOracle | EngineOracle:
    """An oracle at the start of `case`."""
    return SpecOracle(case) if case.n <= SMALL else EngineOracle(case)


def _is_separating_bridge(graph: Any, u: int, v: int, edge: tuple[int, int]) -> bool:
    return graph.has_edge(*edge) and v not in reach(
        Multigraph.of(graph.edges()).without_edge(*edge).edges, u
    )


def _is_separating_node(graph: Any, u: int, v: int, node: int) -> bool:
    return node not in (u, v) and v not in reach((e for e in graph.edges() if node not in e), u)


def _is_block(graph: Any, u: int, v: int, nodes: tuple[int, ...]) -> bool:
    others = [w for w in nodes if w != u and w in graph]
    return u == v and bool(others) and sorted(graph.block(u, others[0]) or ()) == list(nodes)


def _is_minimum_forest(graph: Any, edges: tuple[tuple[int, int], ...]) -> bool:
    lightest = {ordered(u, v): w for u, v, w in sorted(graph.edges(), key=lambda e: -e[2])}
    return is_spanning_forest(Multigraph.of(lightest, graph), edges) and sorted(
        lightest[edge] for edge in edges
    ) == sorted(weight for _, _, weight in graph.spanning_forest())


def _is_forest_path(graph: Any, u: int, v: int, nodes: tuple[int, ...]) -> bool:
    """Kruskal's algorithm must take all its edges, if they come first among their equals."""
    if not is_path(Multigraph.of(edge[:2] for edge in graph.edges()), u, v, nodes):
        return False
    own = {ordered(a, b) for a, b in pairwise(nodes)}
    edges = sorted((w, ordered(a, b) not in own, ordered(a, b)) for a, b, w in graph.edges())
    forest = kruskal([(*ends, rank) for rank, (_, _, ends) in enumerate(edges)])
    return own <= {edges[rank][2] for rank in forest}


def _is_bottleneck(graph: Any, u: int, v: int, edge: tuple[int, int]) -> bool:
    """With the lighter edges contracted, it must share a block with a new edge from u to v."""
    edges, limit = graph.edges(), graph.bottleneck(u, v)[2]
    if not any(ordered(a, b) == edge and w == limit for a, b, w in edges):
        return False
    parts = components(((a, b) for a, b, w in edges if w < limit), graph)
    part = {x: at for at, nodes in enumerate(parts) for x in nodes}
    tied = [(part[a], part[b]) for a, b, w in edges if w == limit]
    block = Biconnectivity([*tied, (part[u], part[v])]).block(part[u], part[v]) or ()
    return len({part[end] for end in edge}.intersection(block)) == 2


def _is_maximum_matching(graph: Any, edges: tuple[tuple[int, int], ...]) -> bool:
    ends = {end for edge in edges for end in edge}
    present = all(graph.has_edge(*edge) for edge in edges)
    return present and len(ends) == 2 * len(edges) == 2 * graph.matching_size()


def _is_mate(graph: Any, v: int, mate: int | None) -> bool:
    if mate is None:
        return v in graph.gallai_edmonds().even
    if mate == v or not graph.has_edge(v, mate):
        return False
    rest = type(graph)(edge for edge in graph.edges() if v not in edge and mate not in edge)
    return bool(rest.matching_size() == graph.matching_size() - 1)


# The spec's other checkers take about linear time once a witness is known to exist.
_QUICK_CHECKERS: dict[tuple[str, str], Callable[..., bool]] = {
    ("two-edge", "separating_bridge"): _is_separating_bridge,
    ("biconnectivity", "separating_node"): _is_separating_node,
    ("biconnectivity", "block"): _is_block,
    ("msf", "spanning_forest"): _is_minimum_forest,
    ("msf", "path"): _is_forest_path,
    ("msf", "bottleneck"): _is_bottleneck,
    ("matching", "matching"): _is_maximum_matching,
    ("matching", "mate"): _is_mate,
}
