"""The engines of `Biconnectivity`."""
