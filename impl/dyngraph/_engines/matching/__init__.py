"""The engine of `MaximumMatching`."""
