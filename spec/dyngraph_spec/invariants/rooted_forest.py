"""A spanning forest of parent pointers, the cycles counted on it, and its budget of work."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from dyngraph_spec.forest import Forest
from dyngraph_spec.graph import Edge, components, is_forest, ordered
from dyngraph_spec.invariants import invariant

_SOURCE = "dyngraph's adaptive engines"


@dataclass(frozen=True)
class Budget:
    """A graph's size, and the quick engine's work and allowance unless it has been replaced."""

    n: int
    m: int
    spent: tuple[int, int] | None


@dataclass(frozen=True)
class RootedForest:
    """A multigraph whose edges have u < v, and each vertex's parent and subtree size."""

    edges: tuple[Edge, ...]
    parents: tuple[int | None, ...]
    sizes: tuple[int, ...]

    @property
    def tree(self) -> list[Edge]:
        """The edge above each vertex that has one."""
        return [ordered(v, parent) for v, parent in enumerate(self.parents) if parent is not None]

    @cached_property
    def cycles(self) -> list[tuple[int, ...]]:
        """The tree path between the ends of each other edge."""
        forest = Forest(self.tree)
        return [forest.path(*e) for e in (Counter(self.edges) - Counter(self.tree)).elements()]


@dataclass(frozen=True)
class CoverCounts:
    """For each vertex, a count for the edge above it. For ports: no engine here keeps these."""

    forest: RootedForest
    covers: tuple[int, ...]


@dataclass(frozen=True)
class TripleCounts:
    """Likewise, a count for the two edges above each vertex; and (x, z, count) for siblings."""

    forest: RootedForest
    ups: tuple[int, ...]
    sides: frozenset[tuple[int, int, int]]


@invariant(_SOURCE)
def quick_engine_keeps_its_budget(state: Budget) -> bool:
    """The quick engine is past its allowance by at most one query, which takes linear work."""
    return state.spent is None or state.spent[0] <= state.spent[1] + 16 * (state.n + state.m)


@invariant(_SOURCE)
def parents_span_the_graph(state: RootedForest) -> bool:
    """The edges to the parents are edges of the graph, have no cycle, and have its components."""
    return (
        set(state.tree) <= set(state.edges)
        and is_forest(state.tree)
        and components(state.tree) == components(state.edges)
    )


@invariant(_SOURCE)
def sizes_count_the_subtrees(state: RootedForest) -> bool:
    """A vertex's size is one more than the sum of its children's."""
    below: Counter[int | None] = Counter()
    for parent, size in zip(state.parents, state.sizes, strict=True):
        below[parent] += size
    return all(size == 1 + below[v] for v, size in enumerate(state.sizes))


@invariant(_SOURCE)
def edges_count_their_cycles(state: CoverCounts) -> bool:
    """A tree edge counts the non-tree edges whose tree path holds it."""
    parents = state.forest.parents
    pairs = (pair for cycle in state.forest.cycles for pair in pairwise(cycle))
    counts = Counter(x if parents[x] == y else y for x, y in pairs)
    return state.covers == tuple(counts[v] for v in range(len(parents)))


@invariant(_SOURCE)
def triples_count_their_cycles(state: TripleCounts) -> bool:
    """Two tree edges that meet count the non-tree edges whose tree path holds both."""
    parents = state.forest.parents
    ups: Counter[int] = Counter()
    sides: Counter[Edge] = Counter()
    for cycle in state.forest.cycles:
        for x, y, z in zip(cycle, cycle[1:], cycle[2:], strict=False):
            if parents[x] == parents[z] == y:
                sides.update([(x, z), (z, x)])
            else:
                ups[z if parents[y] == x else x] += 1
    return state.ups == tuple(ups[v] for v in range(len(parents))) and state.sides == {
        (x, z, count) for (x, z), count in sides.items()
    }
