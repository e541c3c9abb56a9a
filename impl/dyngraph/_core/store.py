"""All that a graph holds, and the compiled steps from a call on nodes to one on the engine."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Final, TypeVar

from dyngraph._core.journal import Journal
from dyngraph._core.labels import Labels
from dyngraph._core.lock import CallLock, this_thread
from dyngraph._engines.adaptive.switch import Switch
from dyngraph._engines.connectivity.adaptive import AdaptiveConnectivity
from dyngraph._engines.interface import EngineEntry
from dyngraph._support.arrays import NONE
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import i64

T = TypeVar("T")

READY: Final = 0
BROKEN: Final = 1
"""A call is under way or was cut short: only the nodes, edges, weights and values are sound."""
OVERSIZED: Final = 2
"""All is well, but most of the memory is unused."""

ADD: Final = 0
REMOVE: Final = 1
ASK: Final = 2
ASK_NODE: Final = 3
"""About the node `u`. `v` is the name of a query."""
ASK_GRAPH: Final = 4
"""The first query, in a problem where that names no node."""

SMALL_WASTE: Final = 4096
"""So many unused vertices or edge slots are not worth a new load."""
_UPDATES_PER_CLAIM: Final = 32
_BYTES_PER_UPDATE: Final = 1024
_BYTES_PER_PAIR: Final = 80
_UNTIL_ATTACHED: Final = CallLock()
_NO_TRIALS: Final = Journal()


class Store:
    """A multigraph on hashable nodes, and the engine that is told of its updates.

    Whatever may leave an index or the engine half changed stands between `begin` and `finish`. A
    call that finds the `state` other than READY first loads a new store, which also gets what the
    undo records in `owed` hold. A call that is refused never gets as far as `begin`.
    """

    def __init__(
        self,
        nodes: Iterable[Any],
        edges: Iterable[tuple[Any, Any]],
        directed: bool,
        copies: int,
        simple: bool,
    ) -> None:
        """At most `copies` parallel edges reach the engine. A weighted graph gives 0."""
        self._directed, self._simple = directed, simple
        self.labels = Labels()
        ends = self.labels.load(nodes, edges)
        self.edges = EdgeTable(len(self.labels.nodes), directed)
        for at in range(0, len(ends), 2):
            if self.admits(ends[at], ends[at + 1]):
                self.edges.claim_a_slot()
                self.edges.add(ends[at], ends[at + 1])
        self.weights: dict[int, list[Any]] = {}
        """For a weighted graph, the sorted weights of the copies in each slot of `edges`."""
        self.values: dict[Any, Any] = {}
        self.owed: list[Any] = []
        self.journal = _NO_TRIALS
        self.follower: AdaptiveConnectivity | None = None
        """A second engine, for queries that the first does not answer."""
        self.ledger: Any = None
        self.node_queries: dict[Any, Any] = {}
        """Those that are known to need no preparation with this engine."""
        self.state: i64 = READY
        self._copies: i64 = min(copies, 1 << 60)
        self._engine: Any = None
        self._switch: Switch[Any, Any] | None = None
        self._bytes_per_item: i64 = 0
        self._updates_claimed = 0
        self._lock = _UNTIL_ATTACHED
        self._first_query: Any = None
        self._inserts = False
        self._grows = False

    def attach(self, engine: Any, entry: EngineEntry[Any], query: str, lock: CallLock) -> None:
        """Tell this engine of the updates from now on. `query` is the one that ASK means."""
        self._engine = engine
        self.node_queries.clear()
        # A call on a known class is made directly, where the code is compiled.
        self._switch = engine if isinstance(engine, Switch) else None
        self._first_query = getattr(engine, query, None)
        self._bytes_per_item = entry.bytes_per_item
        self._inserts = not entry.decremental
        self._grows = entry.grows
        self._lock = lock

    def quickly(self, action: int, u: object, v: object) -> Any:
        """Make an action with no interpreted step, if nothing is amiss; else return None.

        These are the commonest calls, and the guards would take longer than they do.
        """
        lock = self._lock
        if lock.owner or (action < ASK and lock.afterwards is not None):
            return None
        with lock.mutex:
            try:
                lock.owner = this_thread()
                if self.state != READY or self.journal.is_due:
                    return None
                if action == ASK:
                    return self.ask_pair(self._first_query, u, v)
                if action == ASK_GRAPH:
                    return self.ask(self._first_query)
                if action == ASK_NODE:
                    query = self.node_queries.get(v)
                    return None if query is None else self.ask_node(query, u)
                self.note_edge(u, v)
                if action == REMOVE:
                    return self.remove(u, v) or None
                return (self._inserts and self.add(u, v)) or None
            finally:
                lock.owner = 0

    def items(self) -> i64:
        """The vertices and the distinct edges, counted together."""
        return len(self.edges.first) + self.edges.distinct

    def begin(self) -> None:
        self.state = BROKEN

    def finish(self) -> None:
        self.state = BROKEN if self.owed else READY

    def begin_insertion(self) -> None:
        """It claims more than a removal does, so that a graph which fills memory can shrink."""
        self.edges.claim_a_slot()
        self._claim_for_updates(2)
        self.begin()

    def begin_removal(self) -> None:
        self._claim_for_updates(4)
        self.begin()

    def _claim_for_updates(self, share: int) -> None:
        """Now and then: one update may rebuild a good part of its engine."""
        if not self._updates_claimed:
            rebuilt = self._bytes_per_item * self.items() // share
            claim(_UPDATES_PER_CLAIM * _BYTES_PER_UPDATE + rebuilt)
            self._updates_claimed = _UPDATES_PER_CLAIM
        self._updates_claimed -= 1

    def finish_removal(self) -> None:
        """The removals that leave so much unused have paid for the load that follows."""
        self.finish()
        room: i64 = len(self.edges.first)
        n: i64 = len(self.labels.vertices)
        m = self.edges.distinct
        waste = max(len(self.edges.copies) - 3 * m - (n >> 1), room - 3 * n - (m >> 1))
        if waste > SMALL_WASTE and self.state == READY:
            self.state = OVERSIZED

    def grow(self, n: int) -> None:
        """Add spare vertices until there are `n`. An engine that cannot grow must be replaced."""
        self.labels.grow(n)
        self.edges.grow(n)
        if self._grows:
            if self._switch is None:
                self._engine.grow(n)
            else:
                self._switch.grow(n)
        if self.follower is not None:
            self.follower.grow(n)

    def admits(self, a: int, b: int) -> bool:
        """A simple graph ignores a self-loop and a repeat."""
        return not self._simple or (a != b and self.edges.find(a, b) == NONE)

    def tell_follower(self, a: int, b: int, is_insertion: bool) -> None:
        """Of the update that the table has just had, if it was the edge's first or last copy."""
        if (follower := self.follower) is not None and a != b:
            copies = self.edges.copies[self.edges.last_updated]
            if is_insertion and copies == 1:
                follower.insert(a, b)
            elif copies == 0:
                follower.delete(a, b)

    def note_edge(self, u: object, v: object) -> None:
        """Before an update: the innermost trial learns how the edge was."""
        if (frames := self.journal.frames) and frames[-1].lacks(u, v, self._directed):
            claim(_BYTES_PER_UPDATE)
            frames[-1].edges[u, v] = self.copies_of(u, v)

    def copies_of(self, u: object, v: object) -> Any:
        """How many an edge has or, in a weighted graph, their weights."""
        edge = self.slot(u, v)
        if not self._copies:
            return tuple(self.weights.get(edge, ()))
        return 0 if edge == NONE else self.edges.copies[edge]

    def around(self, v: object, leaving: bool) -> list[Any]:
        """The nodes to which an edge leads from a node, or from which one leads to it."""
        return [self.labels.nodes[x] for x in self.edges.around(self.labels.vertex(v), leaving)]

    def slot(self, u: object, v: object) -> int:
        """Of the edge between two nodes, or NONE."""
        a, b = self.labels.find(u), self.labels.find(v)
        return NONE if a == NONE or b == NONE else self.edges.find(a, b)

    def add(self, u: object, v: object) -> bool:
        """Add an edge without a weight, if both its nodes are there. Whether they were."""
        a, b = self.labels.find(u), self.labels.find(v)
        if a == NONE or b == NONE:
            return False
        if not self.admits(a, b):
            return True
        self.begin_insertion()
        if self.edges.add(a, b) <= self._copies and a != b:
            if self._switch is None:
                self._engine.insert(a, b)
            else:
                self._switch.insert(a, b)
        self.tell_follower(a, b, True)
        self.finish()
        return True

    def remove(self, u: object, v: object) -> bool:
        """Remove one copy of an edge without a weight, if it is there. Whether it was."""
        a, b = self.labels.find(u), self.labels.find(v)
        edge = NONE if a == NONE or b == NONE else self.edges.find(a, b)
        if edge == NONE:
            return False
        self.begin_removal()
        if self.edges.remove(edge) <= self._copies and a != b:
            if self._switch is None:
                self._engine.delete(a, b)
            else:
                self._switch.delete(a, b)
        self.tell_follower(a, b, False)
        self.finish_removal()
        return True

    def labelled_pairs(self, less: dict[int, int]) -> list[tuple[Any, Any]]:
        """Each copy of each edge, less so many in some slots. Right even when BROKEN."""
        edges, nodes = self.edges, self.labels.nodes
        claim(_BYTES_PER_PAIR * edges.total)
        found: list[tuple[Any, Any]] = []
        for edge in range(edges.slots):
            for _ in range(edges.copies[edge] - (less.get(edge, 0) if less else 0)):
                found.append((nodes[edges.head[2 * edge + 1]], nodes[edges.head[2 * edge]]))
        return found

    def ask(self, query: Callable[[], T]) -> T:
        """Put a query to the engine, which may restructure itself to answer."""
        self.begin()
        answer = query()
        self.finish()
        return answer

    def ask_node(self, query: Callable[[int], T], v: object) -> T:
        """The same, about the vertex of a node."""
        vertex = self.labels.vertex(v)
        self.begin()
        answer = query(vertex)
        self.finish()
        return answer

    def ask_pair(self, query: Callable[[int, int], T], u: object, v: object) -> T:
        """The same, about the vertices of two nodes."""
        a, b = self.labels.vertex(u), self.labels.vertex(v)
        self.begin()
        answer = query(a, b)
        self.finish()
        return answer
