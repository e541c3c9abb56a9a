"""Shapes of graphs, and sequences of updates on them."""
