"""The quick engine of `adaptive`: link-cut trees, and two searches for a replacement."""
