"""The engines of `TwoEdgeConnectivity`."""
