"""A user's program for type checkers. Each `type: ignore` marks an error that they must find."""

from typing import assert_type

import networkx

import dyngraph

net = dyngraph.Connectivity([("a", "b")])
net.add_edge("b", "c")
assert_type(net.path("a", "b"), list[str] | None)
assert_type(net.component("a"), frozenset[str])
assert_type(net.component_sum("a"), float)
with net.without(nodes=["a"]) as same:
    assert_type(same, dyngraph.Connectivity[str])
assert_type(dyngraph.TwoEdgeConnectivity([(1, 2)]).bridges(), list[tuple[int, int]])
assert_type(dyngraph.Biconnectivity(nodes=range(3)).separating_node(0, 1), int | None)
assert_type(dyngraph.Bipartiteness([(1, 2)]).coloring(), dict[int, int] | None)
assert_type(dyngraph.MaximumMatching([("a", "b")]).mate("a"), str | None)
assert_type(dyngraph.KVertexConnectivity([(1, 2)], k=1).small_cut(), frozenset[int] | None)
forest = dyngraph.MinimumSpanningForest([("a", "b", 1), ("b", "c", 2.5)])
assert_type(forest.spanning_forest(), list[tuple[str, str, float]])
graph: "networkx.Graph[str]" = networkx.Graph([("a", "b")])
assert_type(dyngraph.Connectivity[str].from_networkx(graph), dyngraph.Connectivity[str])
arcs: "networkx.MultiDiGraph[int]" = dyngraph.Reachability([(1, 2)]).to_networkx()
assert_type(dyngraph.read_graph("edges.csv").edges(), list[tuple[str, str]])
assert_type(net.neighbors("a"), frozenset[str])
assert_type(net.copy().components(), list[frozenset[str]])
assert_type(forest.bottleneck("a", "c"), tuple[str, str, float] | None)
assert_type(dyngraph.Reachability([(1, 2)]).topological_order(), list[int] | None)
unannotated = dyngraph.Connectivity.from_scipy(object())
unannotated.add_edge(0, 1)
stop = net.watch(lambda event: assert_type(event.edge, tuple[str, str]))
with net.trial() as trial:
    trial.commit()

net.add_edges_from([(1, 2)])  # type: ignore[list-item]
net.add_edge(1, 2)  # type: ignore[arg-type]
forest.add_edge("a", "b")  # type: ignore[call-arg]
forest.add_edge("a", "b", "heavy")  # type: ignore[arg-type]
dyngraph.KEdgeConnectivity([(1, 2)])  # type: ignore[call-arg]
print(dyngraph.Conectivity)  # type: ignore[attr-defined]
