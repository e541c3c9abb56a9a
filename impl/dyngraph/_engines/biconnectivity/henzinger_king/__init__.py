"""Henzinger and King's three algorithms for biconnectivity."""
