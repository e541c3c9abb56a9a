"""Holm, de Lichtenberg and Thorup's 2-edge connectivity."""
