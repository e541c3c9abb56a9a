"""The first query of each problem, answered from scratch by networkx and by rustworkx."""

import networkx as nx
import rustworkx as rx

K = 3


class Networkx:
    def __init__(self, n, edges, directed):
        self.graph = nx.empty_graph(n, nx.DiGraph if directed else nx.Graph)
        for edge in edges:
            self.add_edge(*edge)

    def add_edge(self, u, v, weight=1):
        self.graph.add_edge(u, v, weight=weight)

    def remove_edge(self, u, v, _=None):
        self.graph.remove_edges_from([(u, v)])


class Rustworkx:
    def __init__(self, n, edges, directed):
        self.graph = rx.PyDiGraph() if directed else rx.PyGraph()
        self.graph.add_nodes_from(range(n))
        for edge in edges:
            self.add_edge(*edge)

    def add_edge(self, u, v, weight=1):
        self.graph.add_edge(u, v, weight)

    def remove_edge(self, u, v, _=None):
        self.graph.remove_edge(u, v)


# For 2-edge and biconnectivity they are charged only for the search that an answer starts with.
LIBRARIES = {
    "networkx": (
        Networkx,
        {
            "connectivity": nx.has_path,
            "two-edge": lambda graph, *_: list(nx.biconnected_component_edges(graph)),
            "biconnectivity": lambda graph, *_: list(nx.biconnected_components(graph)),
            "msf": nx.minimum_spanning_tree,
            "bipartiteness": nx.is_bipartite,
            "matching": nx.max_weight_matching,
            "k-edge": lambda graph: nx.is_k_edge_connected(graph, K),
            "k-vertex": lambda graph: nx.node_connectivity(graph) >= K,
            "reachability": nx.has_path,
        },
    ),
    "rustworkx": (
        Rustworkx,
        {
            "connectivity": lambda graph, u, v: v in rx.node_connected_component(graph, u),
            "two-edge": lambda graph, *_: rx.bridges(graph),
            "biconnectivity": lambda graph, *_: rx.biconnected_components(graph),
            "msf": lambda graph: rx.minimum_spanning_edges(graph, float),
            "bipartiteness": rx.two_color,
            "matching": lambda graph: rx.max_weight_matching(graph, max_cardinality=True),
            "k-edge": lambda graph: rx.stoer_wagner_min_cut(graph)[0] >= K,
            "reachability": rx.has_path,
        },
    ),
}
