"""The algorithms, on the vertices 0..n-1: a folder a problem, and one for what a family shares."""
