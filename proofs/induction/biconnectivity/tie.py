"""Whatever the model does between two places is one of the proved steps.

The model runs unchanged: its methods are only wrapped, on the instance. The formulas that z3 was
given are then evaluated on its states.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from z3 import And

from dyngraph_spec.graph import ordered
from dyngraph_spec.invariants.neighbour_classes import ClassifiedForest
from dyngraph_spec.models import Choose, Option
from dyngraph_spec.models.biconnectivity import BiconnectivityModel, Pool
from proofs.exhaustive.search import Search
from proofs.induction.biconnectivity.assertions import ASSERTIONS
from proofs.induction.biconnectivity.meaning import World, closure_in, primed, sorts, stored
from proofs.induction.biconnectivity.state import NOW
from proofs.induction.biconnectivity.steps import BLOCK, STEPS, Step
from proofs.induction.finite import evaluator
from proofs.models import SUBJECTS, Update, shown, under_every_choice
from proofs.obligation import Refuted, Undecided

_VARIABLES = ("v", "w", "i", "u", "side", "second")
_WITNESSES = 20
"""For each step, the moves on at most 7 vertices on which its assertions are evaluated too."""
_WALKS = (
    (6, 6),
    (7, 7),
    (6, 13),
    (7, 11),
    (8, 8),
    (8, 15),
    (9, 9),
    (7, 20),
    (9, 17),
    (10, 10),
    (12, 12),
)
"""The vertices that get edges, and n."""


class Moment(NamedTuple):
    """A place, what the model stores, the variables in use there, and the edge last chosen."""

    place: str
    state: ClassifiedForest
    pools: dict[tuple[int, int], Pool]
    variables: dict[str, int]
    chosen: Option


class Watcher:
    """Notes the moments of a model's updates."""

    def __init__(self, model: BiconnectivityModel) -> None:
        self._model = model
        self._moments: list[Moment] = []
        self._variables: dict[str, int] = {}
        self._chosen: Option = ()
        for name in ("choose", "swap", "promote", "phase", "exhaust"):
            setattr(model, name, partial(getattr(self, f"_{name}"), getattr(model, name)))

    def watch(self, update: Update) -> list[Moment]:
        """Make an update. The moments begin and end at "idle"."""
        self._moments = []
        self._chosen = v, w = ordered(update.u, update.v)
        self._note("idle")
        if update.word == "delete":
            self._note("deleting", v=v, w=w)
        try:
            update.apply(self._model)
        except (LookupError, ValueError) as error:
            raise Refuted(f"{update} raises {error!r} on {_described(self._moments[0])}") from error
        self._note("idle")
        return self._moments

    def _note(self, place: str, **variables: int) -> None:
        model = self._model
        self._moments.append(
            Moment(place, model.snapshot(), dict(model.pools), variables, self._chosen)
        )

    def _choose(self, choose: Choose, kind: str, options: Sequence[Option]) -> Option:
        self._chosen = choose(kind, options)
        return self._chosen

    def _stays(self, method: Callable[..., None], edge: Option) -> None:
        method(edge)
        self._note(self._moments[-1].place, **self._moments[-1].variables)

    _swap = _promote = _stays

    def _phase(self, phase: Callable[..., bool], v: int, w: int, i: int) -> bool:
        second = self._moments[-1].place == "searching"
        if self._moments[-1].place == "deleting":
            self._note("recovering", v=v, w=w, i=i)
        self._variables = {"v": v, "w": w, "i": i, "second": second}
        stopped = phase(v, w, i)
        if second or not stopped:
            self._note("recovering", v=min(v, w), w=max(v, w), i=i - 1)
        return stopped

    def _exhaust(self, exhaust: Callable[..., bool], side: int, u: int, *rest: object) -> bool:
        self._note("searching", u=u, side=side, **self._variables)
        return exhaust(side, u, *rest)


def _described(moment: Moment) -> str:
    rows = SUBJECTS["biconnectivity"].rows(moment.state)
    return f"{moment.place} {moment.variables} {shown(rows)}, for n = {moment.state.n}"


def _values(vertices: Sequence[int], moment: Moment) -> World:
    pools, values = moment.pools, stored(vertices, moment.state)
    for (y, _), pool in pools.items():
        # The steps do not store a pool's x and z, and treat the two alike.
        if {pool.x, pool.z} != {values["step"](y, moment.variables.get(end, y)) for end in "vw"}:
            raise Refuted(f"the pool at {y} is not along the path in {_described(moment)}")
    return (
        values
        | dict.fromkeys(_VARIABLES, 0)
        | moment.variables
        | {
            "pool": lambda j, y: (y, j) in pools,
            "pooled": lambda j, y, a: (y, j) in pools and a in pools[y, j].members,
        }
    )


def _contents(moment: Moment) -> dict[str, object]:
    state = moment.state
    return {
        "tree": state.tree,
        "nontree": {edge[:2] for edge in state.nontree},
        "same": state.classes,
        "pool": moment.pools.keys(),
    }


class _Matcher:
    """Recognises one step."""

    def __init__(self, step: Step) -> None:
        self._step = step
        self._kept = {x for x in NOW._fields if getattr(step.after, x) is getattr(NOW, x)}
        self._variables = {name: evaluator(getattr(step.after, name)) for name in _VARIABLES}
        self._given = [evaluator(formula) for formula in step.given.values()]

    def _keeps(self, before: Moment, after: Moment) -> bool:
        """What the step gives no new symbol is as it was."""
        old, new = _contents(before), _contents(after)
        kept = {name: old[name] == new[name] for name in old}
        kept["level"] = after.state.nontree <= before.state.nontree
        kept["pooled"] = after.pools.items() <= before.pools.items()
        return all(kept[name] for name in self._kept & kept.keys())

    def matches(self, before: Moment, after: Moment, here: World) -> bool:
        if not self._keeps(before, after):
            return False
        if any(self._variables[name](here) != value for name, value in after.variables.items()):
            return False
        if "trial" in self._step.given:
            block = _block()(here)
            here = here | {"block": lambda *e: e in block, "trial": frozenset(a for a, _ in block)}
        return all(given(here) for given in self._given)


@cache
def _block() -> Callable[[World], set[tuple[int, int]]]:
    return closure_in(BLOCK)


@cache
def _matcher(name: str) -> _Matcher:
    return _Matcher(STEPS[name])


def steps_taken(moments: Sequence[Moment]) -> Iterator[tuple[str, World]]:
    """The step and the world of each move. Vertices without edges are left out of the sort."""
    vertices = sorted({0, 1}.union(*(edge for moment in moments for edge in moment.state.edges)))
    worlds = [_values(vertices, moment) for moment in moments]
    for (before, old), (after, new) in pairwise(zip(moments, worlds, strict=True)):
        here = sorts(before.state.n, vertices) | old | primed(new)
        either_way = [here | {"q": q, "r": r} for q, r in (after.chosen, after.chosen[::-1])]
        taken = (
            (step.name, world)
            for step in STEPS.values()
            if (step.source, step.target) == (before.place, after.place)
            for world in either_way
            if _matcher(step.name).matches(before, after, world)
        )
        if (match := next(taken, None)) is None:
            raise Refuted(f"no proved step leads from {_described(before)} to {_described(after)}")
        yield match


def _walk(k: int, n: int, rng: Random) -> Iterator[list[Moment]]:
    """Updates that keep about 1.4 edges a vertex, where blocks keep splitting."""
    model = BiconnectivityModel(
        BiconnectivityModel.empty(n), lambda _, options: rng.choice(options)
    )
    watcher = Watcher(model)
    for _ in range(70):
        held = sorted([*model.tree, *model.level])
        if len(held) > rng.uniform(1.1, 1.7) * k:
            yield watcher.watch(Update("delete", *rng.choice(held)))
        else:
            absent = [edge for edge in combinations(range(k), 2) if edge not in held]
            yield watcher.watch(Update("insert", *rng.choice(absent)))


def _watched(state: ClassifiedForest, update: Update, choose: Choose) -> list[Moment]:
    return Watcher(BiconnectivityModel(state, choose)).watch(update)


def _traces() -> Iterator[list[Moment]]:
    empty = BiconnectivityModel(BiconnectivityModel.empty(2))
    yield [Moment(place, empty.snapshot(), empty.pools, {}, (0, 1)) for place in ("new", "idle")]
    rng = Random(0)
    for k, n in _WALKS:
        yield from _walk(k, n, rng)
    search = Search("biconnectivity", 5, 4, 1)
    for state in search.reachable():
        for before, update in search.updates(state):
            yield from under_every_choice(partial(_watched, before, update))


@cache
def _assertions(name: str) -> Callable[[World], bool]:
    step = STEPS[name]
    before, after = ASSERTIONS[step.source](NOW), ASSERTIONS[step.target](step.after)
    return evaluator(And(*before.values(), *after.values()))


def check_moves() -> str:
    """Each move of the model is a proved step, and each step is taken where its premises hold."""
    moves, witnesses = 0, Counter[str]()
    for moments in _traces():
        for name, here in steps_taken(moments):
            moves += 1
            if witnesses[name] < _WITNESSES and len(here["Vertex"]) <= 7:
                witnesses[name] += 1
                if not _assertions(name)(here):
                    update = f"an update of {_described(moments[0])}"
                    raise Refuted(f"an assertion is false at '{name}', in {update}")
    if untaken := STEPS.keys() - witnesses.keys():
        raise Undecided(f"the model never takes these steps, which may be vacuous: {untaken}")
    return f"{moves:,} moves, by all {len(STEPS)} steps"
