"""What every certificate has: the graph that it is about, and conditions."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from dyngraph_spec.graph import Edge

_Method = TypeVar("_Method", bound=Callable[..., bool])


def condition(method: _Method) -> _Method:
    """Mark a premise of the class's theorem. Each may assume those before it, and its bases'."""
    vars(method)["is_condition"] = True
    return method


@dataclass(frozen=True)
class Certificate:
    """A multigraph on the nodes 0..n-1. An edge is known by its place in `edges`."""

    n: int
    edges: list[Edge]

    @condition
    def edges_join_nodes(self) -> bool:
        """Both ends of every edge are nodes."""
        n = self.n
        return n >= 0 and all(0 <= u < n and 0 <= v < n for u, v in self.edges)
