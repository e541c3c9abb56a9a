"""Henzinger and King's three Monte Carlo structures for reachability.

The laws always hold, and make every "yes" right. A "no" is right if the sample hits the long paths.
That is a matter of luck, so it is no law: each structure has a predicate, of its graph and its
sample alone, for the pairs to which it must say "yes". For a pair that is joined by a path, and
updates chosen without knowledge of the sample, the predicate fails with probability at most:

    hubs_hit_a_path            n^-c
    hubs_or_tails_hit_a_path   n^-c
    special_nodes_hit_a_path   n^(1-c)

An arc is old if it was there at the last rebuild and has been ever since; otherwise it is new.
Reference: Henzinger and King, "Fully dynamic biconnectivity and transitive closure", §3.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil, log

from dyngraph_spec.graph import Edge
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.even_shiloach import Balls
from dyngraph_spec.problems.reachability import distances, predecessors, successors

_Rows = tuple[frozenset[int], ...]


def sample_size(n: int, s: int, c: float) -> int:
    """c s ln n, or all n: enough to hit any n / s vertices, but for a chance of n^-c."""
    return ceil(min(n, c * log(n) * s)) if n > 1 else 0


@dataclass(frozen=True)
class Hubs:
    """The deletions-only structure on 0..n-1. `levels[i]` is S_i; `hubs` is what a query tries."""

    n: int
    r: int
    c: float
    dates: Mapping[Edge, int]
    levels: _Rows
    hubs: frozenset[int]
    balls: tuple[Balls, ...]

    @property
    def old_arcs(self) -> list[Edge]:
        """The arcs that it sees."""
        return [arc for arc, date in self.dates.items() if date == 0]

    @property
    def new_arcs(self) -> list[Edge]:
        """The arcs that it does not."""
        return [arc for arc, date in self.dates.items() if date > 0]

    def radius(self, v: int) -> int:
        """n / r, or n / 2^i if `v` is in S_i and that is more; rounded up."""
        divisors = [2**i for i, sample in enumerate(self.levels) if v in sample]
        return ceil(self.n / min([self.r, *divisors]))


@dataclass(frozen=True)
class HubsAndTails:
    """Approach 1: the balls of the tails of new arcs, and the `updates` since the last rebuild."""

    old: Hubs
    tails: Mapping[int, Balls]
    updates: int


@dataclass(frozen=True)
class HubsAndMatrices:
    """Approach 2. `special` lists the `sampled` nodes, then the other tails of new arcs.

    A matrix is a set for each row, of indices into `special`. The paper's names are M for `links`,
    M* for `closure`, NS for `enters`, NS M* for `reaches`, and SN, transposed, for `leaves`.
    """

    old: Hubs
    t: int
    insertions: int
    sampled: int
    special: tuple[int, ...]
    balls: tuple[Balls, ...]
    links: _Rows
    closure: _Rows
    enters: _Rows
    leaves: _Rows
    reaches: _Rows

    @property
    def radius(self) -> int:
        """n / t, rounded up."""
        return ceil(self.old.n / self.t)


def hubs_hit_a_path(state: Hubs, u: int, v: int) -> bool:
    """A shortest old path from `u` to `v` is short, or has a hub whose balls hold both ends."""
    from_u = distances(successors(state.old_arcs), u)
    to_v = distances(predecessors(state.old_arcs), v)
    return v in from_u and (
        from_u[v] <= ceil(state.n / state.r)
        or any(
            from_u[x] + to_v[x] == from_u[v] and max(from_u[x], to_v[x]) <= state.radius(x)
            for x in from_u.keys() & to_v.keys() & frozenset().union(*state.levels)
        )
    )


def hubs_or_tails_hit_a_path(state: HubsAndTails, u: int, v: int) -> bool:
    """The hubs hit an old path from `u` to `v`, or some walk between them has a new arc."""
    from_u = distances(successors(state.old.dates), u)
    to_v = distances(predecessors(state.old.dates), v)
    return hubs_hit_a_path(state.old, u, v) or any(
        tail in from_u and head in to_v for tail, head in state.old.new_arcs
    )


def special_nodes_hit_a_path(state: HubsAndMatrices, u: int, v: int) -> bool:
    """The hubs hit an old path, or special nodes cut a walk into stretches of at most n / t arcs.

    Only the first arc of a stretch may be new, as the tail of every new arc is special.
    """
    old, current = successors(state.old.old_arcs), successors(state.old.dates)
    stretches = {
        s: list(distances({**old, s: current.get(s, [])}, s, state.radius)) for s in state.special
    }
    first = distances(old, u, state.radius).keys() & stretches.keys()
    return hubs_hit_a_path(state.old, u, v) or any(v in distances(stretches, s) for s in first)


@invariant("Henzinger-King §3.1")
def every_level_has_its_sample(state: Hubs) -> bool:
    """For i = 0, ..., ceil(lg r), S_i is min(c 2^i ln n, n) of the vertices."""
    levels = range((state.r - 1).bit_length() + 1)
    sizes = [sample_size(state.n, 2**i, state.c) for i in levels]
    return list(map(len, state.levels)) == sizes and all(
        sample.issubset(range(state.n)) for sample in state.levels
    )


@invariant("Henzinger-King §3.1")
def queries_try_every_hub(state: Hubs) -> bool:
    """The hubs are the vertices of all the S_i."""
    return state.hubs == frozenset().union(*state.levels)


@invariant("Henzinger-King §3.1")
def every_vertex_has_its_balls(state: Hubs) -> bool:
    """Each vertex has both its balls in the old arcs, of radius n / r, or n / 2^i if in S_i."""
    return len(state.balls) == state.n and all(
        balls.surround(v, state.radius(v)) and balls.outward.date == balls.inward.date == 0
        for v, balls in enumerate(state.balls)
    )


def _tails_see_their_arcs(old: Hubs, balls: Mapping[int, Balls]) -> bool:
    return all(
        tail in balls and all(tree.date >= old.dates[tail, head] for tree in balls[tail])
        for tail, head in old.new_arcs
    )


@invariant("Henzinger-King §3.2, Approach 1")
def tails_have_searched_the_whole_graph(state: HubsAndTails) -> bool:
    """The tail x of each new arc has in(x, n) and out(x, n), found no earlier than the arc came."""
    return _tails_see_their_arcs(state.old, state.tails) and all(
        balls.surround(x, state.old.n) for x, balls in state.tails.items()
    )


@invariant("Henzinger-King §3.2, Approach 1")
def rebuilds_come_every_root_n_updates(state: HubsAndTails) -> bool:
    """There have been fewer than sqrt(n) updates since the last rebuild, and no more tails."""
    return len(state.tails) <= state.updates and state.updates**2 < max(state.old.n, 1)


@invariant("Henzinger-King §3.2, Approach 2")
def special_nodes_are_a_sample_and_few_tails(state: HubsAndMatrices) -> bool:
    """The special nodes are min(c t ln n, n) sampled ones, and tails of fewer than t insertions."""
    return (
        state.sampled == sample_size(state.old.n, state.t, state.old.c)
        and len(set(state.special)) == len(state.special)
        and 0 <= len(state.special) - state.sampled <= state.insertions < state.t
    )


@invariant("Henzinger-King §3.2, Approach 2")
def special_nodes_have_their_balls(state: HubsAndMatrices) -> bool:
    """Special nodes have balls of radius n / t; each new arc is in the balls of its tail."""
    balls = dict(zip(state.special, state.balls, strict=False))
    return _tails_see_their_arcs(state.old, balls) and all(
        s in balls and balls[s].surround(s, state.radius) for s in state.special
    )


@invariant("Henzinger-King §3.2, Approach 2")
def matrices_record_the_balls(state: HubsAndMatrices) -> bool:
    """NS[v, j] says that v is in in(s_j), SN[j, v] that v is in out(s_j), M[i, j] that s_j is."""
    balls, vertices = list(enumerate(state.balls)), range(state.old.n)
    return (
        list(state.enters) == [{j for j, b in balls if v in b.inward.depth} for v in vertices]
        and list(state.leaves) == [{j for j, b in balls if v in b.outward.depth} for v in vertices]
        and list(state.links)
        == [{j for j, s in enumerate(state.special) if s in b.outward.depth} for _, b in balls]
    )


@invariant("Henzinger-King §3.2, Approach 2")
def closure_is_transitive(state: HubsAndMatrices) -> bool:
    """M* is the reflexive and transitive closure of M."""
    steps = dict(enumerate(map(list, state.links)))
    return list(state.closure) == [set(distances(steps, i)) for i in steps]


@invariant("Henzinger-King §3.2, Approach 2")
def product_is_current(state: HubsAndMatrices) -> bool:
    """The stored product is NS times M*."""
    return list(state.reaches) == [
        frozenset().union(*(state.closure[j] for j in row)) for row in state.enters
    ]
