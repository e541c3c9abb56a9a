"""The engines of `Connectivity`."""
