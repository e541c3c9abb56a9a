"""What the quick engine of k-connectivity knows of small cuts, which have under k parts."""

from collections import Counter
from dataclasses import dataclass

from dyngraph_spec.flows import small_cut_side
from dyngraph_spec.graph import Edge, ordered
from dyngraph_spec.invariants import invariant

_SOURCE = "dyngraph's adaptive engines"


@dataclass(frozen=True)
class LowDegrees:
    """A multigraph, each vertex's degree, and the vertices listed as low."""

    k: int
    edges: tuple[Edge, ...]
    degrees: tuple[int, ...]
    low: frozenset[int]


@dataclass(frozen=True)
class Doubted:
    """A multigraph whose edges have u < v, those relied on, and what is left to check."""

    k: int
    cuts_vertices: bool
    edges: tuple[Edge, ...]
    relied_on: tuple[Edge, ...]
    doubts: tuple[Edge, ...]
    settled: frozenset[int]
    pending: frozenset[int]


@dataclass(frozen=True)
class RememberedCut:
    """A side of a cut, the vertices of the cut, and the edges that pass them, with their copies.

    No small cut separates the ends of `copies` parallel edges.
    """

    copies: int
    edges: tuple[Edge, ...]
    inside: frozenset[int]
    border: frozenset[int]
    crossing: frozenset[tuple[Edge, int]]
    is_small: bool


def _ends(edges: tuple[Edge, ...]) -> set[int]:
    return {v for edge in edges for v in edge}


@invariant(_SOURCE)
def low_vertices_are_listed(state: LowDegrees) -> bool:
    """Each vertex knows its degree, and is listed as low if that is above zero and below k."""
    degree = Counter(v for edge in state.edges for v in edge)
    return state.degrees == tuple(degree[v] for v in range(len(state.degrees))) and state.low == {
        v for v in degree if degree[v] < state.k
    }


@invariant(_SOURCE)
def only_what_is_there_is_trusted(state: Doubted) -> bool:
    """The edges relied on are in the graph, and every settled vertex has an edge."""
    return Counter(state.relied_on) <= Counter(state.edges) and state.settled <= _ends(state.edges)


@invariant(_SOURCE)
def no_small_cut_parts_the_settled(state: Doubted) -> bool:
    """The edges relied on, with the doubts, have no small cut between two settled vertices."""
    edges = [*state.relied_on, *state.doubts]
    arcs = [*edges, *((v, u) for u, v in edges)]
    settled = sorted(state.settled)
    if not state.cuts_vertices:
        return all(small_cut_side(arcs, settled[0], v, state.k) is None for v in settled[1:])
    # A vertex v becomes an arc from 2v to 2v + 1. A small cut misses one of the first k.
    split = [(2 * v, 2 * v + 1) for v in _ends(tuple(edges))]
    split += [(2 * u + 1, 2 * v) for u, v in arcs]
    return all(
        (u, v) in arcs or small_cut_side(split, 2 * u + 1, 2 * v, state.k) is None
        for at, u in enumerate(settled[: state.k])
        for v in settled[at + 1 :]
    )


@invariant(_SOURCE)
def all_that_is_unchecked_is_pending(state: Doubted) -> bool:
    """An end of each doubt is pending; once any vertex is settled, so is each other with edges."""
    return all(u in state.pending or v in state.pending for u, v in state.doubts) and (
        not state.settled or _ends(state.edges) <= state.settled | state.pending
    )


@invariant(_SOURCE)
def last_cut_knows_what_crosses_it(state: RememberedCut) -> bool:
    """The cut lists the edges between its sides, and is small if few join two sides with edges."""
    outside = _ends(state.edges) - state.inside - state.border
    crossing = Counter(
        ordered(u, v) for u, v in state.edges if {u, v} & state.inside and {u, v} & outside
    )
    has_two_sides = bool(outside and state.inside & _ends(state.edges))
    return state.crossing == {
        (edge, min(copies, state.copies)) for edge, copies in crossing.items()
    } and state.is_small == (has_two_sides and crossing.total() < state.copies)
