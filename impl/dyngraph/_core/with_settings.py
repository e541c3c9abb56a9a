"""The constructors that two public classes share, since they take the same settings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from dyngraph._core.components import WithComponents
from dyngraph._core.errors import optional_whole_number
from dyngraph._core.graph import DynamicGraph
from dyngraph._core.inputs import Edges
from dyngraph._core.variables import N, PlainE
from dyngraph._engines.k_connectivity.interface import CutEngine


class GraphWithK(DynamicGraph[N, CutEngine]):
    """A graph whose problem has the option `k`, and asks for a cut of fewer than k parts."""

    __slots__ = ()

    def __init__(
        self,
        edges: Edges[N] = (),
        *,
        k: int,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
        simple: bool = False,
    ) -> None:
        """Load `edges` and any further `nodes` in bulk. `k` is a whole number, at least 1."""
        self._setup(edges, nodes, algorithm, seed, simple, k=k)

    def _engine_has_a_cut(self) -> bool:
        return self._has_isolated_node() or self._graph_store.ask(self._engine.has_cut)

    def _cut_of_the_engine(self) -> list[Any] | None:
        return [] if self._has_isolated_node() else self._graph_store.ask(self._engine.cut)

    def _has_isolated_node(self) -> bool:
        """Such a node needs no cut, and the engine looks only at the vertices that have edges."""
        return len(self) != self._graph_store.ask(self._engine.vertices_with_edges)


class SampledGraph(DynamicGraph[N, PlainE], WithComponents[N, PlainE]):
    """A graph whose engines include Henzinger and King's, which sample edges."""

    __slots__ = ()

    def __init__(
        self,
        edges: Edges[N] = (),
        *,
        nodes: Iterable[N] = (),
        algorithm: str = "auto",
        seed: int | None = None,
        simple: bool = False,
        samples: int | None = None,
        sparsity: int | None = None,
    ) -> None:
        """Load `edges` and any further `nodes` in bulk.

        `algorithm` is one of `algorithms`. `seed` fixes the run of a randomized algorithm.
        `samples` and `sparsity` replace constants of the randomized Henzinger-King algorithms, and
        change their speed but no answer.
        """
        samples = optional_whole_number("samples", samples, 1)
        sparsity = optional_whole_number("sparsity", sparsity, 1)
        self._setup(edges, nodes, algorithm, seed, simple, samples=samples, sparsity=sparsity)
