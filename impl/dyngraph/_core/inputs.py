"""The edges and numbers that a user passes in: read rightly, or refused by name."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from math import isfinite
from numbers import Integral, Rational, Real
from typing import Any, Protocol, TypeVar

from dyngraph._core.errors import InputError
from dyngraph._engines.interface import Weight

_Node = TypeVar("_Node", covariant=True)


# From an `Iterable[tuple[N, N]]` of literals, pyright would infer just those values as the type N.
class Edges(Protocol[_Node]):
    """Any iterable of pairs of nodes."""

    def __iter__(self) -> Iterator[tuple[_Node, _Node]]: ...


class WeightedEdges(Protocol[_Node]):
    """Any iterable of two nodes and a weight."""

    def __iter__(self) -> Iterator[tuple[_Node, _Node, float]]: ...


def refuse_misleading(edges: Iterable[Any], class_name: str) -> None:
    """Refuse a collection whose items may look like edges, and are something else."""
    kind = type(edges)
    if hasattr(edges, "is_directed"):
        raise TypeError(f"use {class_name}.from_networkx to load a networkx graph")
    if hasattr(edges, "itertuples"):
        raise InputError(
            "a DataFrame gives its column names, not its rows; "
            "pass frame[[source, target]].itertuples(index=False)"
        )
    if kind.__module__.startswith("networkx."):
        if kind.__name__.endswith("MultiEdgeView") or getattr(edges, "keys", None) is True:
            raise InputError(
                "this view of a networkx multigraph ends each edge with its key, which is no "
                "weight; pass graph.edges(), or graph.edges(data='weight') for weighted edges"
            )
        if kind.__name__.startswith("Node"):
            raise InputError("this is a view of a networkx graph's nodes; pass graph.edges()")
    if isinstance(edges, Mapping) and any(_lists_nodes(*item) for item in edges.items()):
        raise InputError(
            "this looks like a dict of neighbour lists, whose keys are nodes and not edges; pass "
            "[(u, v) for u in d for v in d[u]], or list(d) if the keys are the edges"
        )


def _lists_nodes(key: object, value: object) -> bool:
    """A dict from edges to their weights or attributes has no value with items like its keys."""
    if isinstance(value, str | bytes) or not isinstance(value, Collection):
        return False
    if not isinstance(key, Collection) or isinstance(key, str | bytes):
        return True
    return any(type(item) in (type(key), list) and len(item) == len(key) for item in value)


def as_tuple(edge: Any, ordered: bool) -> tuple[Any, ...] | None:
    """The items of an edge, or None if it has none. A set will do unless they are `ordered`."""
    if type(edge) is tuple:
        return edge
    if isinstance(edge, Mapping):
        raise InputError(
            f"an edge is a tuple, not a dict such as {edge!r}, whose keys would be read as nodes; "
            "pass its values, as in (edge['source'], edge['target'])"
        )
    if ordered and isinstance(edge, set | frozenset):
        raise InputError(f"an edge of this class has an order, and the set {edge!r} has none")
    # A two-letter string would unpack, and be misread as an edge.
    if isinstance(edge, str | bytes):
        return None
    try:
        return tuple(edge)
    except TypeError:
        return None


def plain_number(number: object, what: str) -> Weight:
    """`number` as a built-in int or float, which NumPy's, for one, are not."""
    # A Fraction is refused, since a float would round it.
    if isinstance(number, float) or (isinstance(number, Real) and not isinstance(number, Rational)):
        if not isfinite(number):
            raise InputError(f"{what} must be finite, not {number!r}")
        return float(number)
    if isinstance(number, Integral) and not isinstance(number, bool):
        return int(number)
    raise TypeError(f"{what} must be an int or a float, not {number!r}")
