"""The state of the biconnectivity `hdt` engine as the spec's frozen values."""

from __future__ import annotations

from dyngraph._engines.biconnectivity.hdt.clusters import Joint, Link
from dyngraph._support.counters import unpacked
from dyngraph.trees._top_tree import TopForest
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.block_clusters import BlockCluster, BlockClusters, Counters, Entry


def snapshot(forest: TopForest[Joint], links: list[Link]) -> list[object]:
    """The abstract state, and the clusters that it is read from."""
    # Lazy tags can be resolved only in a sound hierarchy.
    check(forest.snapshot())
    forest.count_all()
    levels = len(forest.vertices).bit_length()
    clusters = BlockClusters(
        forest.snapshot(),
        tuple(_frozen(joint, levels) for joint in forest.vertices),
        frozenset((link.u, link.v) for link in links if link.in_forest),
        frozenset((link.u, link.v, link.level) for link in links if not link.in_forest),
    )
    return [clusters.state, clusters]


def _counters(left_out: int, sizes: int, marks: int, levels: int) -> Counters:
    counts = enumerate(unpacked(sizes, levels))
    return tuple((left_out + size, marks >> k & 1 == 1) for k, size in counts)


def _frozen(joint: Joint, levels: int) -> BlockCluster:
    return BlockCluster(
        tuple(
            Entry(entry.name, entry.link, _counters(0, entry.sizes, entry.marks, levels))
            for entry in joint.lazy_list.entries()
        ),
        joint.cover,
        joint.ceiling,
        _counters(joint.length, joint.sizes, joint.marks, levels),
        _counters(1, joint.sizes_from_first, joint.marks_from_first, levels),
        _counters(1, joint.sizes_from_last, joint.marks_from_last, levels),
        None if joint.level == joint.listed_level else joint.level,
    )
