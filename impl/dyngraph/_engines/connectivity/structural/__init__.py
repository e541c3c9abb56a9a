"""Thorup's deterministic connectivity in linear space."""
