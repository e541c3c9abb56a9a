"""Hold an engine to one that runs another algorithm, where the spec would be too slow."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from dyngraph._registry import ProblemEntry
from dyngraph._traces.run import Load, WrongAnswer
from dyngraph._traces.trace import AnyEdge, Options, Step
from dyngraph._workloads.walks import Call
from dyngraph_spec.invariants import InvariantViolation

_Methods = tuple[Callable[..., object], Callable[..., object]]

_QUICK = "adaptive"
FALLBACKS = {
    "connectivity": "hdt",
    "two-edge": "hdt",
    "biconnectivity": "hdt",
    "msf": "hdt",
    "bipartiteness": "double-cover",
    "k-edge": "forests",
    "k-vertex": "scan-first",
    "matching": "blossom",
}


class _Searching:
    """Reachability by networkx's search from both ends."""

    def __init__(self, edges: list[AnyEdge], nodes: Iterable[int]) -> None:
        import networkx

        self._graph: Any = networkx.empty_graph(nodes, networkx.MultiDiGraph)
        self._graph.add_edges_from(edges)
        self.remove_edge, self.remove_node = self._graph.remove_edge, self._graph.remove_node
        self.add_node = self._graph.add_node
        self.reachable = partial(networkx.has_path, self._graph)

    def add_edge(self, u: int, v: int) -> None:
        self._graph.add_edge(u, v)


def judge_of(problem: ProblemEntry, graph: Any) -> str:
    """A quick engine and a paper's judge each other, so this changes when `adaptive` switches."""
    subject = graph._entry.name
    if subject == _QUICK and graph._engine.is_quick():
        return FALLBACKS[problem.name]
    if problem.name == "connectivity":
        return _QUICK if subject in ("structural", "thorup") else "structural"
    if problem.name == "reachability":
        return "networkx" if subject == "pivot" else "pivot"
    return "quick"


class JudgedRun:
    """One case in progress, like `Run`. Its `check` is `certify()`.

    A Monte Carlo engine's unlucky "no" is counted in `excused`.
    """

    def __init__(self, problem: ProblemEntry, n: int, load: Load, options: Options) -> None:
        self.excused = 0
        self.graph: Any = None
        self._problem, self._n, self._load, self._options = problem, n, load, dict(options)
        self._opening: list[AnyEdge] = []
        self._judge: Any = None
        self._judge_name = ""
        self._methods: dict[str, _Methods] = {}

    def load(self, edges: list[AnyEdge]) -> None:
        """Load both engines in bulk."""
        self.graph = self._load(edges, range(self._n), **self._options)
        self._appoint(judge_of(self._problem, self.graph), edges, range(self._n))

    def do(self, step: Step) -> None:
        """Carry out a step of a trace."""
        if self.graph is None:
            if step.word == "add_edge":
                self._opening.append(step.arguments)
                return
            self.load(self._opening)
        if step.word == "check":
            self.graph.certify()
        else:
            self.call([(step.word, step.arguments)])

    def call(self, calls: list[Call]) -> None:
        """Make each call on both engines."""
        methods = self._methods
        for word, arguments in calls:
            mine, theirs = methods.get(word) or self._bind(word)
            got = mine(*arguments)
            try:
                wanted = theirs(*arguments)
            except MemoryError:
                raise
            except Exception as error:
                raise RuntimeError(f"the judge, {self._judge_name}, raised {error!r}") from error
            if got is not wanted and (got != wanted or type(got) is not type(wanted)):
                self._disagree(word, arguments, got, wanted)
        if (name := judge_of(self._problem, self.graph)) != self._judge_name:
            self._appoint(name, self._judge.edges(), self._judge.nodes())

    def _bind(self, word: str) -> _Methods:
        self._methods[word] = getattr(self.graph, word), getattr(self._judge, word)
        return self._methods[word]

    def _appoint(self, name: str, edges: list[AnyEdge], nodes: Iterable[int]) -> None:
        self._judge_name, self._methods = name, {}
        if name == "networkx":
            self._judge = _Searching(edges, nodes)
            return
        algorithm = _QUICK if name == "quick" else name
        graph_class: Any = self._problem.graph_class
        self._judge = graph_class(edges, nodes=nodes, algorithm=algorithm, seed=0, **self._options)
        if name == "quick":
            self._judge._engine.stay_quick()

    def _disagree(self, word: str, nodes: tuple[int, ...], got: object, wanted: object) -> None:
        graph, unlucky = self.graph, self.graph._entry.unlucky
        vertices = tuple(map(graph._graph_store.labels.vertex, nodes))
        if unlucky and got is False and unlucky(graph._engine, word, vertices):
            self.excused += 1
            return
        judge = "the quick engine" if self._judge_name == "quick" else self._judge_name
        message = f"the answer is {got!r}, but {judge} says {wanted!r}"
        try:
            if self._judge_name != "networkx":
                self._judge.certify(*nodes if word == "reachable" else ())
        except InvariantViolation as violation:
            message += f"; yet that judge is at fault, since {violation}"
        raise WrongAnswer(message)
