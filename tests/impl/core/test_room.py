"""A graph takes room as it grows, gives it back as it shrinks, and survives running out."""

import subprocess
import sys
from itertools import pairwise

import pytest

from dyngraph import Biconnectivity, Connectivity, MinimumSpanningForest, TwoEdgeConnectivity
from dyngraph._core.store import SMALL_WASTE
from tests.support.places import DYNGRAPH, ROOT

needs_a_cap = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")


@pytest.mark.parametrize(
    "graph",
    [Connectivity(), Connectivity(algorithm="hdt"), TwoEdgeConnectivity(), Biconnectivity()],
    ids=repr,
)
def test_growing_keeps_the_engine(graph):
    engine = graph._engine
    for v in range(1, 70):
        graph.add_edge(v // 2, v)
        graph.add_edge(v - 1, v)
    graph.check()
    assert graph._engine is engine


@pytest.mark.parametrize("by_nodes", [False, True])
@pytest.mark.parametrize("kind", [Connectivity, MinimumSpanningForest])
def test_an_emptied_graph_keeps_little_room_and_all_that_is_left(kind, by_nodes):
    weight = (1,) * (kind is MinimumSpanningForest)
    if by_nodes:
        edges = [(v, v + 1, *weight) for v in range(0, SMALL_WASTE + 200, 2)]
    else:
        edges = [(u, v, *weight) for u in range(92) for v in range(u)]
    graph, works = kind([*edges, ("a", "b", *weight)]), []
    if kind is Connectivity:
        graph.set_value("a", 7)
    for at, edge in enumerate(reversed(edges)):
        for removal in [[v] for v in edge[:2]] if by_nodes else [edge]:
            (graph.remove_node if by_nodes else graph.remove_edge)(*removal)
        if at % 100 == 0:
            works.append(graph.counters()["work"])
    assert graph.edges() == [("a", "b", *weight)]
    assert kind is not Connectivity or graph.component_sum("b") == 7
    table = graph._graph_store.edges
    assert max(table.slots, table.n) <= SMALL_WASTE
    assert all(earlier <= later for earlier, later in pairwise(works))


def test_a_graph_that_hovers_round_a_size_is_not_loaded_again():
    graph = Connectivity(nodes=range(2 * SMALL_WASTE))
    engine = graph._engine
    for _ in range(3):
        graph.add_node("one more")
        graph.remove_node("one more")
    assert graph.number_of_components() == 2 * SMALL_WASTE
    assert graph._engine is engine


@needs_a_cap
@pytest.mark.parametrize(
    "arguments",
    [
        "connectivity auto nodes 14",
        "connectivity auto edges 12",
        "connectivity structural nodes 30",
        "two-edge hdt nodes 20",
        "msf auto nodes 20",
    ],
)
def test_under_a_cap_there_is_a_memory_error_and_the_graph_is_whole(arguments):
    command = [sys.executable, "-m", "tests.support.capped", *arguments.split()]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout.split()[:1]) == (0, ["whole"]), done.stderr


@needs_a_cap
def test_a_command_that_runs_out_says_so_in_one_line():
    done = subprocess.run(
        ["bash", "-c", 'ulimit -v 200000; exec "$@"', "-", *DYNGRAPH, "run", "-"],
        input="new connectivity 10000000\nconnected 0 1\n",
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (done.returncode, done.stderr) == (2, "dyngraph: out of memory\n")
