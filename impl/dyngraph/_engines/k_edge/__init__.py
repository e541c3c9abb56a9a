"""The engines of `KEdgeConnectivity`."""
