"""The conventions that every class shares, for every algorithm."""

import copy
import inspect
import os
import pickle
import random
import subprocess
import sys

import networkx as nx
import pytest

import dyngraph
from dyngraph import Connectivity, EdgeNotFound, NodeNotFound
from dyngraph._core.errors import InsertionRefused
from dyngraph._registry import PROBLEMS
from dyngraph_spec.problems import Gives, Takes
from tests.support.engines import edges_for, every_engine_of, graph_of, options_for
from tests.support.toy_problems import TOYS

every_engine = every_engine_of(PROBLEMS, TOYS)


@every_engine
def test_parallel_edges_and_loops_are_counted_and_removed_one_by_one(problem, entry):
    backwards = (0, 1) if problem.graph_type.directed else (1, 0)
    graph = graph_of(problem, entry, [(0, 1), backwards, (0, 1), (1, 1)])
    for left in (3, 2, 1):
        assert graph.has_edge(*backwards)
        graph.remove_edge(0, 1)
        graph.check()
        assert graph.number_of_edges() == left
    assert [graph.has_edge(*pair) for pair in [(0, 1), (1, 1), (5, 6)]] == [False, True, False]
    graph.remove_node(1)
    assert (graph.number_of_nodes(), graph.number_of_edges(), list(graph)) == (1, 0, [0])


@every_engine
def test_what_is_missing_is_named_and_nothing_changes(problem, entry):
    graph = graph_of(problem, entry, [("a", "b")], nodes=["c"])
    for u, v in [("a", "c"), ("a", "x"), ("a", "a")]:
        with pytest.raises(EdgeNotFound, match=f"edge \\('{u}', '{v}'\\) is not in the graph"):
            graph.remove_edge(u, v)
    with pytest.raises(NodeNotFound, match="node 'x' is not in the graph"):
        graph.remove_node("x")
    for query in problem.queries:
        if query.takes is not Takes.NOTHING:
            with pytest.raises(KeyError, match="'x'"):
                getattr(graph, query.name)(*["a", "x"][-query.takes.count :])
    graph.check()
    assert (sorted(graph), graph.edges()) == (["a", "b", "c"], edges_for(problem, [("a", "b")]))


@every_engine
def test_add_edge_grows_the_graph_unless_the_engine_is_decremental(problem, entry):
    graph = graph_of(problem, entry, [(0, 1)])
    edges = edges_for(problem, [(v, v + 1) for v in range(9)])
    for edge in edges[1:]:
        if entry.decremental:
            with pytest.raises(InsertionRefused, match=f"'{entry.name}' only removes edges"):
                graph.add_edge(*edge)
        else:
            graph.add_edge(*edge)
    graph.check()
    assert (graph.edges(), len(graph)) == ((edges[:1], 2) if entry.decremental else (edges, 10))


@every_engine
def test_a_graph_survives_pickling_and_networkx(problem, entry):
    graph = graph_of(problem, entry, [("a", 1), (1, "a"), ("a", 1), (1, 1)], nodes=[(2, 3)])
    through_networkx = problem.graph_class.from_networkx(
        graph.to_networkx(), algorithm=entry.name, **options_for(problem)
    )
    for clone in (pickle.loads(pickle.dumps(graph)), through_networkx):
        clone.check()
        assert (repr(clone), list(clone), clone.edges()) == (
            repr(graph),
            list(graph),
            graph.edges(),
        )


@pytest.fixture
def beyond_the_recursion_limit():
    """A depth that cannot be reached, under a limit so low that a small graph has it."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 90)
    yield 200
    sys.setrecursionlimit(limit)


@every_engine
def test_nothing_recurses_on_the_size_of_the_graph(problem, entry, beyond_the_recursion_limit):
    n = beyond_the_recursion_limit
    graph = graph_of(problem, entry, [(v, v + 1) for v in range(n)], seed=0)
    joined = [q.name for q in problem.queries if (q.takes, q.gives) == (Takes.PAIR, Gives.BOOLEAN)]
    # Visiting in order makes a splay tree as deep as it is long.
    for name in joined:
        for v in range(n):
            getattr(graph, name)(v, v + 1)
    for query in problem.queries:
        far = 1 if query.takes is Takes.EDGE else n
        getattr(graph, query.name)(*(0, far)[: query.takes.count])
    graph.remove_edge(n // 2, n // 2 + 1)
    for clone in (copy.deepcopy(graph), pickle.loads(pickle.dumps(graph))):
        assert clone.edges() == graph.edges()
        assert not any(getattr(clone, name)(0, n) for name in joined)


def test_one_seed_gives_one_run_whatever_the_hash_seed():
    rng = random.Random(1)
    pairs = [(str(rng.randrange(30)), str(rng.randrange(30))) for _ in range(90)]
    runs = [
        f"""
edges, options = {edges_for(problem, pairs)}, {options_for(problem)}
graph = dyngraph.{problem.graph_class.__name__}(edges, algorithm={entry.name!r}, seed=5, **options)
for edge in edges[:60]:
    graph.remove_edge(*edge)
graph.remove_node(edges[-1][0])
print(repr(graph), graph.counters(), graph.edges())
"""
        for problem in PROBLEMS.values()
        for entry in problem.engines
    ]
    first, second = (
        subprocess.check_output(
            [sys.executable, "-"],
            input="".join(["import dyngraph", *runs]),
            env={**os.environ, "PYTHONHASHSEED": hash_seed},
            text=True,
        ).splitlines()
        for hash_seed in ("1", "2")
    )
    assert first == second
    assert len(first) == len(runs)


def test_every_query_of_the_spec_is_a_documented_method_of_a_public_class():
    for problem in PROBLEMS.values():
        assert problem.graph_class.__name__ in dyngraph.__all__
        assert problem.graph_class.algorithms[0] == "auto"
        for name in problem.query_named:
            assert getattr(problem.graph_class, name).__doc__


def test_a_graph_grows_and_keeps_counting_its_work():
    graph, work = Connectivity(), 0
    for v in range(70):
        graph.add_edge(("node", v), ("node", v + 1))
        assert graph.counters()["work"] > work
        work = graph.counters()["work"]
    graph.check()
    assert graph.component_size(("node", 0)) == len(graph) == 71


@pytest.mark.parametrize(("bad", "error"), [(None, ValueError), ([], TypeError)])
def test_a_bad_endpoint_adds_nothing(bad, error):
    graph = Connectivity()
    with pytest.raises(error):
        graph.add_edge("a", bad)
    assert len(graph) == 0


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"algorithm": "fast"}, ValueError, "no algorithm 'fast'; choose from auto, hdt"),
        ({"edges": [(1, 2, 3)]}, ValueError, r"a pair of nodes, not \(1, 2, 3\)"),
        ({"edges": ("ab", "cd")}, ValueError, "a pair of nodes, not 'ab'"),
        ({"edges": [1, 2]}, ValueError, "a pair of nodes, not 1"),
        ({"nodes": [None]}, ValueError, "None cannot be a node"),
        ({"edges": nx.grid_2d_graph(2, 2)}, TypeError, "from_networkx"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, error, message):
    with pytest.raises(error, match=message):
        Connectivity(**arguments)


def test_networkx_in_and_out():
    original = nx.MultiGraph([("a", 1), ("a", 1), (1, 1)])
    original.add_node((2, 3))
    assert nx.utils.graphs_equal(Connectivity.from_networkx(original).to_networkx(), original)
    with pytest.raises(TypeError, match="Connectivity is undirected"):
        Connectivity.from_networkx(nx.DiGraph([(0, 1)]))


@pytest.mark.parametrize("nodes", [[0, 1, 2, 3], [0, 1, 3, 2], [0, "a", 2, 3], []])
def test_a_number_finds_its_node_whichever_vertex_it_has(nodes):
    graph, present, rng = Connectivity(nodes=nodes), set(nodes), random.Random(0)
    for node in [0, 1, 2, *rng.choices([0, 1, 2, 3, 4, "a"], k=200)]:
        (graph.remove_node if node in present else graph.add_node)(node)
        present ^= {node}
        for v in range(-1, 6):
            if v in present:
                assert graph.component(v) == {v}
            else:
                with pytest.raises(NodeNotFound):
                    graph.component(v)


def test_a_copy_is_independent():
    graph = Connectivity([(0, 1)], algorithm="hdt")
    clone = copy.copy(graph)
    graph.remove_edge(0, 1)
    assert repr(clone) == "<Connectivity: 2 nodes, 1 edges, algorithm='hdt'>"
    assert clone.connected(0, 1)


def test_importing_dyngraph_loads_no_dependency():
    script = "from dyngraph import *; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "dyngraph" in loaded
    assert not {"networkx", "hypothesis", "typer", "rich"} & set(loaded)
