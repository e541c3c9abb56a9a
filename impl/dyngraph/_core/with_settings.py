"""The constructors that two public classes share, since they take the same settings."""

from __future__ import annotations

from collections.abc import Iterable

from dyngraph._core.components import WithComponents
from dyngraph._core.errors import optional_whole_number
from dyngraph._core.graph import DynamicGraph
from dyngraph._core.inputs import Edges
from dyngraph._core.variables import N, PlainE


class GraphWithK(DynamicGraph[N, PlainE]):
    """A graph whose problem has the option `k`."""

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
