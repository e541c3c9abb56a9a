"""Shrink a failing trace: fewer steps and nodes, then smaller options and plainer weights."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, islice, pairwise
from time import monotonic
from typing import Any, NamedTuple, TypeVar

from dyngraph._traces.trace import Case, Step, Trace
from dyngraph_spec.graph import Edge, Weight, neighbours, ordered
from dyngraph_spec.problems import Takes

FirstFailing = Callable[[Sequence[Trace]], tuple[int, Trace] | None]
"""Finds the first candidate that fails: its index, and itself cut off after the failing step."""

_Item = TypeVar("_Item")
# The passes over all pairs of steps or of nodes wait until a case is this small.
_FEW_STEPS = 60
_FEW_NODES = 24
_MANY_NODES = 64
_STEPS_A_BATCH = 8000


class Shrunk(NamedTuple):
    """A failing trace, and whether shrinking ended before its time did."""

    trace: Trace
    finished: bool


def shrink(
    trace: Trace,
    first_failing: FirstFailing,
    *,
    seconds: float,
    batch: int = 1,
    restrict: Callable[[Case], Case] = lambda case: case,
) -> Shrunk:
    """Shrink `trace`, handing `first_failing` up to `batch` candidates at a time.

    Each candidate goes through `restrict`, which drops the steps that it must not have.
    """
    deadline = monotonic() + seconds
    while True:
        before = trace
        for edit in _PASSES:
            tried, candidates = 0, edit(trace)
            while edited := list(islice(candidates, _affordable(batch, trace))):
                if monotonic() > deadline:
                    return Shrunk(trace, finished=False)
                tidy = (tuple(restrict(legal(case)) for case in each) for each in edited)
                smaller = [(at, new) for at, new in enumerate(tidy) if _size(new) < _size(trace)]
                found = first_failing([new for _, new in smaller]) if smaller else None
                if found is None:
                    tried += len(edited)
                else:
                    tried, trace = tried + smaller[found[0]][0], found[1]
                    candidates = islice(edit(trace), tried, None)
        if trace == before:
            return Shrunk(trace, finished=True)


def _affordable(batch: int, trace: Trace) -> int:
    size = sum(case.n + len(case.steps) for case in trace)
    return max(1, min(batch, _STEPS_A_BATCH // max(size, 1)))


def _size(trace: Trace) -> tuple[Any, ...]:
    steps = [step for case in trace for step in case.steps]
    weights = (step.weight for step in steps if step.weight is not None)
    return (
        len(trace),
        len(steps),
        sum(case.n for case in trace),
        [case.options for case in trace],
        [step.nodes for step in steps],
        sorted(((isinstance(w, float), abs(w), w < 0) for w in weights), reverse=True),
    )


def legal(case: Case) -> Case:
    """The case without the steps that need a node or an edge that is not there."""
    nodes = set(range(case.n))
    ends = case.problem.graph_type.ends
    # The weight of each copy of each edge, with 0 where there are no weights.
    copies: defaultdict[Edge, list[Weight]] = defaultdict(list)
    kept: list[Step] = []
    for step in case.steps:
        query = case.problem.query_named.get(step.word)
        needs_edge = step.word == "remove_edge" or (query and query.takes is Takes.EDGE)
        if step.word == "add_node":
            nodes.update(step.nodes)
        elif not nodes.issuperset(step.nodes) or (needs_edge and not copies[ends(*step.nodes)]):
            continue
        elif step.word == "remove_node":
            nodes.difference_update(step.nodes)
            copies = defaultdict(list, {e: copies[e] for e in copies if nodes.issuperset(e)})
        elif step.word == "add_edge":
            copies[ends(*step.nodes)].append(step.weight or 0)
        elif step.word == "remove_edge":
            weights = copies[ends(*step.nodes)]
            weight = min(weights) if step.weight is None else step.weight
            if weight not in weights:
                continue
            weights.remove(weight)
        kept.append(step)
    return case._replace(steps=tuple(kept))


def _without_runs(items: tuple[_Item, ...]) -> Iterator[tuple[_Item, ...]]:
    """`items` without a half, then without a quarter, and so on down to single items."""
    length = len(items)
    while length:
        length //= 2
        for start in range(0, len(items), max(length, 1)):
            yield items[:start] + items[start + max(length, 1) :]
        if length == 1:
            return


def _fewer_cases(trace: Trace) -> Iterator[Trace]:
    """More than one case stays only where `new` fails to forget the graph before it."""
    if len(trace) > 1:
        yield trace[-1:]
        yield from filter(None, _without_runs(trace))


def _in_each_case(edit: Callable[[Case], Iterator[Case]]) -> Callable[[Trace], Iterator[Trace]]:
    def edit_trace(trace: Trace) -> Iterator[Trace]:
        for at, case in enumerate(trace):
            yield from ((*trace[:at], new, *trace[at + 1 :]) for new in edit(case))

    return edit_trace


def _last_query_only(case: Case) -> Iterator[Case]:
    updates = tuple(step for step in case.steps[:-1] if not step.is_query)
    yield case._replace(steps=updates + case.steps[-1:])


def _ranges_of_many_nodes(case: Case) -> Iterator[range]:
    """Each half of the nodes of a large case, then each quarter, and so on to each 32nd."""
    for parts in (2, 4, 8, 16, 32) if case.n > _MANY_NODES else ():
        width = case.n // parts
        yield from (range(at, at + width) for at in range(0, case.n - width + 1, width))


def _fewer_of_many_nodes(case: Case) -> Iterator[Case]:
    for gone in _ranges_of_many_nodes(case):
        steps = tuple(step for step in case.steps if not any(v in gone for v in step.nodes))
        rest = case._replace(n=case.n - len(gone), steps=steps)
        yield _renamed(rest, {v: v - len(gone) for v in _nodes_in_use(rest) if v >= gone.start})


def _merged_ranges(case: Case) -> Iterator[Case]:
    """Contract many nodes into one, which shortens a long path in a few tries."""
    for merged in _ranges_of_many_nodes(case):
        steps = (s for s in case.steps if s.is_query or not all(v in merged for v in s.nodes))
        names = {v: merged.start for v in _nodes_in_use(case) if v in merged}
        yield _renamed(case._replace(steps=tuple(steps)), names)


def _fewer_steps(case: Case) -> Iterator[Case]:
    return (case._replace(steps=steps) for steps in _without_runs(case.steps))


def _without_two_steps(case: Case) -> Iterator[Case]:
    steps = case.steps
    if len(steps) <= _FEW_STEPS:
        for a, b in combinations(range(len(steps)), 2):
            yield case._replace(steps=steps[:a] + steps[a + 1 : b] + steps[b + 1 :])


def _nodes_in_use(case: Case) -> list[int]:
    return list(dict.fromkeys(v for step in case.steps for v in step.nodes))


def _renamed(case: Case, names: dict[int, int]) -> Case:
    steps = (step._replace(nodes=tuple(names.get(v, v) for v in step.nodes)) for step in case.steps)
    return case._replace(steps=tuple(steps))


def _with_and_without(case: Case, v: int) -> Iterator[Case]:
    """`case`, in which no step names `v`, and then without `v`: an isolated node can matter."""
    yield case
    if v < case.n and case.n > 1:
        closed_up = _renamed(case, {w: w - 1 for w in _nodes_in_use(case) if w > v})
        yield closed_up._replace(n=case.n - 1)


def _without_a_node(case: Case) -> Iterator[Case]:
    for v in _nodes_in_use(case):
        steps = tuple(step for step in case.steps if v not in step.nodes)
        yield from _with_and_without(case._replace(steps=steps), v)


def _merged_nodes(case: Case) -> Iterator[Case]:
    """Contract a pair of nodes, which shortens a path or a cycle without breaking it."""
    nodes = sorted(_nodes_in_use(case))
    for u, v in combinations(nodes, 2) if len(nodes) <= _FEW_NODES else _joined(case):
        others = (step for step in case.steps if step.is_query or set(step.nodes) != {u, v})
        yield from _with_and_without(_renamed(case._replace(steps=tuple(others)), {v: u}), v)


def _shorter_by_two(case: Case) -> Iterator[Case]:
    """Contract two edges in a row, which keeps the parity of every path and cycle."""
    if len(case.steps) <= _FEW_STEPS:
        around = neighbours(_joined(case))
        for middle, others in around.items():
            for u, v in combinations(sorted(set(others) - {middle}), 2):
                steps = tuple(step for step in case.steps if middle not in step.nodes)
                yield _renamed(case._replace(steps=steps), {v: u})


def _joined(case: Case) -> list[Edge]:
    return sorted({ordered(*step.nodes) for step in case.steps if step.word == "add_edge"})


def _renumbered(case: Case) -> Iterator[Case]:
    """Name the nodes in order of first use, or else keep their order; then lower n."""
    in_use = _nodes_in_use(case)
    for order in (in_use, sorted(in_use)):
        first_made = [v for v in order if v < case.n]
        added = [v for v in order if v >= case.n]
        for n in sorted({max(len(first_made), 1), case.n // 2, case.n - 1, case.n}):
            if n >= max(len(first_made), 1):
                names = {v: at for at, v in enumerate(first_made)}
                names |= {v: at for at, v in enumerate(added, n)}
                yield _renamed(case, names)._replace(n=n)


def _narrower_gaps(case: Case) -> Iterator[Case]:
    """Bisect each run of unnamed nodes, down to the threshold of a fault that needs a large n."""
    in_use = _nodes_in_use(case)
    for low, high in pairwise([-1, *sorted(v for v in in_use if v < case.n), case.n]):
        width = min(high - low - 1, case.n - 1)
        while width > 0:
            closed_up = _renamed(case, {v: v - width for v in in_use if v >= high})
            yield closed_up._replace(n=case.n - width)
            width //= 2


def _smaller_with_its_options(case: Case) -> Iterator[Case]:
    """A graph that is just k-connected stays so only if a node goes when k falls."""
    if case.options and all(value > 1 for _, value in case.options):
        lower = tuple((name, value - 1) for name, value in case.options)
        yield from _without_a_node(case._replace(options=lower))


def _ordered_ends(case: Case) -> Iterator[Case]:
    for at, step in enumerate(case.steps):
        tidy = step._replace(nodes=tuple(sorted(step.nodes)))
        yield case._replace(steps=(*case.steps[:at], tidy, *case.steps[at + 1 :]))


def _smaller_options(case: Case) -> Iterator[Case]:
    for at, (name, value) in enumerate(case.options):
        for less in sorted({1, value // 2, value - 1} - {0, value}):
            yield case._replace(options=(*case.options[:at], (name, less), *case.options[at + 1 :]))


def _reweighted(case: Case, new: dict[Weight, Weight]) -> Case:
    steps = (
        step if step.weight is None else step._replace(weight=new.get(step.weight, step.weight))
        for step in case.steps
    )
    return case._replace(steps=tuple(steps))


def _plainer_weights(case: Case) -> Iterator[Case]:
    """Tie all the weights, or replace them by their ranks, or make one of them small."""
    weights = sorted({step.weight for step in case.steps if step.weight is not None})
    if weights:
        for start in (0, 1):
            yield _reweighted(case, dict.fromkeys(weights, start))
            yield _reweighted(case, {w: rank for rank, w in enumerate(weights, start)})
    if len(case.steps) <= _FEW_STEPS:
        for weight in weights:
            yield from (_reweighted(case, {weight: small}) for small in (0, 1, -1, 2, int(weight)))


_PASSES = (
    _fewer_cases,
    *map(
        _in_each_case,
        (
            _last_query_only,
            _fewer_of_many_nodes,
            _merged_ranges,
            _fewer_steps,
            _without_a_node,
            _merged_nodes,
            _shorter_by_two,
            _without_two_steps,
            _renumbered,
            _narrower_gaps,
            _smaller_with_its_options,
            _ordered_ends,
            _smaller_options,
            _plainer_weights,
        ),
    ),
)
