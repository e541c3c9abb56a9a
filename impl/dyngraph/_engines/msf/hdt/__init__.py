"""Holm, de Lichtenberg and Thorup's minimum spanning forest."""
