"""An order of the vertices that every arc follows, but for those that wait to be fitted in."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from dyngraph_spec.graph import Edge
from dyngraph_spec.invariants import invariant
from dyngraph_spec.problems.reachability import is_ring

_SOURCE = "dyngraph's topological order"


@dataclass(frozen=True)
class LabelledOrder:
    """`label` is indexed by vertex. `cycle` is empty unless one is known."""

    arcs: frozenset[Edge]
    order: tuple[int, ...]
    label: Mapping[int, int]
    waiting: frozenset[Edge]
    cycle: tuple[Edge, ...]


@invariant(_SOURCE)
def order_lists_each_vertex_once(state: LabelledOrder) -> bool:
    """The order has every vertex, the ends of the arcs among them, and none twice."""
    ends = {end for arc in state.arcs for end in arc}
    return sorted(state.order) == sorted(state.label) and ends <= set(state.order)


@invariant(_SOURCE)
def labels_rise_along_the_order(state: LabelledOrder) -> bool:
    """Of two vertices, the earlier has the lower label."""
    return all(state.label[u] < state.label[v] for u, v in pairwise(state.order))


@invariant(_SOURCE)
def arcs_lead_forward_or_wait(state: LabelledOrder) -> bool:
    """Only arcs of the graph wait, and every other arc leads to a higher label."""
    return state.waiting <= state.arcs and all(
        state.label[tail] < state.label[head] for tail, head in state.arcs - state.waiting
    )


@invariant(_SOURCE)
def known_cycle_is_in_the_graph(state: LabelledOrder) -> bool:
    """The cycle that is kept as a witness, if any, is a cycle of the graph."""
    return not state.cycle or (is_ring(state.cycle) and set(state.cycle) <= state.arcs)
