"""The default engine with an id and a sum of values for each component."""
