"""Fuzzing campaigns: rounds of the machine, shared among processes, and the failures they keep."""
