"""The engines of `Reachability`."""
