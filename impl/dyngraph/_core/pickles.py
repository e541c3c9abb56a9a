"""Pickles hold nodes and edges rather than internals, so that any later release can load them.

Format 2 is format 1 with `simple`. Only a simple graph is written so, since a release that does not
know the option must refuse it.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

VERSIONS = (1, 2)

State = dict[str, Any]


class _Nan:
    """A NaN node on its way through a pickle or a copy.

    A NaN equals only itself, and pickle makes a new float for each mention of one. It makes one
    float for every mention of this object.
    """

    def __init__(self, node: float) -> None:
        self.node = node

    def __reduce__(self) -> tuple[type[float], tuple[str]]:
        return float, ("nan",)

    def __deepcopy__(self, memo: object) -> float:
        return self.node


def written(state: State) -> State:
    """What `__getstate__` returns for a graph's state."""
    boxes = {id(node): _Nan(node) for node in state["nodes"] if _is_nan(node)}
    state = {"version": 2 if state["simple"] else 1, **state}
    if not state["simple"]:
        del state["simple"]
    return _renamed(state, lambda node: boxes.get(id(node), node)) if boxes else state


def read(state: State) -> State:
    """The graph's state from what `__setstate__` is given."""
    if state["version"] not in VERSIONS:
        raise ValueError(
            f"this pickle has format {state['version']}, and this release of dyngraph reads "
            f"formats up to {VERSIONS[-1]}: upgrade dyngraph"
        )
    if any(type(node) is _Nan for node in state["nodes"]):
        return _renamed(state, lambda node: node.node if type(node) is _Nan else node)
    # Release 0.1.0 wrote NaN nodes as plain floats.
    nans = [node for node in state["nodes"] if _is_nan(node)]
    if len(nans) == 1:
        return _renamed(state, lambda node: nans[0] if _is_nan(node) else node)
    known = set(map(id, nans))
    ends = (end for edge in state["edges"] for end in edge[:2])
    if nans and any(_is_nan(end) and id(end) not in known for end in ends):
        warnings.warn(
            f"this pickle does not say which of its {len(nans)} NaN nodes has which edge; "
            "each such end becomes a further node",
            stacklevel=3,
        )
    return state


def _is_nan(node: object) -> bool:
    return type(node) is float and node != node


def _renamed(state: State, name: Callable[[Any], Any]) -> State:
    return state | {
        "nodes": [name(node) for node in state["nodes"]],
        "edges": [(name(u), name(v), *weight) for u, v, *weight in state["edges"]],
        "values": {name(node): value for node, value in state.get("values", {}).items()},
    }
