"""A minimum spanning forest of the lightest copies of the edges, kept in link-cut trees.

An edge is known by a number, its slot. An int counts as lighter than an equal float.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from dyngraph_spec.graph import Edge, Weight, WeightedEdge
from dyngraph_spec.invariants import invariant
from dyngraph_spec.invariants.keyed_forest import KeyedForest, KeyedForestEdge, forest_is_minimum
from dyngraph_spec.problems.msf import exact_sum

_SOURCE = "dyngraph's adaptive engines"


def _order(weight: Weight) -> tuple[Weight, bool]:
    return weight, isinstance(weight, float)


@dataclass(frozen=True)
class LightestCopies:
    """A multigraph whose edges have u < v, and what is held of it by slot.

    The slots are those of the `forest` and those of a binary `heap`, which have `places` in it.
    """

    copies: tuple[WeightedEdge, ...]
    held: Mapping[int, WeightedEdge]
    keys: Mapping[int, int]
    forest: tuple[int, ...]
    heap: tuple[int, ...]
    places: Mapping[int, int]
    total: Weight

    def order(self, slot: int) -> tuple[Weight, bool]:
        """What slots are compared by."""
        return _order(self.held[slot][2])


class PathEntry(NamedTuple):
    """An entry of a splay tree, where 0 is none. If `flipped`, its subtree is read backwards.

    A root has the entry `above`, from which its path hangs.
    """

    left: int
    right: int
    above: int
    flipped: bool
    slot: int | None
    size: int
    heaviest: int | None


@dataclass(frozen=True)
class SplayedPaths:
    """Link-cut trees in which vertex v is the entry 2v + 1, and an edge an entry with a slot."""

    edges: LightestCopies
    entries: Mapping[int, PathEntry]

    @cached_property
    def paths(self) -> list[list[int]]:
        """Each splay tree in order, after any entry that it hangs from."""
        children = {child for entry in self.entries.values() for child in entry[:2]}
        paths = []
        for root in self.entries.keys() - children:
            path = [above] if (above := self.entries[root].above) else []
            waiting: list[tuple[int, bool | None]] = [(root, False)]
            while waiting:
                x, backwards = waiting.pop()
                if backwards is None:
                    path.append(x)
                elif x:
                    backwards ^= self.entries[x].flipped
                    first, last = self.entries[x][:2][:: -1 if backwards else 1]
                    waiting += [(last, backwards), (x, None), (first, backwards)]
            paths.append(path)
        return paths


@invariant(_SOURCE)
def each_edge_is_held_by_its_lightest_copy(state: LightestCopies) -> bool:
    """Two adjacent vertices have one slot, with the least weight of the edges between them."""
    least: dict[Edge, tuple[Weight, bool]] = {}
    for u, v, weight in state.copies:
        least[u, v] = min(_order(weight), least.get((u, v), _order(weight)))
    held = [(edge[:2], state.order(slot)) for slot, edge in state.held.items()]
    return sorted(held) == sorted(least.items())


@invariant(_SOURCE)
def short_keys_never_contradict_the_weights(state: LightestCopies) -> bool:
    """A lighter edge has a lesser key, or the same key with the bit 2 set; a tie has the same."""
    keyed = sorted((state.order(slot), state.keys[slot]) for slot in state.held)
    return all(
        low == high if light == heavy else low < high or (low == high and bool(low & 2))
        for (light, low), (heavy, high) in pairwise(keyed)
    )


@invariant(_SOURCE)
def the_heap_has_the_other_edges(state: LightestCopies) -> bool:
    """Each slot is once in the forest or in the heap, and one in the heap knows its place."""
    places = {slot: at for at, slot in enumerate(state.heap)}
    return sorted(state.forest + state.heap) == sorted(state.held) and state.places == places


@invariant(_SOURCE)
def the_heap_is_in_order(state: LightestCopies) -> bool:
    """No edge of the heap is lighter than the one above it."""
    orders = list(map(state.order, state.heap))
    return all(orders[(at - 1) // 2] <= orders[at] for at in range(1, len(orders)))


@invariant(_SOURCE)
def kruskal_could_choose_the_forest(state: LightestCopies) -> bool:
    """Kruskal's algorithm finds the forest, if among equal weights it tries the forest's first."""
    tried = sorted(state.held, key=lambda slot: (state.order(slot), slot in state.places))
    edges = (
        KeyedForestEdge(*state.held[slot][:2], key, slot not in state.places)
        for key, slot in enumerate(tried)
    )
    return forest_is_minimum(KeyedForest(tuple(edges)))


@invariant(_SOURCE)
def total_is_that_of_the_forest(state: LightestCopies) -> bool:
    """The total is the exact sum of the weights in the forest, and an int if they all are."""
    return _order(state.total) == _order(exact_sum(state.held[slot][2] for slot in state.forest))


@invariant(_SOURCE)
def paths_spell_the_forest(state: SplayedPaths) -> bool:
    """On the paths each edge of the forest is next to its two ends, and nothing else adjoins."""
    adjacent = Counter(frozenset(pair) for path in state.paths for pair in pairwise(path))
    entry_of = {entry.slot: x for x, entry in state.entries.items()}
    return adjacent == Counter(
        frozenset((entry_of.get(slot), 2 * end + 1))
        for slot in state.edges.forest
        for end in state.edges.held[slot][:2]
    )


@invariant(_SOURCE)
def entries_count_their_vertices(state: SplayedPaths) -> bool:
    """An entry's size is that of its children and of what hangs from it, plus 1 for a vertex."""
    hanging: Counter[int] = Counter()
    for entry in state.entries.values():
        hanging[entry.above] += entry.size
    return all(
        entry.size == x % 2 + hanging[x] + sum(state.entries[y].size for y in entry[:2] if y)
        for x, entry in state.entries.items()
    )


@invariant(_SOURCE)
def entries_know_their_heaviest_edge(state: SplayedPaths) -> bool:
    """An entry names a heaviest of its own edge and those that its children name, if any."""
    for entry in state.entries.values():
        named = [entry.slot, *(state.entries[y].heaviest for y in entry[:2] if y)]
        orders = {slot: state.edges.order(slot) for slot in named if slot is not None}
        heaviest = [slot for slot in orders if orders[slot] == max(orders.values())]
        if entry.heaviest not in heaviest and (heaviest or entry.heaviest is not None):
            return False
    return True
