"""Topology trees, which `forest.py` puts together."""
