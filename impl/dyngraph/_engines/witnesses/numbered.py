"""A graph as a certificate has it, and the error for an answer that a certificate refutes."""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph_spec.invariants import InvariantViolation

_BYTES_PER_ITEM: Final = 400


class NumberedGraph:
    """The nodes are 0..n-1, without the spare vertices, and each copy of an edge has a number.

    `vertices[x]` is the engine's vertex for node x, and `number` is the reverse. Edge e is in the
    table's slot `slots[e]`; the copies of one edge are consecutive. Its arc 2e leads from its first
    end to its second, and 2e + 1 back. At the places from `start[x]` to below `start[x + 1]`,
    `arcs` has the arcs that leave x and `heads` where they lead. Self-loops have no arcs.
    """

    def __init__(self, table: EdgeTable, vertices: list[int]) -> None:
        n = self.n = len(vertices)
        claim(_BYTES_PER_ITEM * (table.n + table.total))
        self.table, self.vertices = table, vertices
        self.number = filled(table.n, NONE)
        for x in range(n):
            self.number[vertices[x]] = x
        self.edges: list[tuple[int, int]] = []
        self.slots = filled(table.total, NONE)
        self.start = filled(n + 2, 0)
        for slot in range(table.slots):
            if not table.copies[slot]:
                continue
            u, v = self.number[table.head[2 * slot + 1]], self.number[table.head[2 * slot]]
            for _ in range(table.copies[slot]):
                self.slots[len(self.edges)] = slot
                self.edges.append((u, v))
                if u != v:
                    self.start[u + 2] += 1
                    self.start[v + 2] += 1
        for x in range(n):
            self.start[x + 2] += self.start[x + 1]
        self.arcs = filled(self.start[n + 1], NONE)
        self.heads = filled(self.start[n + 1], NONE)
        for edge, (u, v) in enumerate(self.edges):
            if u != v:
                self._list(2 * edge, u, v)
                self._list(2 * edge + 1, v, u)

    def _list(self, arc: int, tail: int, head: int) -> None:
        place = self.start[tail + 1]
        self.arcs[place] = arc
        self.heads[place] = head
        self.start[tail + 1] = place + 1


def refuted(query: str, *nodes: int) -> InvariantViolation:
    """The error to raise. The nodes are given by their numbers."""
    about = f" about the nodes at {list(nodes)} of nodes()" if nodes else ""
    statement = f"The answer of {query}{about} is the one that the certificate proves."
    return InvariantViolation("answers_agree_with_the_certificate", statement, "certify()")
