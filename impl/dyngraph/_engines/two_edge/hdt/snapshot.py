"""The state of the 2-edge `hdt` engine as the spec's frozen values."""

from __future__ import annotations

from dyngraph._engines.two_edge.hdt.clusters import Joint, Link, incident_index, size_on
from dyngraph._support.counters import counter
from dyngraph.trees._top_tree import TopForest
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.cover_clusters import Copy, CoverCluster, CoverClusters, Row


def snapshot(forest: TopForest[Joint], links: list[Link]) -> list[object]:
    """The abstract state, and the clusters that it is read from."""
    # Lazy tags can be resolved only in a sound hierarchy.
    check(forest.snapshot())
    forest.count_all()
    levels = len(forest.vertices).bit_length()
    clusters = CoverClusters(
        forest.snapshot(),
        tuple(_frozen(joint, levels) for joint in forest.vertices),
        tuple(
            (_copy(link), (link.cover, None if link.coverer is None else _copy(link.coverer)))
            for link in links
            if link.in_forest
        ),
        tuple((_copy(link), link.level) for link in links if not link.in_forest),
    )
    return [clusters.state, clusters]


def _copy(link: Link) -> Copy:
    return link.u, link.v, link.copy


def _row(row: int, levels: int) -> Row:
    return tuple(
        count for j in range(levels) for count in (size_on(row, j), counter(row, incident_index(j)))
    )


def _rows(joint: Joint, above_cover: list[int], levels: int) -> tuple[Row, ...]:
    packed = [joint.total] * (joint.cover + 1) + above_cover
    zeros = (0, 0) * levels
    return tuple([_row(row, levels) for row in packed] + [zeros] * (levels - len(packed)))


def _frozen(joint: Joint, levels: int) -> CoverCluster:
    return CoverCluster(
        joint.cover,
        None if joint.weakest is None else (joint.weakest.u, joint.weakest.v),
        joint.ceiling,
        None if joint.coverer is None else _copy(joint.coverer),
        _row(joint.here, levels),
        _row(joint.total, levels),
        _rows(joint, joint.from_first, levels),
        _rows(joint, joint.from_last, levels),
        frozenset((_copy(link), i) for i, links in joint.nontree.items() for link in links),
    )
