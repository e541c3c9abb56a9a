"""Each query by its definition, with a checker where several answers are right."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from inspect import getfullargspec
from typing import Any

from dyngraph_spec.graph import Graph, Multigraph, Weight, WeightedMultigraph, ordered

Answer = bool | Weight | tuple[int, ...] | tuple[tuple[int, ...], ...] | None


class Takes(Enum):
    """What a query is asked about."""

    NOTHING = "no nodes"
    NODE = "one node"
    PAIR = "two nodes"
    EDGE = "the two ends of an edge"

    @property
    def count(self) -> int:
        """The number of nodes that the query is given."""
        return {Takes.NOTHING: 0, Takes.NODE: 1}.get(self, 2)


class Gives(Enum):
    """The kind of a query's answer. A witness that does not exist is None."""

    BOOLEAN = "true or false"
    NUMBER = "a number"
    NODE = "a node"
    NODE_SET = "nodes in any order"
    NODE_LIST = "nodes in order"
    EDGE = "an edge u-v"
    EDGE_SET = "edges u-v in any order"
    WEIGHT = "a number, which may be signed or decimal"
    WEIGHTED_EDGE_SET = "edges u-v in any order, without their weights"
    COLORING = "the nodes of colour 1"
    THREE_NODE_SETS = "three lists of nodes, split by |"
    NODE_SETS = "lists of nodes in any order, split by |"
    WEIGHTED_EDGE = "an edge u-v, without its weight"
    EDGE_LIST = "edges u-v in order"

    def canonical(self, answer: Any) -> Answer:
        """One spelling for answers that mean the same. Repeats stay, to be faulted.

        A coloring becomes its nodes of colour 1. A weighted edge becomes its ends, which stand
        for the lightest edge between them.
        """
        if answer is None:
            return None
        match self:
            case Gives.NODE_SET | Gives.EDGE:
                return tuple(sorted(answer))
            case Gives.NODE_LIST:
                return tuple(answer)
            case Gives.EDGE_LIST:
                return tuple((u, v) for u, v in answer)
            case Gives.EDGE_SET:
                return tuple(sorted(ordered(u, v) for u, v in answer))
            case Gives.WEIGHTED_EDGE_SET:
                return tuple(sorted(ordered(u, v) for u, v, _ in answer))
            case Gives.COLORING:
                return tuple(sorted(v for v, colour in answer.items() if colour == 1))
            case Gives.THREE_NODE_SETS:
                return tuple(tuple(sorted(nodes)) for nodes in answer)
            case Gives.NODE_SETS:
                return tuple(sorted(tuple(sorted(nodes)) for nodes in answer))
            case Gives.WEIGHTED_EDGE:
                u, v, _ = answer
                return ordered(u, v)
        scalar: Answer = answer
        return scalar

    def loses_nothing(self, graph: Graph[Any], answer: Any) -> bool:
        """Whether what `canonical` leaves out of `answer` is what the graph implies."""
        if answer is None:
            return True
        if self is Gives.COLORING:
            return set(answer) == graph.nodes and set(answer.values()) <= {0, 1}
        if self is Gives.WEIGHTED_EDGE:
            return Gives.WEIGHTED_EDGE_SET.loses_nothing(graph, [answer])
        if self is Gives.WEIGHTED_EDGE_SET:
            assert isinstance(graph, WeightedMultigraph)
            return all(graph.has_edge(u, v) and w == graph.lightest(u, v) for u, v, w in answer)
        return True


@dataclass(frozen=True)
class Query:
    """A question about a graph.

    `definition(graph, *nodes)` is a right answer. Without a `checker` it is the only one;
    with one, `checker(graph, *nodes, answer)` says which canonical answers are right. Both are
    also given those of the problem's options that the definition names as keyword-only.
    """

    definition: Callable[..., object]
    takes: Takes
    gives: Gives
    checker: Callable[..., bool] | None = None

    @property
    def name(self) -> str:
        """The query's word in a trace, and its method in the library."""
        return self.definition.__name__

    def answer(self, graph: Graph[Any], nodes: tuple[int, ...], **options: int) -> Answer:
        """A right answer, in canonical form."""
        return self.gives.canonical(self.definition(graph, *nodes, **self._own(options)))

    def accepts(
        self, graph: Graph[Any], nodes: tuple[int, ...], answer: Answer, **options: int
    ) -> bool:
        """Whether this canonical `answer` is right."""
        if self.checker is None:
            return answer == self.answer(graph, nodes, **options)
        return self.checker(graph, *nodes, answer, **self._own(options))

    def is_understated(
        self, graph: Graph[Any], nodes: tuple[int, ...], answer: Answer, **options: int
    ) -> bool:
        """Whether `answer` errs only by saying "no": the one error of a one-sided algorithm.

        That is false for true, None for a witness, or only a part of a set of nodes.
        """
        right = self.answer(graph, nodes, **options)
        if self.gives is Gives.BOOLEAN:
            return right is True and answer is False
        if self.gives is Gives.NODE_SET and isinstance(answer, tuple) and isinstance(right, tuple):
            return len(set(answer)) == len(answer) and set(answer) < set(right)
        return self.checker is not None and answer is None and right is not None

    @cached_property
    def _option_names(self) -> list[str]:
        return getfullargspec(self.definition).kwonlyargs

    def _own(self, options: Mapping[str, int]) -> dict[str, int]:
        return {name: value for name, value in options.items() if name in self._option_names}


@dataclass(frozen=True)
class Problem:
    """A name, the queries that an algorithm for it must answer, and the kind of graph they concern.

    Each of `options` names a whole number, at least 1, that is fixed when a graph is made. The
    `further` queries follow from the others. The library answers them, and a port may.
    """

    name: str
    queries: tuple[Query, ...]
    graph: type[Graph[Any]] = Multigraph
    options: tuple[str, ...] = ()
    further: tuple[Query, ...] = ()
