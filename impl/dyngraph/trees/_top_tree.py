"""Self-adjusting top trees: a dynamic forest of any degree, with data on its clusters.

Each tree is split into paths. A path is a splay tree over its vertices, with the edges as leaves,
and every subtree of that is a cluster: a vertex merged with the stretch of path on either side and
with all that hangs off it. What hangs off a vertex are whole paths, each a cluster with that vertex
as its one boundary; they are raked together in a second splay tree.

A user subclasses `Vertex` and `Rake` to say what Merge and Split do. Link, cut, expose and search
then take O(log n) amortized Merges and Splits. References: Holm, de Lichtenberg and Thorup, §2.2.1,
for the interface; Tarjan and Werneck, "Self-adjusting top trees", SODA 2005, for this shape.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar

from dyngraph.trees._splay import SplayNode, join, splay, splay_step, swap_left, swap_right
from dyngraph.trees._splay import in_order as sequence_of
from dyngraph_spec.invariants.top_trees import TopNode, TopTrees


class Edge:
    """An edge; in the forest, a leaf cluster."""

    def __init__(self, u: int, v: int) -> None:
        self.u = min(u, v)
        self.v = max(u, v)

    def other_end(self, end: int) -> int:
        """The end that is not `end`.

        pre: end in (self.u, self.v)
        post: (min(end, __return__), max(end, __return__)) == (self.u, self.v)
        """
        return self.v if end == self.u else self.u


E = TypeVar("E", bound=Edge)
V = TypeVar("V", bound="Vertex[Any, Any]")
R = TypeVar("R", bound="Rake[Any, Any]")


class Rake(SplayNode, Generic[V, E]):
    """The place where `cluster` hangs off `owner` by `edge`. `refresh` is the Merge of a rake."""

    def __init__(self, owner: V, edge: E, cluster: V) -> None:
        super().__init__()
        self.owner = owner
        self.edge = edge
        self.cluster = cluster

    def close(self) -> None:
        """Summarise the `cluster` that was just hung here, as seen from `owner`."""

    def refresh(self) -> None:
        """Combine that summary with those of `left` and `right`."""


class Vertex(SplayNode, Generic[E, R]):
    """A vertex, and the cluster that it completes. `refresh` is Merge.

    `before` and `after` are its edges on its path. The cluster's first child is `left`, or else the
    leaf `before`, or else nothing, where the path ends; likewise the second. `rerouted` is set when
    `before`, `after` or `raked` changes, so that Merge can cache what depends only on those.
    """

    def __init__(self, name: int) -> None:
        super().__init__()
        self.name = name
        self.before: E | None = None
        self.after: E | None = None
        self.raked: R | None = None
        self.hangs_in: R | None = None
        self.children_reversed = False
        self.rerouted = True

    def split(self) -> None:
        """Hand the children what was done lazily to the whole cluster path."""

    def mirror(self) -> None:
        """Exchange the data that is kept for each end of the cluster."""

    def new_rake(self, edge: E, cluster: Self) -> R:
        """A place for `cluster` to hang."""
        raise NotImplementedError


def _reverse(node: Vertex[Edge, Any]) -> None:
    node.left, node.right = node.right, node.left
    node.before, node.after = node.after, node.before
    node.children_reversed = not node.children_reversed
    node.mirror()


def _open(node: Vertex[Edge, Any]) -> None:
    """Bring the children of `node` up to date."""
    if node.children_reversed:
        node.children_reversed = False
        if (left := node.left) is not None:
            _reverse(left)
        if (right := node.right) is not None:
            _reverse(right)
    node.split()


_Rake = Rake[Vertex[Edge, Any], Edge]
_Vertex = Vertex[Edge, _Rake]


class TopForest(Generic[V]):
    """A forest on `vertices`, where the vertex at index i has the name i."""

    def __init__(self, vertices: list[V]) -> None:
        self.vertices = vertices
        self.work = 0

    def load(self, edges: list[tuple[int, int, Edge]]) -> None:
        """Fill an empty forest with (parent, child, edge), each parent before its children."""
        for vertex in self.vertices:
            vertex.refresh()
        for parent, child, edge in reversed(edges):
            below: _Vertex = self.vertices[child]
            below.before = edge
            below.rerouted = True
            below.refresh()
            self._hang(self.vertices[parent], edge, below)
            self.vertices[parent].refresh()
        self.work += len(edges)

    def expose(self, u: V, v: V) -> bool:
        """Make distinct `u` and `v` the ends of the root path, if they are in one tree.

        Then `u.after` and `v.before` are the first and last edge of that path, and the rest of the
        tree hangs off it. The cluster between them is `u.right`, or the leaf `u.after`. After a
        change to that cluster or to the data of `u` or `v`, call `settle`.
        """
        self._make_root(u)
        self.access(v)
        if u.parent is None:
            return False
        first: _Vertex | None = v.left
        assert first is not None
        if first is u:
            _open(u)
        else:
            first.parent = None
            self._splay(u)
            u.parent, v.left = v, u
        return True

    def expose_alone(self, v: V) -> None:
        """Make `v` the whole root path, so that all the rest of its tree hangs off it."""
        self._make_root(v)
        self.access(v)

    def settle(self, u: V, v: V) -> None:
        """Merge again above the exposed path from `u` to `v`."""
        u.refresh()
        v.refresh()

    def access(self, v: V) -> None:
        """Make `v` the root cluster, with nothing lazy left at it. Refresh it after a change."""
        node: _Vertex = v
        self._splay(node)
        rest, edge = node.right, node.after
        if rest is not None and edge is not None:
            rest.parent = node.right = node.after = None
            self._hang(node, edge, rest)
            node.refresh()
        top = node
        while (rake := top.hangs_in) is not None:
            top = self._splice(rake)
        if top is not node:
            self._splay(node)

    def link(self, u: V, v: V, edge: Edge) -> None:
        """Join the trees of `u` and `v`, which must differ."""
        self._make_root(u)
        self.access(v)
        u.before = v.after = edge
        u.parent, v.right = v, u
        u.rerouted = v.rerouted = True
        self.settle(u, v)

    def cut(self, u: V, v: V) -> None:
        """Remove the edge between `u` and `v`."""
        self.expose(u, v)
        u.after = v.before = None
        u.parent = v.left = None
        u.rerouted = v.rerouted = True
        self.settle(u, v)

    def search(self, cluster: V, inside: Callable[[V], bool], at: Callable[[V], bool]) -> V:
        """The first vertex on the path of `cluster` that satisfies `at`.

        `inside` must say whether a cluster's path has such a vertex, and hold for `cluster`, which
        is exposed or hanging. What was exposed no longer is.
        """
        node = cluster
        while True:
            _open(node)
            following = node.left
            if following is None or not inside(following):
                if at(node):
                    self._splay(node)
                    return node
                following = node.right
            assert following is not None
            node = following

    def search_rakes(self, rakes: R, inside: Callable[[R], bool], at: Callable[[R], bool]) -> R:
        """The same search among what hangs off one vertex; `rakes` is its `raked`."""
        rake = rakes
        while not at(rake):
            left = rake.left
            following = left if left is not None and inside(left) else rake.right
            assert following is not None
            rake = following
        self._lift(rake)
        return rake

    def all_rakes(
        self, rakes: R | None, inside: Callable[[R], bool], at: Callable[[R], bool]
    ) -> list[R]:
        """Every rake that satisfies `at`, at the cost of one such search for each."""
        found: list[R] = []
        rake = rakes
        while rake is not None and inside(rake):
            left = rake.left
            if left is not None and inside(left):
                rake = left
                continue
            if at(rake):
                self._lift(rake)
                found.append(rake)
            rake = rake.right
        return found

    def split_all(self) -> None:
        """Leave nothing lazy anywhere, at the cost of one Split for each vertex."""
        waiting = [vertex for vertex in self.vertices if vertex.parent is None]
        for node in waiting:
            _open(node)
            waiting.extend(child for child in (node.left, node.right) if child is not None)
        self.work += len(waiting)

    def snapshot(self) -> TopTrees:
        """Every pointer, frozen. Changes nothing."""
        return TopTrees(tuple(_frozen(vertex) for vertex in self.vertices))

    def _make_root(self, node: V) -> None:
        """Make `node` the first vertex of the root path, and the root cluster."""
        self._splay(node)
        if node.before is not None:
            self.access(node)
            _reverse(node)
            _open(node)

    def _splay(self, node: _Vertex) -> None:
        """Make `node` the top cluster of its path, and split it."""
        above: list[_Vertex] = []
        top = node
        while (parent := top.parent) is not None:
            above.append(parent)
            top = parent
        self.work += len(above) + 1
        while above:
            _open(above.pop())
        _open(node)
        if top is node:
            return
        while (parent := node.parent) is not None:
            splay_step(node, parent)
        node.refresh()
        if (rake := top.hangs_in) is not None:
            top.hangs_in, node.hangs_in, rake.cluster = None, rake, node

    def _lift(self, rake: _Rake) -> None:
        self.work += splay(rake)
        rake.owner.raked = rake

    def _hang(self, owner: _Vertex, edge: Edge, cluster: _Vertex) -> None:
        rake = owner.new_rake(edge, cluster)
        rake.close()
        swap_left(rake, owner.raked)
        owner.raked = cluster.hangs_in = rake
        owner.rerouted = True

    def _splice(self, rake: _Rake) -> _Vertex:
        """Continue the owner's path into the path in `rake`; its old continuation hangs instead."""
        owner: _Vertex = rake.owner
        taken: _Vertex = rake.cluster
        self._splay(owner)
        self._lift(rake)
        rest, edge = owner.right, owner.after
        owner.right, owner.after = taken, rake.edge
        taken.parent, taken.hangs_in = owner, None
        if rest is not None and edge is not None:
            rest.parent, rest.hangs_in = None, rake
            rake.cluster, rake.edge = rest, edge
            rake.close()
            rake.refresh()
        else:
            self._drop(rake)
        owner.rerouted = True
        owner.refresh()
        return owner

    def _drop(self, rake: _Rake) -> None:
        first, second = swap_left(rake, None), swap_right(rake, None)
        self.work += join(first, second)
        if first is not None and second is not None:
            rake.owner.raked = second.parent
        else:
            rake.owner.raked = second if first is None else first


def _frozen(node: _Vertex) -> TopNode:
    def name(other: _Vertex | None) -> int | None:
        return None if other is None else other.name

    def neighbour(edge: Edge | None) -> int | None:
        return None if edge is None else edge.other_end(node.name)

    rakes = [] if node.raked is None else sequence_of(node.raked)
    return TopNode(
        name(node.left),
        name(node.right),
        name(node.parent),
        neighbour(node.before),
        neighbour(node.after),
        node.children_reversed,
        tuple((rake.edge.other_end(node.name), rake.cluster.name) for rake in rakes),
        None if node.hangs_in is None else node.hangs_in.owner.name,
    )
