"""Freeze topology trees for the spec."""

from __future__ import annotations

from dyngraph.trees._topology.forest import TopologyForest
from dyngraph.trees._topology.parts import ClusterPair
from dyngraph_spec.invariants.keyed_forest import KeyedForest, KeyedForestEdge
from dyngraph_spec.invariants.topology_trees import ClusterState, PairState, TopologyTrees


class TopologySnapshot:
    """The frozen `trees`, and the live `clusters` and `pairs` in the order that they have there."""

    def __init__(self, forest: TopologyForest) -> None:
        number = {node: at for at, node in enumerate(forest.nodes)}
        self.clusters = forest.basic_clusters()
        place = {cluster: at for at, cluster in enumerate(self.clusters)}
        states: list[ClusterState] = []
        pairs: dict[ClusterPair, None] = {}
        for cluster in self.clusters:
            parent = cluster.parent
            if parent is not None and parent not in place:
                place[parent] = len(self.clusters)
                self.clusters.append(parent)
        for cluster in self.clusters:
            children = tuple([place[child] for child in cluster.children])
            nodes = frozenset([number[node] for node in cluster.nodes])
            for child in children:
                nodes |= states[child].nodes
            boundary = frozenset([(number[a], number[b]) for a, b in cluster.boundary])
            root = None if cluster.root is None else place.get(cluster.root)
            states.append(
                ClusterState(cluster.level, nodes, children, boundary, cluster.vertex_count, root)
            )
            for pair in cluster.pairs.values():
                pairs[pair] = None
        self.pairs = list(pairs)
        edges = list(forest.edges.values())
        self.trees = TopologyTrees(
            KeyedForest(tuple([KeyedForestEdge(e.u, e.v, e.key, e.in_forest) for e in edges])),
            forest.partition.order,
            tuple([node.vertex for node in forest.nodes]),
            tuple([(number[edge.at_u], number[edge.at_v]) for edge in edges]),
            frozenset([(number[a], number[b]) for a in forest.nodes for b in a.neighbours]),
            tuple(states),
            tuple(
                [
                    PairState(
                        place[pair.first],
                        place[pair.second],
                        pair.lightest,
                        frozenset() if pair.heap is None else frozenset(pair.heap.counts),
                    )
                    for pair in self.pairs
                ]
            ),
        )

    def parts(self) -> list[object]:
        """The values to be checked, the abstract one first."""
        return [self.trees.forest, self.trees]
