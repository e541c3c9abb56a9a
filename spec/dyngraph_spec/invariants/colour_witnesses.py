"""A colouring that may have clashes, and an odd cycle that may have lost edges.

An edge clashes if its ends have one colour. By these laws a graph is not bipartite if the cycle is
whole. It is bipartite if no edge is a suspect, or if a cycle with anchors has lost an edge.
"""

from dataclasses import dataclass
from itertools import pairwise

from dyngraph_spec.graph import Edge, ordered
from dyngraph_spec.invariants import invariant

_SOURCE = "dyngraph's adaptive engines"


@dataclass(frozen=True)
class ColourWitnesses:
    """A simple graph whose edges have u < v. There are `anchors` while the cycle is alone."""

    edges: frozenset[Edge]
    colours: tuple[int, ...]
    suspects: frozenset[Edge]
    cycle: tuple[int, ...]
    missing: int
    anchors: tuple[int, ...] | None

    def clashes(self) -> set[Edge]:
        """The edges whose ends have one colour."""
        return {(u, v) for u, v in self.edges if self.colours[u] == self.colours[v]}

    def cycle_edges(self) -> set[Edge]:
        """Whether or not the graph has them."""
        return {ordered(u, v) for u, v in pairwise(self.cycle + self.cycle[:1])}


@invariant(_SOURCE)
def every_clash_is_a_suspect(state: ColourWitnesses) -> bool:
    """The colours are 0 and 1, and every edge whose ends have one colour is a suspect."""
    return set(state.colours) <= {0, 1} and state.clashes() <= state.suspects


@invariant(_SOURCE)
def kept_cycle_is_odd(state: ColourWitnesses) -> bool:
    """The cycle, if there is one, has an odd number of vertices, at least three, and none twice."""
    length = len(state.cycle)
    return length == 0 or (length % 2 == 1 and len(set(state.cycle)) == length > 1)


@invariant(_SOURCE)
def missing_edges_are_counted(state: ColourWitnesses) -> bool:
    """The count of missing edges is the number of the cycle's edges that the graph lacks."""
    return state.missing == len(state.cycle_edges() - state.edges)


@invariant(_SOURCE)
def anchors_rule_out_other_odd_cycles(state: ColourWitnesses) -> bool:
    """A vertex of the cycle anchors itself, and an edge off it has two colours and one anchor."""
    anchors, others = state.anchors, state.edges - state.cycle_edges()
    return anchors is None or (
        all(anchors[v] == v for v in state.cycle)
        and all(anchors[u] == anchors[v] for u, v in others)
        and others.isdisjoint(state.clashes())
    )
