"""Holm, de Lichtenberg and Thorup's biconnectivity."""
