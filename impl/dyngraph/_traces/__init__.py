"""The text format of updates and queries: parsing, running and shrinking."""
