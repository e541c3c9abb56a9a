"""Corollary 3 of HdLT, the small example of top trees: the heaviest edge on a path."""

from dyngraph.trees._top_clusters import Edge, Rake, Vertex
from dyngraph.trees._top_tree import TopForest


class Weighted(Edge):
    def __init__(self, u, v, weight):
        super().__init__(u, v)
        self.heaviest = weight


class Counted(Rake):
    def close(self):
        self.own = self.cluster.size

    def refresh(self):
        self.size = self.own + sum(child.size for child in (self.left, self.right) if child)


class Heaviest(Vertex):
    """Beside the maximum, it counts its vertices, which tests the rakes."""

    def refresh(self):
        children = (self.left or self.before, self.right or self.after)
        self.heaviest = max((child.heaviest for child in children if child), default=0)
        self.size = 1 + sum(part.size for part in (self.left, self.right, self.raked) if part)

    def new_rake(self, edge, cluster):
        return Counted(self, edge, cluster)


class PathMaximum(TopForest):
    def __init__(self, n):
        super().__init__([Heaviest(v) for v in range(n)])

    def max_weight(self, u, v):
        a, b = self.vertices[u], self.vertices[v]
        return (a.right or a.after).heaviest if self.expose(a, b) else None
