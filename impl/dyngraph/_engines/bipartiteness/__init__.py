"""The engines of `Bipartiteness`."""
