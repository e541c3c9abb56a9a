"""Alberts and Henzinger's 2-edge connectivity."""
