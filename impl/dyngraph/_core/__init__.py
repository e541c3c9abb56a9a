"""What the public classes share: labels, the edge store, undo, pickles and errors."""
