"""The fully dynamic minimum spanning forest of Holm, de Lichtenberg and Thorup.

Each non-tree edge is a non-tree edge in exactly one of O(log m) deletions-only forests, the stages.
A deletion goes to every stage, and the lightest of their replacements that reconnects the forest is
the true one. Stages merge as the digits of a binary counter carry. With the forest compressed into
super edges, building a stage costs time in proportion to its non-tree edges.

An update takes O(log^4 m) amortized time and space is O((m + n) log m), for the largest m so far.
A stage's first use also takes O(n). Link-cut trees do the compression.
"""

from __future__ import annotations

from dyngraph._engines.msf.hdt.decremental import DecrementalForest, Tally
from dyngraph._engines.msf.hdt.super_edges import SuperEdges
from dyngraph._support.kruskal import KeyedEdge, kruskal
from dyngraph.trees._link_cut import LinkCutForest
from dyngraph.trees._minimum_forest import MinimumForest, keyed_paths
from dyngraph_spec.invariants.keyed_forest import KeyedForest, KeyedForestEdge, PathCosts
from dyngraph_spec.invariants.staged_forests import StagedForests, StageState


class _Stage:
    """A deletions-only forest on super edges, which rank first, and on edges of the graph."""

    def __init__(self, n: int, forest: dict[int, tuple[int, int]], tally: Tally) -> None:
        self.copy = SuperEdges(n, forest)
        self.nontree: dict[int, None] = {}
        self.super_edge_deletions = 0
        self._tally = tally
        self._local: DecrementalForest | None = None
        self._keys: list[int] = []
        self._ranks: dict[int, int] = {}

    def fill(self, keys: list[int], ends: dict[int, tuple[int, int]]) -> None:
        """Start afresh, with the present forest and these non-tree edges."""
        self._keys = sorted(keys)
        pairs = [ends[key] for key in self._keys]
        self.copy.compress(pairs)
        number = self.copy.vertices
        tree = [(number[u], number[v]) for u, v in self.copy.ends]
        nontree = [(number[u], number[v]) for u, v in pairs]
        self._local = DecrementalForest(len(number), tree, nontree, self._tally)
        self._ranks = {key: len(tree) + at for at, key in enumerate(self._keys)}
        self.nontree = dict.fromkeys(self._keys)

    def empty(self) -> None:
        """Let go of everything but the copy of the forest."""
        self._local = None
        self._keys, self._ranks, self.nontree = [], {}, {}

    def delete(self, key: int) -> int | None:
        """Remove an edge, or the super edge that has it. Returns the key of its replacement."""
        if self._local is None:
            return None
        self.nontree.pop(key, None)
        rank = self._ranks.pop(key, None)
        if rank is None:
            rank = self.copy.holding(key)
            if rank is None or not self._local.has(rank):
                return None
            self.super_edge_deletions += 1
        replacement = self._local.delete(rank)
        if replacement is None:
            return None
        key = self._keys[replacement - len(self.copy.ends)]
        del self.nontree[key]
        return key

    def snapshot(self, number: int) -> StageState | None:
        """Its state, frozen, unless it is empty."""
        if self._local is None:
            return None
        keys = {rank: [key] for key, rank in self._ranks.items()}
        costs = self.copy.paths.costs()
        for key, (u, v) in self.copy.edges.items():
            cost = costs[min(u, v), max(u, v)]
            if cost and self._local.has(cost - 1):
                keys.setdefault(cost - 1, []).append(key)
        paths = tuple([(rank, frozenset(path)) for rank, path in keys.items()])
        local = self._local.snapshot()
        return StageState(number, local, tuple(self.copy.vertices), paths, frozenset(self.nontree))


class HdtMinimumForest(MinimumForest):
    """A key must not be used again once its edge is deleted."""

    def __init__(self, n: int, edges: list[KeyedEdge]) -> None:
        self._n = n
        self._ends = {key: (u, v) for u, v, key in edges}
        lightest = kruskal(edges)
        self._forest = {key: (u, v) for u, v, key in edges if key in lightest}
        self._paths = keyed_paths(n, [edge for edge in edges if edge[2] in lightest])
        self._stages: dict[int, _Stage] = {}
        self._tally = Tally()
        self._displacements = 0
        self._unused_candidates = 0
        self._restage([key for key in self._ends if key not in lightest])

    def insert(self, u: int, v: int, key: int) -> int | None:
        self._ends[key] = (u, v)
        if not self._paths.connected(u, v):
            self._toggle(key)
            return None
        heaviest = self._paths.maximum(u, v)
        assert heaviest is not None
        left_out = max(key, heaviest.cost)
        if left_out != key:
            self._displacements += 1
            self._toggle(left_out)
            self._toggle(key)
        self._restage([left_out])
        return left_out

    def delete(self, key: int) -> int | None:
        candidates: list[int] = []
        for stage in self._stages.values():
            self._tally.work += 1
            candidate = stage.delete(key)
            if candidate is not None:
                candidates.append(candidate)
        replacement: int | None = None
        if key in self._forest:
            self._toggle(key)
            replacement = self._lightest_reconnecting(candidates)
        if replacement is not None:
            self._toggle(replacement)
            candidates.remove(replacement)
        del self._ends[key]
        self._unused_candidates += len(candidates)
        self._restage(candidates)
        return replacement

    def _lightest_reconnecting(self, candidates: list[int]) -> int | None:
        for key in sorted(candidates):
            u, v = self._ends[key]
            if not self._paths.connected(u, v):
                return key
        return None

    def _toggle(self, key: int) -> None:
        """Put an edge in the forest, or take it out."""
        u, v = self._ends[key]
        if self._forest.pop(key, None) is None:
            self._forest[key] = (u, v)
            self._paths.link(u, v, key)
        else:
            self._paths.cut(u, v)
        for stage in self._stages.values():
            stage.copy.toggle(key, (u, v))
        self._tally.work += len(self._stages)

    def _restage(self, keys: list[int]) -> None:
        """Put non-tree edges, and those of stages 0..j, in the first stage j where they fit."""
        if not keys:
            return
        j = -1
        while j < 0 or len(keys) > 1 << j:
            j += 1
            if j in self._stages:
                keys.extend(self._stages[j].nontree)
                self._stages[j].empty()
        if j not in self._stages:
            self._stages[j] = _Stage(self._n, self._forest, self._tally)
        self._stages[j].fill(keys, self._ends)

    def in_forest(self, key: int) -> bool:
        return key in self._forest

    def connected(self, u: int, v: int) -> bool:
        return self._paths.connected(u, v)

    def paths(self) -> LinkCutForest:
        return self._paths

    def counters(self) -> dict[str, int]:
        stages = self._stages.values()
        return {
            "work": self._tally.work + self._paths.work + sum(s.copy.paths.work for s in stages),
            "displacements": self._displacements,
            "unused_candidates": self._unused_candidates,
            "super_edge_splits": sum(stage.copy.splits for stage in stages),
            "super_edge_deletions": sum(stage.super_edge_deletions for stage in stages),
            "nontree_promotions": self._tally.promotions,
            "replacements_above_level_0": self._tally.high_replacements,
        }

    def snapshot(self) -> list[object]:
        edges = [KeyedForestEdge(u, v, k, k in self._forest) for k, (u, v) in self._ends.items()]
        forest = KeyedForest(tuple(edges))
        frozen = [stage.snapshot(j) for j, stage in self._stages.items()]
        stages = [stage for stage in frozen if stage is not None]
        parts: list[object] = [forest, PathCosts(forest, frozenset(self._paths.costs().items()))]
        parts.extend([stage.local for stage in stages])
        return [*parts, StagedForests(forest, tuple(stages))]
