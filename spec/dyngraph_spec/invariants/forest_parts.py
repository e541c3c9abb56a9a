"""Labels on a rooted forest that name its 2-edge components, or its blocks."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise

from dyngraph_spec.graph import components
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.rooted_forest import RootedForest

_SOURCE = "dyngraph's adaptive engines"


@dataclass(frozen=True)
class ListedParts:
    """Each vertex's label; each label's members and their count; the number of labels in use."""

    labels: tuple[int, ...]
    members: tuple[tuple[int, ...], ...]
    counts: tuple[int, ...]
    number: int


@dataclass(frozen=True)
class TwoEdgeLabels:
    """A label for each vertex."""

    forest: RootedForest
    labels: tuple[int, ...]


@dataclass(frozen=True)
class BlockLabels:
    """For each vertex, a label for the edge above it, that label's head, and a count of blocks."""

    forest: RootedForest
    labels: tuple[int, ...]
    heads: tuple[int | None, ...]
    blocks_at: tuple[int, ...]
    articulation_points: int


def _classes(labels: tuple[int, ...]) -> frozenset[frozenset[int]]:
    having: defaultdict[int, set[int]] = defaultdict(set)
    for v, label in enumerate(labels):
        having[label].add(v)
    return frozenset(map(frozenset, having.values()))


@invariant(_SOURCE)
def parts_list_their_members(state: ListedParts) -> bool:
    """A label lists once each vertex that has it, and no other."""
    listed = [(v, label) for label, members in enumerate(state.members) for v in members]
    return sorted(listed) == list(enumerate(state.labels))


@invariant(_SOURCE)
def parts_are_counted(state: ListedParts) -> bool:
    """Each label counts its members, and the labels that have any are counted."""
    return state.counts == tuple(map(len, state.members)) and state.number == len(set(state.labels))


@invariant(_SOURCE)
def cycles_join_vertices(state: TwoEdgeLabels) -> bool:
    """Two vertices share a label just when a chain of the non-tree edges' cycles joins them."""
    covered = {pair for cycle in state.forest.cycles for pair in pairwise(cycle)}
    return _classes(state.labels) == components(covered, range(len(state.labels)))


@invariant(_SOURCE)
def cycles_join_tree_edges(state: BlockLabels) -> bool:
    """Two tree edges share a label just when a chain of cycles does; a root's label is its own."""
    parents = state.forest.parents
    joined = {
        pair
        for cycle in state.forest.cycles
        for pair in pairwise(x if parents[x] == y else y for x, y in pairwise(cycle))
    }
    return _classes(state.labels) == components(joined, range(len(parents)))


@invariant(_SOURCE)
def heads_are_just_above_their_blocks(state: BlockLabels) -> bool:
    """A vertex has its parent's head if it has its label, and else the parent is its head."""
    labels, heads = state.labels, state.heads
    return all(
        heads[v] == (parent if parent is None or labels[parent] != labels[v] else heads[parent])
        for v, parent in enumerate(state.forest.parents)
    )


@invariant(_SOURCE)
def vertices_count_their_blocks(state: BlockLabels) -> bool:
    """A vertex counts the labels of its tree edges, and those that count several are counted."""
    ends = {
        (end, state.labels[v])
        for v, parent in enumerate(state.forest.parents)
        if parent is not None
        for end in (v, parent)
    }
    counts = Counter(end for end, _ in ends)
    return state.blocks_at == tuple(
        counts[v] for v in range(len(state.labels))
    ) and state.articulation_points == sum(count > 1 for count in counts.values())
