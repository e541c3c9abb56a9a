"""The definitions in the certificates' theorems, evaluated from their text, against the spec's."""

from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product

from dyngraph_spec.graph import Digraph, Multigraph, WeightedMultigraph
from dyngraph_spec.problems import (
    biconnectivity,
    bipartiteness,
    connectivity,
    k_edge,
    k_vertex,
    matching,
    msf,
    reachability,
    two_edge,
)
from proofs.code.proved import programs
from proofs.code.runtime.evaluator import Evaluator
from proofs.code.runtime.maps import Map

G = "Adjacent(m, U, V, Every(0))"


def subsets(items):
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


def node_lists(n):
    """Up to 3 long, with repeats."""
    return [nodes for length in range(4) for nodes in product(range(n), repeat=length)]


@cache
def shapes(kind):
    """Up to renaming: 3 nodes and 3 edges at most; and if undirected, the simple graphs on 4."""
    found = []
    for n in range(4):
        pairs = sorted({kind.ends(u, v) for u, v in product(range(n), repeat=2)})
        found += [(n, x) for m in range(4) for x in combinations_with_replacement(pairs, m)]
    if not kind.directed:
        found += [(4, x) for x in subsets(list(combinations(range(4), 2)))]

    def least(n, edges):
        renamed = (((to[u], to[v]) for u, v in edges) for to in permutations(range(n)))
        return n, min(kind.of(each).edges for each in renamed)

    return sorted({least(*each) for each in found})


class Case:
    """One graph. A formula's other names are integers, or else made by `set_of` or `array`."""

    def __init__(self, evaluator, kind, n, edges):
        self.n, self.m, self.edges, self.graph = n, len(edges), edges, kind.of(edges, range(n))
        self._evaluator = evaluator
        evaluator.range_over(range(-1, max(n, self.m) + 1))
        turned = [x[::-1] if at % 2 and not kind.directed else x for at, x in enumerate(edges)]
        # A definition that looked beyond the last edge would find one more.
        turned.append((0, n - 1))
        tails, heads = (self.array([edge[end] for edge in turned]) for end in (0, 1))
        self._given = {"n": n, "m": self.m, "U": tails, "V": heads}

    def __call__(self, text, **values):
        return self._evaluator.value(text, **self._given, **values)

    def set_of(self, members):
        return Map(self._evaluator.span, set(members).__contains__)

    def array(self, items):
        return Map(self._evaluator.span, lambda at: items[at] if 0 <= at < len(items) else 0)

    def pairs(self):
        return product(range(self.n), repeat=2)

    def edge_sets(self):
        """Each as a set of numbers, and as the spec has it."""
        return [(self.set_of(x), [self.edges[e] for e in x]) for x in subsets(range(self.m))]


def cases(role, kind=Multigraph):
    evaluator = Evaluator()
    evaluator.learn(programs(), role)
    return (Case(evaluator, kind, n, edges) for n, edges in shapes(kind))


def test_connected_nodes_and_bridges():
    own = "two_edge_components."
    for case in cases("two_edge_components"):
        graph, edges = case.graph, list(enumerate(case.edges))
        for e, edge in edges:
            assert case(own + "IsBridge(m, U, V, e)", e=e) == two_edge.is_bridge(graph, *edge)
        for u, v in case.pairs():
            assert case(f"Connected({G}, u, v)", u=u, v=v) == connectivity.connected(graph, u, v)
            joined = case(own + "TwoEdgeConnected(m, U, V, u, v)", u=u, v=v)
            assert joined == two_edge.two_edge_connected(graph, u, v)
            together = case(
                f"Connected(Adjacent(m, U, V, {own}NoBridges(m, U, V)), u, v)", u=u, v=v
            )
            assert together == (v in two_edge.two_edge_component(graph, u))
            found = [
                x for e, x in edges if case(own + "Separates(m, U, V, e, u, v)", e=e, u=u, v=v)
            ]
            assert found == sorted(two_edge.separating_bridges(graph, u, v))


def test_blocks():
    own = "block_tree."
    for case in cases("block_tree"):
        graph, nodes = case.graph, range(case.n)
        points = {v for v in nodes if case(own + "IsArticulationPoint(m, U, V, v)", v=v)}
        assert points == biconnectivity.articulation_points(graph)
        for u, v in case.pairs():
            joined = case(own + "Biconnected(m, U, V, u, v)", u=u, v=v)
            assert joined == biconnectivity.biconnected(graph, u, v)
            found = [x for x in nodes if case(own + "Separates(m, U, V, x, u, v)", x=x, u=u, v=v)]
            assert found == sorted(biconnectivity.separating_nodes(graph, u, v))
            if joined and u != v:
                text = own + "InBlockOf(m, U, V, u, v, w)"
                block = {w for w in nodes if case(text, u=u, v=v, w=w)}
                assert block == biconnectivity.block(graph, u, v)


def test_colorings_and_odd_cycles():
    for case in cases("colorings"):
        for colors in product(range(3), repeat=case.n):
            ones = [v for v, color in enumerate(colors) if color]
            is_right = 2 not in colors and bipartiteness.is_coloring(case.graph, ones)
            assert case(f"IsColoring(n, {G}, color)", color=case.array(colors)) == is_right
        for nodes in node_lists(case.n):
            found = case(f"IsOddCycle({G}, k, nodes)", k=len(nodes), nodes=case.array(nodes))
            assert found == bipartiteness.is_odd_cycle(case.graph, nodes)


def test_small_cuts():
    for case in cases("cuts"):
        for word, spec, items in (
            ("Edge", k_edge, case.edges),
            ("Vertex", k_vertex, range(case.n)),
        ):
            for cut in subsets(range(len(items))):
                lost = case("Listed(length, cut)", length=len(cut), cut=case.array(cut))
                for k in (len(cut), len(cut) + 1):
                    found = case(f"Small{word}Cut(n, m, U, V, k, lost)", k=k, lost=lost)
                    assert found == spec.is_small_cut(case.graph, [items[x] for x in cut], k=k)


def test_matchings():
    for case in cases("matching"):
        size, missed = matching.matching_size(case.graph), set()
        for kept, edges in case.edge_sets():
            is_matching = case("matching.Matching(m, U, V, kept)", kept=kept)
            is_maximum = is_matching and case("Count(m, kept)", kept=kept) >= size
            assert is_maximum == matching.is_maximum_matching(case.graph, edges)
            if is_maximum:
                text = "matching.Misses(m, U, V, kept, v)"
                missed |= {v for v in range(case.n) if case(text, kept=kept, v=v)}
        assert missed == matching.gallai_edmonds(case.graph)[0]


def test_spanning_forests_and_their_weights():
    for case in cases("msf"):
        weights = [3, -2, 3, 0, 5, 1][: case.m]
        weight, totals = case.array(weights), []
        choices = list(map(case.set_of, subsets(range(case.n))))
        for kept, edges in case.edge_sets():
            text = "msf.SpanningForest(n, m, U, V, kept, chosen)"
            is_forest = any(case(text, kept=kept, chosen=chosen) for chosen in choices)
            assert is_forest == connectivity.is_spanning_forest(case.graph, edges)
            if is_forest:
                totals.append(case("msf.Total(m, kept, weight)", kept=kept, weight=weight))
        triples = [(*edge, x) for edge, x in zip(case.edges, weights, strict=True)]
        assert min(totals) == msf.total_weight(WeightedMultigraph.of(triples, range(case.n)))


def test_directed_paths_cycles_and_orders():
    arcs = "Arcs(m, U, V)"
    for case in cases("digraphs", Digraph):
        graph = case.graph
        assert case(f"Acyclic({arcs})") == reachability.is_acyclic(graph)
        for u, v in case.pairs():
            assert case(f"Connected({arcs}, u, v)", u=u, v=v) == reachability.reachable(graph, u, v)
            both_ways = case(f"StronglyConnected({arcs}, u, v)", u=u, v=v)
            assert both_ways == reachability.strongly_connected(graph, u, v)
        for nodes in node_lists(case.n):
            given = {"k": len(nodes), "nodes": case.array(nodes)}
            for u, v in case.pairs():
                found = case(f"IsPath({arcs}, k, nodes, u, v)", u=u, v=v, **given)
                assert found == reachability.is_path(graph, u, v, nodes)
            ring = list(zip(nodes, nodes[1:] + nodes[:1], strict=True))
            assert case(f"IsCycle({arcs}, k, nodes)", **given) == reachability.is_cycle(graph, ring)
            place = case.array([nodes.index(v) if v in nodes else 0 for v in range(case.n)])
            found = case(f"IsTopologicalOrder(n, {arcs}, k, nodes, place)", place=place, **given)
            assert found == reachability.is_topological_order(graph, nodes)
