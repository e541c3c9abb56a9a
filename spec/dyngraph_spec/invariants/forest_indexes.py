"""What a rooted forest keeps so that it need not search: lists at each vertex, and labels."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from dyngraph_spec.graph import Edge
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.rooted_forest import RootedForest

_SOURCE = "dyngraph's adaptive engines"


@dataclass(frozen=True)
class ChildLists:
    """Each vertex's children in order, the sibling before it, and (vertex, far end) entries."""

    forest: RootedForest
    children: tuple[tuple[int, ...], ...]
    previous: tuple[int | None, ...]
    nontree: tuple[Edge, ...]


@dataclass(frozen=True)
class ComponentLabels:
    """A label for each vertex, and a size for each label."""

    forest: RootedForest
    labels: tuple[int, ...]
    sizes: tuple[int, ...]


@invariant(_SOURCE)
def vertices_list_their_children(state: ChildLists) -> bool:
    """A vertex lists once each vertex whose parent it is, and no other."""
    listed = [(child, v) for v, children in enumerate(state.children) for child in children]
    parents = enumerate(state.forest.parents)
    return sorted(listed) == [(v, parent) for v, parent in parents if parent is not None]


@invariant(_SOURCE)
def siblings_point_back(state: ChildLists) -> bool:
    """A vertex points to the one before it among its parent's children, and else to none."""
    before = {y: x for children in state.children for x, y in pairwise(children)}
    return state.previous == tuple(map(before.get, range(len(state.children))))


@invariant(_SOURCE)
def other_edges_are_listed_at_both_ends(state: ChildLists) -> bool:
    """Each copy of an edge that is not the forest's is listed at both ends, and nothing else is."""
    others = (Counter(state.forest.edges) - Counter(state.forest.tree)).elements()
    return sorted(state.nontree) == sorted(end for u, v in others for end in ((u, v), (v, u)))


@invariant(_SOURCE)
def labels_name_the_trees(state: ComponentLabels) -> bool:
    """A vertex has its parent's label, and no two roots have the same."""
    parents, labels = state.forest.parents, state.labels
    of_roots = [label for label, parent in zip(labels, parents, strict=True) if parent is None]
    return len(set(of_roots)) == len(of_roots) and all(
        labels[u] == labels[v] for u, v in state.forest.tree
    )


@invariant(_SOURCE)
def labels_count_their_vertices(state: ComponentLabels) -> bool:
    """A label's size is the number of vertices that have it."""
    return dict(enumerate(state.sizes)) == dict(Counter(state.labels))
