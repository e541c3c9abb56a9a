"""The structural forest C, and the binary forest C^L in which local trees join it up.

The nodes of C are clusters and vertices. One of level j whose parent in C has level h stands for a
component of G_i for each h < i <= j: the nodes that lie between are suppressed.
Reference: Thorup, "Near-optimal fully-dynamic graph connectivity", STOC 2000, §4.
"""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, reduce
from itertools import pairwise
from operator import or_
from typing import NamedTuple

from dyngraph_spec.graph import components
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.incidence import Incidence


class Role(Enum):
    """What a node of C^L is. The last five are those of lazy local trees."""

    VERTEX = auto()
    CLUSTER = auto()
    RANK = auto()
    PATH = auto()
    LOCAL_ROOT = auto()
    TOP = auto()
    BUFFER = auto()
    BOTTOM_ROOT = auto()
    BOTTOM = auto()


class TreeNode(NamedTuple):
    """A node of C^L. It names others by their places. Only nodes of C have a level and a size."""

    role: Role
    parent: int | None
    children: tuple[int, ...]
    level: int
    size: int
    rank: int
    marks: int
    vertex: int | None = None


@dataclass(frozen=True)
class Hierarchy:
    """The nodes of C^L, each before its children."""

    incidence: Incidence
    nodes: tuple[TreeNode, ...]

    @cached_property
    def in_c(self) -> list[int]:
        """The nodes of C."""
        return [a for a, node in enumerate(self.nodes) if node.role in (Role.VERTEX, Role.CLUSTER)]

    @cached_property
    def vertices_below(self) -> list[frozenset[int]]:
        """For each node, the vertices that descend from it."""
        below = [frozenset[int]()] * len(self.nodes)
        for a, node in reversed(list(enumerate(self.nodes))):
            own = () if node.vertex is None else (node.vertex,)
            below[a] = frozenset(own).union(*(below[b] for b in node.children))
        return below

    @cached_property
    def owners(self) -> list[int | None]:
        """For each node, the nearest cluster above it: for a node of C, its parent in C."""
        owners: list[int | None] = []
        for node in self.nodes:
            a = node.parent
            owners.append(a if a is None or self.nodes[a].role is Role.CLUSTER else owners[a])
        return owners

    @cached_property
    def arcs(self) -> list[tuple[int, int]]:
        """The (parent, child) pairs of C."""
        return [(a, b) for b in self.in_c if (a := self.owners[b]) is not None]

    @cached_property
    def depths(self) -> list[int]:
        """For each node, the number of its ancestors in C^L."""
        depths: list[int] = []
        for node in self.nodes:
            depths.append(0 if node.parent is None else depths[node.parent] + 1)
        return depths

    def level_above(self, b: int) -> int:
        """The level of the nearest cluster above a node, or -1."""
        a = self.owners[b]
        return -1 if a is None else self.nodes[a].level


def floor_log2(size: int) -> int:
    """The rank that belongs to a size."""
    return size.bit_length() - 1


@invariant("Thorup §4.2")
def nodes_form_a_binary_forest_over_the_vertices(state: Hierarchy) -> bool:
    """Parents and children agree, no node has three children, and the leaves are the vertices."""
    down = [(a, b) for a, node in enumerate(state.nodes) for b in node.children]
    up = [(node.parent, b) for b, node in enumerate(state.nodes) if node.parent is not None]
    vertices = [node.vertex for node in state.nodes if node.vertex is not None]
    return (
        sorted(down) == sorted(up)
        and all(a < b for a, b in down)
        and all(len(node.children) <= 2 for node in state.nodes)
        and all(
            (node.role is Role.VERTEX) == (node.vertex is not None) == (not node.children)
            for node in state.nodes
        )
        and sorted(vertices) == list(range(state.incidence.forest.n))
    )


@invariant("Thorup §4.1")
def level_i_nodes_are_the_components_of_g_i(state: Hierarchy) -> bool:
    """Levels rise down C, and the nodes that stand for level i are the components of G_i."""
    forest = state.incidence.forest
    spans = [(state.level_above(a), state.nodes[a].level, a) for a in state.in_c]
    return all(above < level for above, level, _ in spans) and all(
        {state.vertices_below[a] for above, level, a in spans if above < i <= level}
        == components(forest.edges_at_or_above(i), range(forest.n))
        for i in forest.levels
    )


@invariant("Thorup §4.1")
def sizes_count_the_vertices_below(state: Hierarchy) -> bool:
    """The size n(a) of a node of C is the number of vertices that descend from it."""
    return all(state.nodes[a].size == len(state.vertices_below[a]) for a in state.in_c)


@invariant("Thorup §4.4")
def ranks_are_the_logarithms_of_sizes(state: Hierarchy) -> bool:
    """A child b in C has rank floor(log2 n(b))."""
    return all(state.nodes[b].rank == floor_log2(state.nodes[b].size) for _, b in state.arcs)


@invariant("Thorup §4.4")
def rank_nodes_pair_equal_ranks(state: Hierarchy) -> bool:
    """A rank node of rank r + 1 has two children of rank r."""
    return all(
        [state.nodes[b].rank for b in node.children] == [node.rank - 1] * 2
        for node in state.nodes
        if node.role is Role.RANK
    )


@dataclass(frozen=True)
class RankBalanced:
    """A sound hierarchy whose local trees are those of §4.4."""

    hierarchy: Hierarchy


@invariant("Thorup §4.1")
def one_child_nodes_are_suppressed(state: RankBalanced) -> bool:
    """Every cluster has two children or more in C, so there are fewer clusters than vertices."""
    nodes = state.hierarchy.nodes
    return all(nodes[b].size < nodes[a].size for a, b in state.hierarchy.arcs)


@invariant("Thorup §4.4, with 2 for its 1")
def children_lie_at_logarithmic_depth(state: RankBalanced) -> bool:
    """A child b of a has depth at most log2(n(a) / n(b)) + 2 in the local tree L(a).

    Summed along a path, this puts every vertex within 3 log2 n of its root.
    """
    nodes, depths = state.hierarchy.nodes, state.hierarchy.depths
    return all(
        nodes[b].size << (depths[b] - depths[a]) <= 4 * nodes[a].size
        for a, b in state.hierarchy.arcs
    )


@invariant("Thorup §4.4")
def rank_roots_branch_off_in_decreasing_order(state: RankBalanced) -> bool:
    """The rank roots of a local tree branch off one path, in order of strictly decreasing rank."""
    nodes = state.hierarchy.nodes

    def rank_roots(a: int) -> list[TreeNode]:
        roots = [nodes[b] for b in nodes[a].children]
        while roots[-1].role is Role.PATH:
            roots[-1:] = [nodes[b] for b in roots[-1].children]
        return roots

    local_trees = [rank_roots(a) for a, node in enumerate(nodes) if node.role is Role.CLUSTER]
    on_paths = sum(max(len(roots) - 2, 0) for roots in local_trees)
    return on_paths == sum(node.role is Role.PATH for node in nodes) and all(
        first.rank > second.rank for roots in local_trees for first, second in pairwise(roots)
    )


@invariant("Thorup §4.2")
def bitmaps_tell_the_edges_below(state: RankBalanced) -> bool:
    """A node's bitmap has a group's bit exactly when a vertex below it has an end in that group."""
    hierarchy = state.hierarchy
    return all(
        node.marks == reduce(or_, (hierarchy.incidence.marks[v] for v in below))
        for node, below in zip(hierarchy.nodes, hierarchy.vertices_below, strict=True)
    )
