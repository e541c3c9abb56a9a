"""What the `adaptive` engines of k-edge and k-vertex connectivity share."""
