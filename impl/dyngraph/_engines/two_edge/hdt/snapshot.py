"""The state of the 2-edge `hdt` engine as the spec's frozen values."""

from __future__ import annotations

from dyngraph._engines.two_edge.hdt.clusters import Joint, Link, Path
from dyngraph._support.counters import unpacked
from dyngraph.trees._top_tree import TopForest
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.cover_clusters import Copy, CoverCluster, CoverClusters, Row


def snapshot(forest: TopForest[Joint], links: list[Link]) -> list[object]:
    """The abstract state, and the clusters that it is read from."""
    shape = forest.snapshot()
    # Lazy tags can be resolved only in a sound hierarchy.
    check(shape)
    levels = len(forest.vertices).bit_length()
    clusters = CoverClusters(
        shape,
        tuple(_frozen(joint, levels) for joint in forest.vertices),
        tuple(
            (_copy(link), (leaf.cover, None if leaf.coverer is None else _copy(leaf.coverer)))
            for link in links
            if (leaf := link.leaf) is not None
        ),
        tuple((_copy(link), link.level) for link in links if link.leaf is None),
    )
    return [clusters.state, clusters]


def _copy(link: Link) -> Copy:
    return link.u, link.v, link.copy


def _rows(path: Path, above_cover: list[int], levels: int) -> tuple[Row, ...]:
    packed = [path.total] * (path.cover + 1) + above_cover
    zeros = unpacked(0, 2 * levels)
    return tuple([unpacked(row, 2 * levels) for row in packed] + [zeros] * (levels - len(packed)))


def _frozen(joint: Joint, levels: int) -> CoverCluster:
    path = joint.path
    return CoverCluster(
        path.cover,
        None if path.weakest is None else (path.weakest.u, path.weakest.v),
        path.ceiling,
        None if path.coverer is None else _copy(path.coverer),
        unpacked(joint.here, 2 * levels),
        unpacked(path.total, 2 * levels),
        _rows(path, path.from_first, levels),
        _rows(path, path.from_last, levels),
        frozenset((_copy(link), i) for i, links in joint.nontree.items() for link in links),
    )
