"""Update sequences for the matching tests and benchmarks."""

from dyngraph._workloads.shapes import random_edges
from dyngraph_spec.graph import ordered


def restricted_random(n, m, kinds, rng):
    """A random graph of `m` edges, and one update of each given kind, on a uniform edge."""
    start = random_edges(n, m, rng)
    edges, present, updates = list(start), set(start), []
    for word in kinds:
        if word == "remove_edge":
            at = rng.randrange(len(edges))
            edges[at], edges[-1] = edges[-1], edges[at]
            present.remove(edge := edges.pop())
        else:
            while (edge := ordered(*rng.sample(range(n), 2))) in present:
                pass
            present.add(edge)
            edges.append(edge)
        updates.append((word, edge))
    return start, updates


def random_sequence(n, rng):
    """From the empty graph up to between n and 2n edges, where blossoms abound; then n of churn."""
    churn = rng.choices(("add_edge", "remove_edge"), k=n)
    return restricted_random(n, 0, ["add_edge"] * rng.randint(n, 2 * n) + churn, rng)[1]
