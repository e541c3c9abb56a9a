"""What the proof's symbols mean in a finite state, and the checks of the facts and of the laws."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, combinations, permutations, product
from random import Random
from typing import Any, TypeVar

import z3
from z3 import And

from dyngraph_spec.graph import Edge, Multigraph, components
from dyngraph_spec.invariants import laws_of, step_laws_of
from dyngraph_spec.invariants.neighbour_classes import ClassifiedForest, block_limit
from dyngraph_spec.models.biconnectivity import BiconnectivityModel
from dyngraph_spec.problems.biconnectivity import biconnected
from proofs.induction.biconnectivity import assertions
from proofs.induction.biconnectivity.facts import FACTS
from proofs.induction.biconnectivity.state import NEXT, NOW, Closure, holds
from proofs.induction.biconnectivity.steps import Q, R
from proofs.induction.finite import evaluator
from proofs.induction.logic import BOOL, SET, VERTEX, J
from proofs.models import SUBJECTS, Row, shown
from proofs.obligation import Refuted, Undecided

T = TypeVar("T")
World = dict[str, Any]


def _subsets(items: Collection[T]) -> Iterator[frozenset[T]]:
    return map(frozenset, chain(*(combinations(items, k) for k in range(len(items) + 1))))


class _Groups:
    """All sets of the vertices, made only if a formula asks for them."""

    def __init__(self, vertices: Sequence[int]) -> None:
        self._vertices = vertices

    def __iter__(self) -> Iterator[frozenset[int]]:
        return _subsets(self._vertices)


def sorts(n: int, vertices: Sequence[int]) -> World:
    """The sorts and the fixed functions. The levels go one beyond those of the model."""
    return {
        "Vertex": vertices,
        "Int": range(n.bit_length() + 1),
        "Group": _Groups(vertices),
        "limit": lambda j: block_limit(n, j),
        "holds": frozenset.__contains__,
        "size": len,
    }


def notions(vertices: Sequence[int], tree: Collection[Edge], level: Mapping[Edge, int]) -> World:
    """The symbols for edges and walks. `tree` and `level` have each edge in both orders."""

    @cache
    def labels(j: int | None, y: int | None) -> dict[int, int]:
        edges = [*tree, *(e for e in level if j is not None and level[e] >= j)]
        parts = components((e for e in edges if y not in e), (x for x in vertices if x != y))
        return {x: min(part) for part in parts for x in part}

    def linked(j: int | None, y: int | None, p: int, q: int) -> bool:
        return y != p and y != q and labels(j, y)[p] == labels(j, y)[q]

    @cache
    def step(y: int, p: int) -> int:
        return next((a for a in vertices if (y, a) in tree and linked(None, y, a, p)), y)

    return {
        "tree": lambda a, b: (a, b) in tree,
        "nontree": lambda a, b: (a, b) in level,
        "level": lambda a, b: level.get((a, b), 0),
        "joined": lambda p, q: linked(None, None, p, q),
        "connected": lambda p, q: linked(min(level.values(), default=0), None, p, q),
        "branch": lambda y, p, q: linked(None, y, p, q),
        "linked": linked,
        "step": step,
    }


def stored(vertices: Sequence[int], state: ClassifiedForest) -> World:
    """The symbols for a state of the model without pools."""
    tree = {edge for u, v in state.tree for edge in ((u, v), (v, u))}
    level = {edge: i for u, v, i in state.nontree for edge in ((u, v), (v, u))}
    same = {
        (j, y, a, b)
        for y in vertices
        for j, partition in enumerate(state.classes[y])
        for members in partition
        for a, b in product(members, repeat=2)
    }
    levels = len(state.levels)
    same |= {(levels, y, a, a) for y, a in (*tree, *level)}
    return notions(vertices, tree, level) | {
        "same": lambda *x: x in same,
        "pool": lambda j, y: False,
    }


def primed(world: World) -> World:
    """The same values, for the symbols of the state after a step."""
    return {f"{name}'": value for name, value in world.items()}


def closure_in(closure: Closure) -> Callable[[World], set[Edge]]:
    """What computes the edges of a closure."""
    y, a, b = z3.Consts("y a b", VERTEX)
    seeds, adjoins = evaluator(closure.seeds(a, b)), evaluator(closure.adjoins(y, a, b))

    def edges(here: World) -> set[Edge]:
        vertices = here["Vertex"]
        found = [(p, q) for p in vertices for q in vertices if seeds(here | {"a": p, "b": q})]
        for p, q in found:
            around = {(p, x) for x in vertices if adjoins(here | {"y": p, "a": q, "b": x})}
            found += (around | {(q, p)}).difference(found)
        return set(found)

    return edges


def _instances() -> Iterator[tuple[str, Sequence[Any], Iterator[World]]]:
    """Each fact with arguments, and the worlds in which it is tried."""
    sets = z3.Consts("one other whole", SET)
    vertices = range(4)

    def with_sets(count: int) -> Iterator[World]:
        for chosen in product(_subsets(vertices), repeat=count):
            yield sorts(4, vertices) | dict(zip(map(str, sets), chosen, strict=False))

    def with_graphs() -> Iterator[World]:
        pairs = list(combinations(vertices, 2))
        for edges in _subsets(pairs):
            both = [*edges, *(edge[::-1] for edge in edges)]
            for tree in (both, [edge for edge in both if sum(edge) % 2]):
                graph = notions(vertices, tree, {e: min(e) % 2 for e in both if e not in tree})
                yield from (here | graph | {"q": 1, "j": 1} for here in with_sets(1))

    for g in (NOW.forest(), NOW.graph(), NOW.forest_without(Q), NOW.graph_without(J, Q)):
        yield "walks", [g], with_graphs()
        yield "induction_on_walks", [g, lambda p: holds(sets[0], p)], with_graphs()
    yield "first_step", [NOW], with_graphs()

    closure = Closure(
        lambda a, b: And(a == Q, b == R), lambda y, a, b: NOW.same(0, y, a, b), NOW.nontree
    )
    compute = closure_in(closure)

    def with_closures() -> Iterator[World]:
        for triples in _subsets(list(permutations(range(3)))):
            here = sorts(3, range(3)) | {"q": 0, "r": 1}
            here["same"] = lambda _, *triple, triples=triples: triple in triples
            has = compute(here)
            for claim in _subsets(list(permutations(range(3), 2))):
                yield here | notions(range(3), claim, dict.fromkeys(has, 0))

    yield "least_closure", [closure, NOW.tree], with_closures()
    claims = product(_subsets(range(5)), range(-1, 5))
    yield (
        "induction_on_levels",
        [J, z3.Function("claim", J.sort(), BOOL)],
        ({"Int": range(5), "claim": claim.__contains__, "j": top} for claim, top in claims),
    )
    yield "halving", [J], (sorts(n, ()) | {"j": j} for n in range(1, 200) for j in range(10))
    for name, count in (("at_most_n", 1), ("three_members", 1), ("subset", 2), ("overlap", 3)):
        yield name, sets[:count], with_sets(count)


def check_facts() -> str:
    """Each fact is true in all of some small worlds."""
    tried: Counter[str] = Counter()
    for name, arguments, worlds in _instances():
        is_true = evaluator(FACTS[name](*arguments))
        for here in worlds:
            if not is_true(here):
                raise Refuted(f"the fact {name} is false")
            tried[name] += 1
    if untried := FACTS.keys() - tried.keys():
        raise Undecided(f"not tried: {sorted(untried)}")
    return f"{len(tried)} facts, true in {tried.total():,} cases"


def _candidate(rng: Random) -> tuple[int, ClassifiedForest]:
    """A state on the first k vertices, with at times an edge or a class that breaks a law."""
    k = rng.randint(3, 6)
    n = rng.choice((k, k + 1, 2 * k - 1, 3 * k))
    tree = {(rng.randrange(v), v) for v in range(1, k) if rng.random() < 0.95}
    others = [edge for edge in combinations(range(k), 2) if edge not in tree]
    rows: list[Row] = [(u, v, 0, 0, True) for u, v in tree]
    rows += [(u, v, 0, rng.choice((0, 0, 1, 1, 2)), False) for u, v in others if rng.random() < 0.3]
    if rng.random() < 0.2:
        u, v = sorted(rng.sample(range(k), 2))
        rows = [row for row in rows if row[4] or row[:2] != (u, v)]
        rows.append((u, v, 0, rng.choice((-1, n.bit_length())), rng.random() < 0.5))
    state: ClassifiedForest = SUBJECTS["biconnectivity"].state(n, rows)
    if rng.random() < 0.3:
        y, classes = rng.randrange(k), list(state.classes)
        classes[y] = tuple(rng.choice(classes[y]) for _ in state.levels)
        state = replace(state, classes=tuple(classes))
    return k, state


def check_laws() -> str:
    """The assertion between updates says what the laws say, and the two answers are the spec's."""
    laws, rng = laws_of(ClassifiedForest), Random(0)
    asserted = evaluator(And(*assertions.idle(NOW).values()))
    answer, definition = (
        evaluator(x(NOW, Q, R)) for x in (assertions.answer, assertions.definition)
    )
    verdicts: Counter[str | None] = Counter()
    for k, state in (_candidate(rng) for _ in range(1500)):
        broken = next((law.name for law in laws if not law.holds(state)), None)
        here = sorts(state.n, range(k)) | stored(range(k), state)
        where = f"{shown(SUBJECTS['biconnectivity'].rows(state))}, for n = {state.n}"
        if asserted(here) != (broken is None):
            raise Refuted(f"the formulas and the laws disagree on {where}")
        verdicts[broken] += 1
        if broken is None:
            model, graph = BiconnectivityModel(state), Multigraph.of(state.edges, range(k))
            for q, r in product(range(k), repeat=2):
                pair = here | {"q": q, "r": r}
                if (answer(pair), definition(pair)) != (
                    model.biconnected(q, r),
                    biconnected(graph, q, r),
                ):
                    raise Refuted(
                        f"the formulas are not the spec's biconnected({q}, {r}) on {where}"
                    )
    if unseen := {None, *(law.name for law in laws)} - verdicts.keys():
        raise Undecided(f"no candidate is told apart by {unseen}")
    return f"the same verdict in {verdicts.total():,} cases, {verdicts[None]:,} of them lawful"


def check_step_law() -> str:
    """The formula about a whole update says what the law says, whatever becomes of two edges."""
    (law,) = step_laws_of(ClassifiedForest)
    only_rise = evaluator(assertions.levels_only_rise(NOW, NEXT))
    kinds = [(), ((0, True),), *(((level, False),) for level in range(3))]
    states = [
        SUBJECTS["biconnectivity"].state(
            4, [(0, 1, 0, *x) for x in one] + [(2, 3, 0, *x) for x in other]
        )
        for one, other in product(kinds, repeat=2)
    ]
    for before, after in product(states, repeat=2):
        here = sorts(4, range(4)) | stored(range(4), before) | primed(stored(range(4), after))
        if only_rise(here) != law.holds(before, after):
            raise Refuted(
                f"the formula and the law disagree from {before.nontree} to {after.nontree}"
            )
    return f"the same verdict in {len(states) ** 2} cases"
