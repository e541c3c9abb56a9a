"""The biconnectivity model keeps its laws, and they give the right answers, for every n."""
