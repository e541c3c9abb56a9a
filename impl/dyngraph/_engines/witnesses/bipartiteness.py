"""The certificates `Coloring` and `OddCycle`."""

from __future__ import annotations

from dyngraph._engines.bipartiteness.interface import BipartitenessEngine
from dyngraph._engines.witnesses.numbered import NumberedGraph, refuted
from dyngraph._engines.witnesses.shown import shown_nodes, shown_steps


def bipartite_fields(engine: BipartitenessEngine, graph: NumberedGraph) -> dict[str, object]:
    """The engine's own witness for its answer, unless a self-loop settles the matter."""
    looped = graph.table.looped_vertex()
    if looped is None and engine.is_bipartite():
        if len(colors := engine.coloring()) < graph.table.n:
            raise refuted("coloring")
        return {"kind": "Coloring", "color": [colors[vertex] for vertex in graph.vertices]}
    ring = engine.odd_cycle() if looped is None else [looped]
    return {
        "kind": "OddCycle",
        "cycle": shown_nodes(graph, ring, "odd_cycle"),
        "steps": shown_steps(graph, ring + ring[:1], "odd_cycle"),
    }
