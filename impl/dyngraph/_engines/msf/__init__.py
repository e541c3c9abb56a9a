"""The engines of `MinimumSpanningForest`."""
