"""Thorup's near-optimal connectivity."""
