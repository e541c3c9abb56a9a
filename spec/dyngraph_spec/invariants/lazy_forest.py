"""A matching and a blossom forest that is grown only as far as proves the matching maximum.

The first two laws are that proof. Once every free vertex has a tree and no tree is stale, the next
two show that the even, odd and other vertices are the Gallai-Edmonds decomposition.
"""

from dataclasses import dataclass, replace

from dyngraph_spec.graph import Edge
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.blossom_forest import (
    EVEN,
    ODD,
    OUT,
    BlossomForest,
    ForestVertex,
    even_vertices_can_be_freed,
    mates_form_a_matching,
    odd_vertices_prove_the_matching_maximum,
)

_SOURCE = "dyngraph's adaptive engines"


@dataclass(frozen=True)
class LazyForest:
    """Like a `BlossomForest`, but the trees of the `stale` roots may use deleted edges."""

    edges: frozenset[Edge]
    vertices: tuple[ForestVertex, ...]
    matched: tuple[Edge, ...]
    stale: frozenset[int]
    shared: frozenset[int]

    @property
    def forest(self) -> BlossomForest:
        """It has no marks."""
        return BlossomForest(self.edges, self.vertices, frozenset(), self.matched)

    def arcs_from_even_vertices(self) -> list[tuple[int, int]]:
        """Each edge, once from each even end."""
        even = self.forest.of_parity(EVEN)
        return [(a, b) for u, v in self.edges for a, b in ((u, v), (v, u)) if a in even]


@invariant(_SOURCE)
def lazy_mates_form_a_matching(state: LazyForest) -> bool:
    """The listed edges are edges of the graph, share no vertex, and are what the mates say."""
    return mates_form_a_matching(state.forest)


@invariant("the Tutte-Berge formula")
def closed_trees_prove_the_matching_maximum(state: LazyForest) -> bool:
    """With A the odd vertices, 2|M| = n + |A| - (odd components of G - A): no matching has more."""
    return odd_vertices_prove_the_matching_maximum(state.forest)


@invariant(_SOURCE)
def trees_can_grow_no_further(state: LazyForest) -> bool:
    """An edge at an even vertex leads to an odd vertex, or stays in its blossom."""
    at = state.vertices
    return all(
        at[v].parity == ODD or at[v].blossom == at[u].blossom
        for u, v in state.arcs_from_even_vertices()
    )


@invariant(_SOURCE)
def fresh_trees_can_free_their_even_vertices(state: LazyForest) -> bool:
    """Unless its tree is stale, an even vertex's path gives an equal matching that misses it."""
    fresh = tuple(
        at._replace(parity=OUT) if at.root in state.stale else at for at in state.vertices
    )
    return even_vertices_can_be_freed(replace(state.forest, vertices=fresh))


@invariant(_SOURCE)
def one_free_vertex_at_most_is_aside(state: LazyForest) -> bool:
    """All free vertices but one, at most, are in the forest."""
    return sum(at.mate is None and at.parity == OUT for at in state.vertices) <= 1


@invariant(_SOURCE)
def vertices_that_other_trees_reach_are_shared(state: LazyForest) -> bool:
    """A neighbour of an even vertex is in the same tree, or is known to be shared."""
    at = state.vertices
    return all(
        at[v].root == at[u].root or v in state.shared for u, v in state.arcs_from_even_vertices()
    )
