"""A first matching by Karp and Sipser's rule, in O(n + m) time."""

from __future__ import annotations

from dyngraph._support.arrays import NONE, filled
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import append, i32, i64, vec


def first_mates(graph: EdgeTable) -> vec[i32]:
    """Each vertex's mate or NONE. A vertex with one choice left goes first, which loses nothing."""
    mates, choices, forced = filled(graph.n, NONE), filled(graph.n, 0), filled(0, 0)
    for v in range(i64(graph.n)):
        arc = graph.first[v]
        while arc != NONE:
            choices[v] += 1
            arc = graph.after[arc]
        if choices[v] == 1:
            forced = append(forced, i32(v))
    taken: i64 = 0
    unforced: i64 = 0
    while unforced < len(mates):
        if taken < len(forced):
            u = forced[taken]
            taken += 1
        else:
            u = i32(unforced)
            unforced += 1
        if mates[u] == NONE and choices[u]:
            mate = _neediest_neighbour(graph, u, mates, choices)
            mates[u], mates[mate] = mate, u
            forced = _withdraw(graph, mate, choices, _withdraw(graph, u, choices, forced))
    return mates


def _neediest_neighbour(graph: EdgeTable, u: i32, mates: vec[i32], choices: vec[i32]) -> i32:
    best: i32 = NONE
    arc = graph.first[u]
    while arc != NONE:
        v = graph.head[arc]
        if mates[v] == NONE and (best == NONE or choices[v] < choices[best]):
            best = v
        arc = graph.after[arc]
    return best


def _withdraw(graph: EdgeTable, u: i32, choices: vec[i32], forced: vec[i32]) -> vec[i32]:
    """Take `u` from its neighbours' choices. Returns `forced`, with those that have one left."""
    arc = graph.first[u]
    while arc != NONE:
        v = graph.head[arc]
        choices[v] -= 1
        if choices[v] == 1:
            forced = append(forced, v)
        arc = graph.after[arc]
    return forced
