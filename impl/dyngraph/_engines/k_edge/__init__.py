"""The engine of `KEdgeConnectivity`."""
