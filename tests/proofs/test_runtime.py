"""The contracts, invariants and ghost code of the proofs, run as checks on the real classes."""

import inspect
import re

import pytest

from dyngraph import TwoEdgeConnectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._fuzz.machine import EngineFailed
from proofs.code.proved import programs, side_files
from proofs.code.runtime.frames import ClauseFailed
from proofs.code.runtime.machine import drive, monitor_for
from proofs.code.runtime.monitor import Monitor
from proofs.code.translator.program import Programs
from proofs.sources import source_of

pytestmark = pytest.mark.skipif(
    not inspect.isfunction(ShallowConnectivity.insert), reason="compiled classes cannot be woven"
)


def test_the_clauses_of_the_quick_engine_for_two_edge_connectivity_are_true():
    monitor = monitor_for("two-edge/adaptive", programs())
    edges = [(0, 1), (1, 2), (2, 3), (3, 0), (1, 3), (3, 4)]
    with monitor.watching():
        graph = TwoEdgeConnectivity(edges)
        for edge in [(0, 1), (3, 4), (0, 3), (1, 2)]:
            graph.remove_edge(*edge)
        for edge in [(0, 2), (4, 0), (1, 4), (2, 3), (5, 0)]:
            graph.add_edge(*edge)
        graph.remove_edge(1, 3)
        assert graph.two_edge_connected(2, 3)
        assert graph.is_bridge(0, 2)
        assert graph.separating_bridge(3, 0) == (0, 2)
        assert len(graph.separating_bridges(3, 1)) == 3
        assert len(graph.bridges()) == graph.number_of_bridges() == 4
        assert graph.two_edge_component(3) == {2, 3}
    own = {title for title in monitor.claims if title.startswith(("two_edge", "parts", "sides"))}
    assert len(monitor.missed() & own) <= len(own) // 50


def test_the_quick_engine_for_two_edge_connectivity_writes_no_table_and_a_query_no_label():
    """No contract says so: what a method may write is worked out from its source."""
    written = {name: x.modifies for name, x in programs()["two_edge"].methods().items()}
    assert not any(x.startswith("table") for each in written.values() for x in each)
    public = {name: each for name, each in written.items() if "._" not in name}
    relabelling = {name for name, each in public.items() if "parts.label" in each}
    assert relabelling == {"PartForest.grow", "PartForest.insert", "PartForest.delete"}


def failure_with(right, wrong):
    """Of the quick engine, with one text of its source or its side files replaced."""

    def edited_files(role):
        return {name: text.replace(right, wrong) for name, text in side_files(role).items()}

    edited = Programs(edited_files, lambda module: source_of(module).replace(right, wrong))
    insert = ShallowConnectivity.insert
    with pytest.raises(EngineFailed) as caught:
        drive(Monitor(edited, "shallow", {}), "adaptive", sizes=(4,), examples=20)
    assert ShallowConnectivity.insert is insert
    assert isinstance(caught.value.error, ClauseFailed)
    return caught.value


@pytest.mark.parametrize(
    ("right", "wrong", "report"),
    [
        pytest.param(
            "sibling[following] = i32(x)",
            "sibling[following] = NONE",
            r"`assert Siblings\(.*` is false in ShallowForest._attach\(x=\d, parent=\d\): "
            r"shallow.Siblings at forest/1-state.proof:\d+, x = \d",
            id="no back link",
        ),
        pytest.param(
            "self._unused[v] = v",
            "self._unused[v] = 0",
            r"`invariant forall i .* Unused\[i\] == i` is false in ShallowConnectivity.__init__",
            id="one unused label",
        ),
        pytest.param(
            "self._chain[edge] = self._free",
            "self._chain[edge] = NONE",
            r"`ensures Stacked\(.*` is false in EdgeTable._vacate\(edge=\d\)",
            id="a leak, which changes no answer",
        ),
        pytest.param(
            "x = parent\n            self.size[x] += change",
            "self.size[x] += 0",
            r"`decreases N - W\[x\]` goes from (\d) to \1 in ShallowForest._resize_above",
            id="a loop that never ends",
        ),
        pytest.param(
            "ensures result == Connected(E, u, v)",
            "ensures result == E[u][v]",
            r"3-theorem.proof:\d+: `ensures result == E\[u\]\[v\]` is false in "
            r"ShallowConnectivity.connected\(u=\d, v=\d\)",
            id="a false contract",
        ),
        pytest.param(
            ":= Cut(N, old(P), D, R, W, x)",
            ":= Cut(N, P, D, R, W, x)",
            r"`requires Tree\(.*` is false in Cut, for ShallowForest._detach\(x=\d\)",
            id="a lemma that does not apply",
        ),
    ],
)
def test_a_mistake_is_named_with_a_short_trace(right, wrong, report):
    failure = failure_with(right, wrong)
    assert re.search(report, str(failure))
    assert len(failure.case.steps) <= 5
