"""Link-cut trees (Sleator and Tarjan): a dynamic forest with integer costs along its paths.

The forest is divided into heavy paths, each kept in a splay tree. An operation on the path from u
to v first makes it one heavy path that starts at u. Operations take O(log n) amortized time unless
they say otherwise, and those on a path require that u and v are connected.
"""

from __future__ import annotations

from dyngraph._support.idioms import edge_key
from dyngraph._support.static import breadth_first_forest
from dyngraph.trees._splay import SplayNode, splay_step, swap_left, swap_right


class PathNode(SplayNode):
    """The edge between `u` < `v`, or a vertex when the two are equal.

    `cost` is current only in a node that the forest has just returned.
    """

    __slots__ = (
        "above",
        "cost",
        "flipped",
        "has_cost",
        "has_range",
        "high",
        "low",
        "owed",
        "size",
        "u",
        "v",
    )

    def __init__(self, u: int, v: int, has_cost: bool, cost: int) -> None:
        super().__init__()
        self.u = min(u, v)
        self.v = max(u, v)
        self.has_cost = has_cost
        self.cost = cost
        self.size = 1
        # `low` and `high` bound the costs in this subtree, if it has any.
        self.has_range = has_cost
        self.low = cost
        self.high = cost
        # Changes already made here, and not yet to the children.
        self.owed = 0
        self.flipped = False
        # At the root of a splay tree: what its heavy path hangs from.
        self.above: PathNode | None = None

    def refresh(self) -> None:
        """Count this subtree and find the range of its costs. Nothing may be owed."""
        size, has_range = 1, self.has_cost
        low = high = self.cost
        left = self.left
        if left is not None:
            size += left.size
            if left.has_range:
                if not has_range or left.low < low:
                    low = left.low
                if not has_range or left.high > high:
                    high = left.high
                has_range = True
        right = self.right
        if right is not None:
            size += right.size
            if right.has_range:
                if not has_range or right.low < low:
                    low = right.low
                if not has_range or right.high > high:
                    high = right.high
                has_range = True
        self.size = size
        self.has_range = has_range
        self.low = low
        self.high = high

    def change(self, amount: int, flip: bool) -> None:
        """Add to every cost in this subtree, and perhaps reverse it."""
        if amount:
            self.cost += amount
            self.low += amount
            self.high += amount
            self.owed += amount
        if flip:
            self.left, self.right = self.right, self.left
            self.flipped = not self.flipped

    def push(self) -> None:
        """Pass what is owed on to the children."""
        if self.flipped or self.owed:
            if self.left is not None:
                self.left.change(self.owed, self.flipped)
            if self.right is not None:
                self.right.change(self.owed, self.flipped)
            self.owed = 0
            self.flipped = False


class LinkCutForest:
    """A forest on the vertices 0..n-1, with costs on its edges, its vertices or both.

    Costs start at 0. "First" means nearest to u.

    >>> forest = LinkCutForest(4)
    >>> forest.link(0, 1, 5); forest.link(1, 2, 7); forest.link(2, 3, 7)
    >>> heaviest = forest.maximum(3, 0)
    >>> heaviest.u, heaviest.v, heaviest.cost
    (2, 3, 7)
    >>> forest.add(0, 2, 10)
    >>> forest.maximum(0, 3).cost
    17
    """

    def __init__(self, n: int, on_edges: bool = True, on_vertices: bool = False) -> None:
        self._n = n
        self._vertices = [PathNode(v, v, on_vertices, 0) for v in range(n)]
        # An edge with a cost is a node between its ends; otherwise it is only a pointer.
        self._edges: dict[int, PathNode] = {}
        self._stride = 2 if on_edges else 1
        self.work = 0

    def load(self, edges: list[tuple[int, int]]) -> None:
        """Fill an empty forest, in linear time."""
        for parent, child in breadth_first_forest(self._n, edges):
            self._hang(child, parent, 0)
        self.work += len(edges)

    def link(self, u: int, v: int, cost: int = 0) -> None:
        """Join the trees of `u` and `v`, which must differ."""
        self._evert(u)
        self._access(self._vertices[v])
        self._hang(u, v, cost)

    def cut(self, u: int, v: int) -> None:
        """Remove an edge."""
        before = swap_left(self._expose(u, v), None)
        assert before is not None
        before.above = None
        if self._stride == 2:
            start = swap_left(self._lift(self._edges.pop(edge_key(u, v))), None)
            assert start is not None
            start.above = None

    def connected(self, u: int, v: int) -> bool:
        """Whether `u` and `v` are in one tree."""
        self._expose(u, v)
        return u == v or self._vertices[u].parent is not None

    def cost(self, u: int, v: int) -> int:
        """The cost of an edge, or of a vertex when `u` equals `v`."""
        return self._lift(self._node(u, v)).cost

    def set_cost(self, u: int, v: int, cost: int) -> None:
        """Replace the cost of an edge, or of a vertex when `u` equals `v`."""
        node = self._lift(self._node(u, v))
        node.cost = cost
        node.refresh()

    def add(self, u: int, v: int, amount: int) -> None:
        """Add to every cost on the path, its ends included."""
        self._expose(u, v).change(amount, False)

    def maximum(self, u: int, v: int) -> PathNode | None:
        """The first node of greatest cost on the path, or None if nothing on it has a cost."""
        path = self._expose(u, v)
        return self._first(path, path.high, False)

    def first_at_most(self, u: int, v: int, limit: int) -> PathNode | None:
        """The first node on the path that costs `limit` or less."""
        return self._first(self._expose(u, v), limit, True)

    def first_at_least(self, u: int, v: int, limit: int) -> PathNode | None:
        """The first node on the path that costs `limit` or more."""
        return self._first(self._expose(u, v), limit, False)

    def path(self, u: int, v: int) -> list[int]:
        """The vertices of the path. It takes O(1) more time for each."""
        vertices: list[int] = []
        waiting: list[PathNode] = []
        node: PathNode | None = self._expose(u, v)
        while node is not None or waiting:
            if node is None:
                passed = waiting.pop()
                if passed.u == passed.v:
                    vertices.append(passed.u)
                node = passed.right
            else:
                self.work += 1
                node.push()
                waiting.append(node)
                node = node.left
        return vertices

    def distance(self, u: int, v: int) -> int:
        """The number of edges on the path."""
        return (self._expose(u, v).size - 1) // self._stride

    def step(self, u: int, v: int, count: int) -> int:
        """The vertex that is `count` edges along the path."""
        return self._at(self._expose(u, v), count * self._stride).u

    def midpoint(self, u: int, v: int) -> tuple[int, int]:
        """The middle edge of a path, or the first of two, with the end nearer to `u` first."""
        count = (self.distance(u, v) - 1) // 2
        near = self._at(self._vertices[v], count * self._stride)
        return near.u, self._at(near, (count + 1) * self._stride).u

    def meet(self, u: int, v: int, w: int) -> int:
        """The vertex of the path that is nearest to `w`, which must be in the same tree."""
        self._expose(u, v)
        return self._access(self._vertices[w]).u

    def costs(self) -> dict[tuple[int, int], int]:
        """Every cost, by (u, v) with u <= v. Takes linear time and changes nothing."""
        found: dict[tuple[int, int], int] = {}
        nodes = self._vertices + list(self._edges.values())
        waiting = [(node, 0) for node in nodes if node.parent is None]
        while waiting:
            node, owed = waiting.pop()
            if node.has_cost:
                found[node.u, node.v] = node.cost + owed
            if node.left is not None:
                waiting.append((node.left, owed + node.owed))
            if node.right is not None:
                waiting.append((node.right, owed + node.owed))
        return found

    def edges(self) -> frozenset[tuple[int, int]]:
        """Every edge, as (u, v) with u < v. Takes linear time and changes nothing."""
        pairs: list[tuple[int, int]] = []
        for path in self._heavy_paths():
            for at in range(1, len(path)):
                near, far = path[at - 1][0], path[at][0]
                if self._stride == 1:
                    pairs.append((min(near.u, far.u), max(near.u, far.u)))
                elif far.u != far.v:
                    pairs.append((far.u, far.v))
        return frozenset(pairs)

    def _heavy_paths(self) -> list[list[tuple[PathNode, int]]]:
        """Each heavy path from the top down, with costs, after any node that it hangs from."""
        paths: list[list[tuple[PathNode, int]]] = []
        for root in self._vertices + list(self._edges.values()):
            if root.parent is not None:
                continue
            path = [] if root.above is None else [(root.above, 0)]
            waiting: list[tuple[PathNode, int, bool]] = []
            node: PathNode | None = root
            owed, flipped = 0, False
            while node is not None or waiting:
                if node is None:
                    at, owed, flipped = waiting.pop()
                    path.append((at, at.cost + owed))
                    node = at.left if flipped else at.right
                else:
                    at = node
                    waiting.append((at, owed, flipped))
                    node = at.right if flipped else at.left
                owed, flipped = owed + at.owed, flipped != at.flipped
            paths.append(path)
        return paths

    def _node(self, u: int, v: int) -> PathNode:
        return self._vertices[u] if u == v else self._edges[edge_key(u, v)]

    def _hang(self, child: int, parent: int, cost: int) -> None:
        above = self._vertices[parent]
        if self._stride == 2:
            edge = PathNode(child, parent, True, cost)
            self._edges[edge_key(child, parent)] = edge
            edge.above = above
            above = edge
        self._vertices[child].above = above

    def _lift(self, node: PathNode) -> PathNode:
        """Splay `node` within its heavy path."""
        work = 1
        while (parent := node.parent) is not None:
            top = parent.parent
            if top is None:
                top = parent
            else:
                top.push()
            parent.push()
            node.push()
            node.above = top.above
            splay_step(node, parent)
            work += 1
        if work == 1:
            node.push()
        else:
            node.refresh()
        self.work += work
        return node

    def _splice(self, node: PathNode, below: PathNode | None) -> None:
        """Make the heavy path go on from `node`, a splay root, with the path `below`."""
        dropped = swap_right(node, below)
        if dropped is not None:
            dropped.above = node

    def _access(self, node: PathNode) -> PathNode:
        """Make one heavy path from the root to `node`. Returns where it left the root's old one."""
        top = self._lift(node)
        self._splice(top, None)
        while (above := top.above) is not None:
            self._splice(self._lift(above), top)
            top = above
        self._lift(node)
        return top

    def _evert(self, u: int) -> None:
        node = self._vertices[u]
        self._access(node)
        node.change(0, True)

    def _expose(self, u: int, v: int) -> PathNode:
        """The path from `u` to `v` as one splay tree, whose root is `v`."""
        self._evert(u)
        node = self._vertices[v]
        self._access(node)
        return node

    def _at(self, node: PathNode, index: int) -> PathNode:
        """The node with `index` others before it in the splay tree that `node` is the root of."""
        while True:
            node.push()
            left = node.left
            before = 0 if left is None else left.size
            if index == before:
                return self._lift(node)
            following = left
            if index > before:
                index -= before + 1
                following = node.right
            assert following is not None
            node = following

    def _first(self, node: PathNode, limit: int, at_most: bool) -> PathNode | None:
        """The first node below `node` whose cost is at most `limit`, or else at least `limit`."""
        if not (node.has_range and reaches(node.low, node.high, limit, at_most)):
            return None
        while True:
            node.push()
            left = node.left
            if left is not None and left.has_range and reaches(left.low, left.high, limit, at_most):
                node = left
            elif node.has_cost and reaches(node.cost, node.cost, limit, at_most):
                return self._lift(node)
            else:
                assert node.right is not None
                node = node.right


def reaches(low: int, high: int, limit: int, at_most: bool) -> bool:
    """Whether costs that range from `low` to `high` include one on the wanted side of `limit`.

    pre: low <= high
    post: __return__ == any(c <= limit if at_most else c >= limit for c in (low, high))
    """
    return low <= limit if at_most else high >= limit
