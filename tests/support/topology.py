"""Drive engines on topology trees, whose rare shapes need more nodes than the machine uses."""

from random import Random

from dyngraph._workloads.shapes import SHAPES
from dyngraph_spec.invariants import check


def check_all(engine):
    for part in engine.snapshot():
        check(part)


def wander(build, shape, n, updates, seed):
    """Yield an engine and its edges after each update. Removed edges tend to come back."""
    rng = Random(seed)
    edges, removed = SHAPES[shape](n, rng), []
    engine = build(n, list(edges))
    for _ in range(updates):
        if edges and rng.random() < 0.45:
            removed.append(edges.pop(rng.randrange(len(edges))))
            engine.delete(*removed[-1])
        else:
            is_repair = removed and rng.random() < 0.6
            edges.append(removed.pop() if is_repair else tuple(rng.sample(range(n), 2)))
            engine.insert(*edges[-1])
        yield engine, edges
