"""Certificates for a directed graph, whose edges are arcs from their first end to their second."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import Certificate, condition


@dataclass(frozen=True)
class StrongComponents(Certificate):
    """Two nodes are strongly connected just when they have the same `place`, which no path lowers.

    `order` has the leader of each place. The `entry` arcs lead from it to each node of that place,
    and the `exit` arcs back. The graph is acyclic just when `cycle` is empty, and then `order` is a
    topological order. Otherwise `cycle` is a cycle, whose arcs are `steps`.
    """

    order: list[int]
    place: list[int]
    entry: list[int]
    entry_depth: list[int]
    exit: list[int]
    exit_depth: list[int]
    cycle: list[int]
    steps: list[int]

    @condition
    def each_place_has_a_leader(self) -> bool:
        """Each node has a place in the order, and the node that stands there has that place."""
        n, place, places = self.n, self.place, len(self.order)
        return (
            len(place) == n
            and all(0 <= at < places for at in place)
            and all(0 <= v < n and place[v] == at for at, v in enumerate(self.order))
        )

    @condition
    def arcs_lead_forward(self) -> bool:
        """No arc leads to an earlier place, nor to the same one unless a cycle is shown."""
        place, gain = self.place, 1 if len(self.cycle) == 0 else 0
        return all(place[u] + gain <= place[v] for u, v in self.edges)

    @condition
    def entries_lead_from_the_leaders(self) -> bool:
        """A node leads, or its entry is an arc to it from a node of its place that is less deep."""
        order, place, edges, depth = self.order, self.place, self.edges, self.entry_depth
        return len(self.entry) == len(depth) == self.n and all(
            arc == -1 and depth[v] == 0
            if order[place[v]] == v
            else 0 <= arc < len(edges)
            and edges[arc][1] == v
            and place[edges[arc][0]] == place[v]
            and 0 <= depth[edges[arc][0]] < depth[v]
            for v, arc in enumerate(self.entry)
        )

    @condition
    def exits_lead_to_the_leaders(self) -> bool:
        """A node leads, or its exit is an arc from it to a node of its place that is less deep."""
        order, place, edges, depth = self.order, self.place, self.edges, self.exit_depth
        return len(self.exit) == len(depth) == self.n and all(
            arc == -1 and depth[v] == 0
            if order[place[v]] == v
            else 0 <= arc < len(edges)
            and edges[arc][0] == v
            and place[edges[arc][1]] == place[v]
            and 0 <= depth[edges[arc][1]] < depth[v]
            for v, arc in enumerate(self.exit)
        )

    @condition
    def steps_go_round_the_cycle(self) -> bool:
        """Its nodes differ. Each one's step leads to the next, and the last one's to the first."""
        cycle, edges, last = self.cycle, self.edges, len(self.cycle) - 1
        return (
            len(self.steps) == len(cycle)
            and len(set(cycle)) == len(cycle)
            and all(
                0 <= step < len(edges)
                and edges[step][0] == cycle[at]
                and edges[step][1] == cycle[at + 1 if at < last else 0]
                for at, step in enumerate(self.steps)
            )
        )


@dataclass(frozen=True)
class DirectedPath(Certificate):
    """`source` reaches `target`, and `path` is a path between them, whose arcs are `steps`."""

    source: int
    target: int
    path: list[int]
    steps: list[int]

    @condition
    def the_path_joins_the_pair(self) -> bool:
        """It starts at the source, which is a node, ends at the target, and repeats no node."""
        path, last = self.path, len(self.steps)
        return (
            len(path) == last + 1
            and 0 <= path[0] == self.source < self.n
            and path[last] == self.target
            and len(set(path)) == len(path)
        )

    @condition
    def steps_follow_the_path(self) -> bool:
        """Each node's step is an arc to the next."""
        path, edges = self.path, self.edges
        return all(
            0 <= step < len(edges) and edges[step][0] == path[at] and edges[step][1] == path[at + 1]
            for at, step in enumerate(self.steps)
        )


@dataclass(frozen=True)
class ClosedSet(Certificate):
    """`source` does not reach `target`: no path leaves the nodes for which `inside` is 1.

    >>> from dyngraph_spec.certificates import verify
    >>> arc = {"kind": "ClosedSet", "n": 2, "edges": [[0, 1]]}
    >>> verify({**arc, "source": 1, "target": 0, "inside": [0, 1]}).inside
    [0, 1]
    """

    source: int
    target: int
    inside: list[int]

    @condition
    def the_set_parts_the_pair(self) -> bool:
        """Each node is marked 0 or 1. The source is a node marked 1, and the target one with 0."""
        n, inside = self.n, self.inside
        return (
            len(inside) == n
            and all(mark in (0, 1) for mark in inside)
            and 0 <= self.source < n
            and 0 <= self.target < n
            and inside[self.source] > inside[self.target]
        )

    @condition
    def no_arc_leaves_the_set(self) -> bool:
        """The head of an arc is inside if its tail is."""
        inside = self.inside
        return all(inside[u] <= inside[v] for u, v in self.edges)
