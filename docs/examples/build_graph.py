"""A build graph that refuses any rule that would close a cycle, and gives an order to build in."""

from collections.abc import Iterator
from random import Random

from dyngraph import Reachability


def rules(targets: int) -> Iterator[tuple[int, int]]:
    """Made-up pairs of an input and what is built from it. One in fifty is the wrong way round."""
    rng = Random(1)
    for _ in range(3 * targets):
        built = rng.randrange(1, targets)
        needed = rng.randrange(max(built - targets // 10, 0), built)
        yield (built, needed) if rng.random() < 0.02 else (needed, built)


def run(targets: int = 5000) -> tuple[int, int]:
    """The number of rules refused, and of steps in the build."""
    graph, refused = Reachability(nodes=range(targets), simple=True), 0
    for needed, built in rules(targets):
        if graph.reachable(built, needed):
            refused += 1
        else:
            graph.add_edge(needed, built)
    return refused, len(graph.topological_order() or ())


if __name__ == "__main__":
    print("{} rules were refused; the build has {} steps.".format(*run()))
