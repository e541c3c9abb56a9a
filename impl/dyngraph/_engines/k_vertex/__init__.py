"""The engines of `KVertexConnectivity`."""
