"""Deletions-only minimum spanning forests, in stages (Holm, de Lichtenberg and Thorup)."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from dyngraph_spec.graph import Edge, components, is_forest, ordered, shortest_path
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.keyed_forest import KeyedForest, KeyedForestEdge, forest_is_minimum


class RankedEdge(NamedTuple):
    """An edge of a deletions-only forest. Among non-tree edges, a lighter one has a lower rank."""

    u: int
    v: int
    rank: int
    level: int
    in_forest: bool


class LevelState(NamedTuple):
    """What a level stores, as (vertex, rank): the edges listed at it, and its tree's lightest."""

    listed: frozenset[Edge]
    lightest: frozenset[Edge]


@dataclass(frozen=True)
class DecrementalState:
    """A multigraph on 0..n-1. F_i is the part of its forest on level i or above."""

    n: int
    edges: tuple[RankedEdge, ...]
    levels: tuple[LevelState, ...]

    def forest_at_or_above(self, i: int) -> list[Edge]:
        """The edges of F_i."""
        return [(e.u, e.v) for e in self.edges if e.in_forest and e.level >= i]

    def nontree_on(self, i: int) -> list[RankedEdge]:
        """The non-tree edges of level i."""
        return [e for e in self.edges if not e.in_forest and e.level == i]


@invariant("Holm-de Lichtenberg-Thorup (i)")
def nontree_edges_close_cycles_on_their_level(state: DecrementalState) -> bool:
    """F is a forest, and F_i connects the ends of each non-tree edge of level i."""
    for i in {edge.level for edge in state.edges}:
        tree_of = {v: tree for tree in components(state.forest_at_or_above(i)) for v in tree}
        if any(edge.v not in tree_of.get(edge.u, ()) for edge in state.nontree_on(i)):
            return False
    return is_forest(state.forest_at_or_above(0))


@invariant("Holm-de Lichtenberg-Thorup (ii)")
def trees_fit_their_level(state: DecrementalState) -> bool:
    """A tree of F_i has at most n / 2^i vertices."""
    return all(
        len(tree) <= state.n >> i
        for i in {edge.level for edge in state.edges}
        for tree in components(state.forest_at_or_above(i))
    )


@invariant("Holm-de Lichtenberg-Thorup (iii)")
def lighter_replacements_are_not_lower(state: DecrementalState) -> bool:
    """Of two edges that could replace the same tree edge, the lighter is not on a lower level."""
    forest = state.forest_at_or_above(0)
    nontree = sorted((e for e in state.edges if not e.in_forest), key=lambda edge: edge.rank)
    if all(edge.level == 0 for edge in nontree):
        return True
    level_of_lighter: dict[Edge, int] = {}
    for edge in nontree:
        for u, v in pairwise(shortest_path(forest, edge.u, edge.v) or ()):
            if level_of_lighter.get(ordered(u, v), edge.level) < edge.level:
                return False
            level_of_lighter[ordered(u, v)] = edge.level
    return True


@invariant("Holm-de Lichtenberg-Thorup")
def trees_know_their_lightest_edge(state: DecrementalState) -> bool:
    """A non-tree edge is listed at its ends on its level, whose trees each know their lightest."""
    for i, level in enumerate(state.levels):
        listed = {(end, e.rank) for e in state.nontree_on(i) for end in (e.u, e.v)}
        lightest: set[Edge] = set()
        for tree in components(state.forest_at_or_above(i)):
            if ranks := [rank for v, rank in listed if v in tree]:
                lightest |= set(dict.fromkeys(tree, min(ranks)).items())
        if level.listed != listed or level.lightest != lightest:
            return False
    return all(edge.level < len(state.levels) for edge in state.edges)


class StageState(NamedTuple):
    """Stage `number`. Local vertex i is `vertices[i]`; `paths` has the keys behind each rank.

    A super edge has several keys. `nontree` are the keys of the local non-tree edges.
    """

    number: int
    local: DecrementalState
    vertices: tuple[int, ...]
    paths: tuple[tuple[int, frozenset[int]], ...]
    nontree: frozenset[int]


@dataclass(frozen=True)
class StagedForests:
    """The whole graph with its forest, and the stages that are not empty."""

    forest: KeyedForest
    stages: tuple[StageState, ...]


@invariant("Holm-de Lichtenberg-Thorup")
def each_nontree_edge_has_one_stage(state: StagedForests) -> bool:
    """The non-tree edges of the graph are those of the stages, each in exactly one."""
    staged = sorted(key for stage in state.stages for key in stage.nontree)
    return staged == sorted(edge.key for edge in state.forest.edges if not edge.in_forest)


@invariant("Holm-de Lichtenberg-Thorup")
def stages_fit_their_number(state: StagedForests) -> bool:
    """Stage j has at most 2^j non-tree edges, and at most 4 * 2^j vertices."""
    return all(len(s.nontree) <= 2**s.number and s.local.n <= 4 * 2**s.number for s in state.stages)


@invariant("Holm-de Lichtenberg-Thorup")
def local_edges_are_paths_of_the_graph(state: StagedForests) -> bool:
    """Each edge of a stage stands for edges of the graph that lead from one end to the other."""
    ends = {edge.key: (edge.u, edge.v) for edge in state.forest.edges}
    for stage in state.stages:
        paths = dict(stage.paths)
        for edge in stage.local.edges:
            keys = paths.get(edge.rank, frozenset())
            if not keys <= ends.keys():
                return False
            steps = [ends[key] for key in keys]
            path = shortest_path(steps, stage.vertices[edge.u], stage.vertices[edge.v])
            if not steps or path is None or len(path) != len(steps) + 1:
                return False
    return True


@invariant("Holm-de Lichtenberg-Thorup")
def each_stage_keeps_its_minimum_forest(state: StagedForests) -> bool:
    """A stage's forest is minimum, where a super edge weighs as much as its heaviest edge."""
    for stage in state.stages:
        paths = dict(stage.paths)
        edges = [
            KeyedForestEdge(e.u, e.v, max(paths[e.rank]), e.in_forest) for e in stage.local.edges
        ]
        nontree = {edge.key for edge in edges if not edge.in_forest}
        if nontree != stage.nontree or not forest_is_minimum(KeyedForest(tuple(edges))):
            return False
    return True
