"""Other libraries on connectivity. Each loads a graph, and returns a function that takes a step."""


def networkx_peer(n, edges):
    import networkx

    graph = networkx.empty_graph(n)
    graph.add_edges_from(edges)

    def step(removes, u, v, x, y):
        (graph.remove_edge if removes else graph.add_edge)(u, v)
        return networkx.has_path(graph, x, y)

    return step


def rustworkx_peer(n, edges):
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from_no_data(edges)

    def step(removes, u, v, x, y):
        graph.remove_edge(u, v) if removes else graph.add_edge(u, v, None)
        return y in rustworkx.node_connected_component(graph, x)

    return step


def networkit_peer(n, edges):
    import networkit
    from networkit.dynamics import GraphEvent, GraphEventType

    networkit.setNumberOfThreads(1)
    graph = networkit.Graph(n)
    for edge in edges:
        graph.addEdge(*edge)
    graph.indexEdges()
    parts = networkit.components.DynConnectedComponents(graph).run()

    def step(removes, u, v, x, y):
        (graph.removeEdge if removes else graph.addEdge)(u, v)
        kind = GraphEventType.EDGE_REMOVAL if removes else GraphEventType.EDGE_ADDITION
        parts.update(GraphEvent(kind, u, v, 1))
        return parts.componentOfNode(x) == parts.componentOfNode(y)

    return step


PEERS = {"networkx": networkx_peer, "rustworkx": rustworkx_peer, "NetworKit": networkit_peer}
