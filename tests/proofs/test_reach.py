"""How much of what the default `Connectivity` runs is proved."""

import inspect
from pathlib import Path
from random import Random

import pytest

import dyngraph
from dyngraph import Connectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from proofs.calls import recording_calls
from proofs.code.proved import entries, entry, programs
from proofs.sources import ROOT

pytestmark = pytest.mark.skipif(
    not inspect.isfunction(ShallowConnectivity.insert), reason="compiled calls cannot be traced"
)

PACKAGE = Path(dyngraph.__file__).parent
FOLDERS = ("impl/dyngraph/_engines/", "impl/dyngraph/trees/")
N = 150


def ask(graph, u, v):
    graph.connected(u, v)
    graph.component_size(u)
    graph.number_of_components()


def churn(graph, rng):
    """Nodes are added. Then edges come and go at random, parallel ones and self-loops too."""
    for node in range(len(graph), 2 * len(graph) + 1):
        graph.add_node(node)
    nodes = rng.sample(sorted(graph), 60)
    added = [(rng.choice(nodes), rng.choice(nodes)) for _ in range(150)]
    for edge in added:
        graph.add_edge(*edge)
    for edge in rng.sample(added, len(added)):
        graph.remove_edge(*edge)
        ask(graph, *edge)


def use_both_engines():
    """The middle of a path is slow for the quick engine, and queries alone bring it back."""
    rng, middle = Random(0), (N // 2, N // 2 + 1)
    graph = Connectivity([*((v, v + 1) for v in range(N)), (0, 2)])
    churn(graph, rng)
    assert graph._engine.quick is not None
    for _ in range(10_000):
        graph.remove_edge(*middle)
        graph.add_edge(*middle)
        if graph._engine.quick is None:
            break
    churn(graph, rng)
    assert graph._engine.quick is None
    for _ in range(200_000):
        graph.connected(0, 1)
        if graph._engine.quick is not None:
            return
    raise AssertionError("the quick engine never came back")


@pytest.fixture(scope="module")
def traced():
    """The engine and tree functions that ran, named as `python -m proofs code --list` does."""
    with recording_calls() as called:
        use_both_engines()
    names = {
        f"impl/dyngraph/{path.relative_to(PACKAGE).as_posix()}:{code.co_qualname}"
        for code in called
        if (path := Path(code.co_filename)).is_relative_to(PACKAGE) and "<" not in code.co_qualname
    }
    return {name for name in names if name.startswith(FOLDERS)}


def test_the_trace_is_thorough(traced):
    of_other_queries = (".component", ".path", ".spanning_forest", ".edge_above")
    roles = programs()["store"].used
    proved = {entry(role, name) for role in roles for name in programs()[role].methods()}
    proved = {x for x in proved if x.startswith(FOLDERS) and not x.endswith(of_other_queries)}
    assert len(proved - traced) <= len(proved) // 10


def test_nine_in_ten_of_the_functions_that_run_are_proved(traced):
    assert len(traced - entries().keys()) <= len(traced) // 10


def test_the_manual_names_the_rest(traced):
    page = (ROOT / "docs" / "code-proofs.md").read_text("utf-8")
    rest = sorted(name.partition(":")[2] for name in traced - entries().keys())
    assert [name for name in rest if f"`{name}`" not in page] == []
