"""Henzinger and King's three Monte Carlo algorithms for reachability."""
