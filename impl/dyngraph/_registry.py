"""The problems, their queries and their engines: what drives the commands, machines and docs."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from dyngraph._core.base import GraphBase
from dyngraph._core.errors import InputError, quoted
from dyngraph._engines.interface import EngineEntry
from dyngraph.biconnectivity import Biconnectivity
from dyngraph.bipartiteness import Bipartiteness
from dyngraph.connectivity import Connectivity
from dyngraph.k_edge import KEdgeConnectivity
from dyngraph.k_vertex import KVertexConnectivity
from dyngraph.matching import MaximumMatching
from dyngraph.msf import MinimumSpanningForest
from dyngraph.reachability import Reachability
from dyngraph.two_edge import TwoEdgeConnectivity
from dyngraph_spec.graph import Graph
from dyngraph_spec.problems import Query, common


@dataclass(frozen=True)
class ProblemEntry:
    """A problem, known by the public class that names its spec and lists its engines."""

    graph_class: type[GraphBase[Any, Any]]

    @property
    def name(self) -> str:
        """The problem's word in traces and commands."""
        return self.graph_class._problem.name

    @property
    def queries(self) -> tuple[Query, ...]:
        """The queries that are the problem's own."""
        return self.graph_class._problem.queries

    @property
    def further(self) -> tuple[Query, ...]:
        """Those of its own that a port need not know of."""
        return self.graph_class._problem.further

    @property
    def graph_type(self) -> type[Graph[Any]]:
        """The spec's kind of graph for it, which says whether it is directed or weighted."""
        return self.graph_class._problem.graph

    @property
    def options(self) -> tuple[str, ...]:
        """The names of the whole numbers that a graph must be given, such as k."""
        return self.graph_class._problem.options

    @cached_property
    def query_named(self) -> dict[str, Query]:
        """Its own queries and those that every problem has."""
        every = (*self.queries, *common.QUERIES, *self.further, *common.FURTHER)
        return {query.name: query for query in every}

    @property
    def engines(self) -> tuple[EngineEntry[Any], ...]:
        """One entry for each algorithm but `auto`."""
        return self.graph_class._engines

    def engine(self, algorithm: str) -> EngineEntry[Any]:
        """The entry that `algorithm` selects."""
        try:
            return self.graph_class._entry_for(algorithm)
        except ValueError as error:
            raise InputError(str(error)) from None


_CLASSES: tuple[type[GraphBase[Any, Any]], ...] = (
    Connectivity,
    TwoEdgeConnectivity,
    Biconnectivity,
    MinimumSpanningForest,
    Bipartiteness,
    KEdgeConnectivity,
    KVertexConnectivity,
    MaximumMatching,
    Reachability,
)
PROBLEMS = {entry.name: entry for entry in map(ProblemEntry, _CLASSES)}


def problem_named(name: str) -> ProblemEntry:
    """The entry of a problem, or an error that lists the problems."""
    if name not in PROBLEMS:
        raise InputError(f"unknown problem {quoted(name)}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[name]
