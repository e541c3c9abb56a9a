"""The side files of connectivity, run as checks under the state machine, hold and are reached."""

from __future__ import annotations

from typing import Any

from dyngraph._fuzz.machine import EngineFailed
from dyngraph.connectivity import Connectivity
from proofs.code.proved import programs
from proofs.code.runtime.machine import drive, monitor_for
from proofs.obligation import Refuted, Undecided


def _promote_and_grow_on_the_fallback() -> bool:
    """On so few nodes the machine seldom gets this far before the quick engine is back."""
    graph: Any = Connectivity([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])
    graph._engine._fall_back()
    graph.remove_edge(2, 3)
    for edge in graph.edges():
        graph.remove_edge(*edge)
    graph.add_node(6)
    return "replacements_on_level_1" in graph.counters()


def clauses_hold(engine: str) -> str:
    """Nine clauses in ten are evaluated, and none is false."""
    monitor = monitor_for(engine, programs())
    try:
        tally = drive(monitor, engine, sizes=(5, 4), examples=5 if engine == "adaptive" else 6)
    except EngineFailed as failure:
        raise Refuted(str(failure)) from None
    if engine == "adaptive":
        with monitor.watching():
            has_promoted = _promote_and_grow_on_the_fallback()
        if not (has_promoted and tally["fallbacks"] and tally["retries"]):
            raise Undecided("the runs did not switch both ways, or raised no level")
    missed, claims = len(monitor.missed()), len(monitor.claims)
    if missed > claims // 10:
        raise Undecided(f"{missed} of {claims} clauses were never evaluated")
    return f"{claims - missed:,} of {claims:,} clauses"
