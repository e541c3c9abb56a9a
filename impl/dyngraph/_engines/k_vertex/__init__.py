"""The engine of `KVertexConnectivity`."""
