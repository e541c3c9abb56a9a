"""Fully dynamic graph algorithms, held to an executable spec.

The names in `__all__` are the public interface. Modules that start with an underscore are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Biconnectivity",
    "Bipartiteness",
    "ComponentEvent",
    "Connectivity",
    "EdgeNotFound",
    "GallaiEdmonds",
    "GraphFile",
    "InputError",
    "InvariantViolation",
    "KEdgeConnectivity",
    "KVertexConnectivity",
    "MaximumMatching",
    "MinimumSpanningForest",
    "NodeNotFound",
    "Reachability",
    "Trial",
    "TwoEdgeConnectivity",
    "read_graph",
]

if TYPE_CHECKING:
    from dyngraph._core.errors import EdgeNotFound, InputError, NodeNotFound
    from dyngraph._core.trial import Trial
    from dyngraph.biconnectivity import Biconnectivity
    from dyngraph.bipartiteness import Bipartiteness
    from dyngraph.connectivity import ComponentEvent, Connectivity
    from dyngraph.formats import GraphFile, read_graph
    from dyngraph.k_edge import KEdgeConnectivity
    from dyngraph.k_vertex import KVertexConnectivity
    from dyngraph.matching import GallaiEdmonds, MaximumMatching
    from dyngraph.msf import MinimumSpanningForest
    from dyngraph.reachability import Reachability
    from dyngraph.two_edge import TwoEdgeConnectivity
    from dyngraph_spec.invariants import InvariantViolation
else:
    # A program loads only the problems that it uses.
    _HOMES = {
        "Biconnectivity": ".biconnectivity",
        "Bipartiteness": ".bipartiteness",
        "ComponentEvent": ".connectivity",
        "Connectivity": ".connectivity",
        "EdgeNotFound": "._core.errors",
        "GallaiEdmonds": ".matching",
        "GraphFile": ".formats",
        "InputError": "._core.errors",
        "InvariantViolation": "dyngraph_spec.invariants",
        "KEdgeConnectivity": ".k_edge",
        "KVertexConnectivity": ".k_vertex",
        "MaximumMatching": ".matching",
        "MinimumSpanningForest": ".msf",
        "NodeNotFound": "._core.errors",
        "Reachability": ".reachability",
        "Trial": "._core.trial",
        "TwoEdgeConnectivity": ".two_edge",
        "read_graph": ".formats",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(_HOMES[name], __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
