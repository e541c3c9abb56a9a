"""MaximumMatching under restricted randomness, against recomputing with rustworkx.

    python -m tests.benchmarks.matching_random [--sizes N ...] [--densities M_OVER_N ...]

A random graph takes updates that by turns delete a uniform edge and insert a uniform missing one.
Each is followed by `matching_size`. rustworkx is timed at a few evenly spaced moments, where the
two sizes must agree. Its only general matcher is the weighted one, so our own bulk load, which is
a static matcher for cardinality, is shown too. Times are CPU time.
"""

import argparse
from random import Random
from time import process_time

import rustworkx

from dyngraph.matching import MaximumMatching
from tests.support.matchings import restricted_random

MOMENTS = 2


def recompute(n, pairs):
    """Seconds for rustworkx, and for a bulk load, on the current graph."""
    edges, reference = pairs.edges(), rustworkx.PyGraph()
    reference.add_nodes_from(range(n))
    reference.add_edges_from_no_data(edges)
    started = process_time()
    size = len(rustworkx.max_weight_matching(reference, max_cardinality=True))
    between = process_time()
    loaded = MaximumMatching(edges, nodes=range(n), algorithm="blossom")
    finished = process_time()
    assert size == loaded.matching_size() == pairs.matching_size()
    return between - started, finished - between


def row(n, m, count):
    edges, updates = restricted_random(n, m, ["remove_edge", "add_edge"] * (count // 2), Random(0))
    pairs = MaximumMatching(edges, nodes=range(n), algorithm="blossom")
    loaded, seconds, recomputations = pairs.counters(), 0, []
    for moment in range(MOMENTS):
        stretch = updates[moment * count // MOMENTS : (moment + 1) * count // MOMENTS]
        started = process_time()
        for word, edge in stretch:
            getattr(pairs, word)(*edge)
            pairs.matching_size()
        seconds += process_time() - started
        recomputations.append(recompute(n, pairs))
    counts = pairs.counters()
    ours = seconds / len(updates)
    theirs, reload = (sum(times) / MOMENTS for times in zip(*recomputations, strict=True))
    bad = (counts.get("bad_insertions", 0) + counts.get("bad_deletions", 0)) / len(updates)
    work = (counts["work"] - loaded["work"]) / len(updates)
    return (
        f"| {n:,} | {m:,} | {bad:.0%} | {work / n:.3f} | {1e6 * ours:,.1f} "
        f"| {1e6 * reload:,.0f} | {1e6 * theirs:,.0f} | {theirs / ours:,.0f} |"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", nargs="+", type=int, default=[251, 1001, 4001])
    parser.add_argument("--densities", nargs="+", type=float, default=[0.5, 1.5, 4, 16])
    parser.add_argument("--updates", type=int, default=20_000)
    args = parser.parse_args()
    print(
        "| n | m | Bad cases | Work / n | Update, µs | Bulk load, µs | rustworkx, µs | Speed-up |"
    )
    print("|---" * 8 + "|")
    for n in args.sizes:
        for density in args.densities:
            print(row(n, round(density * n), args.updates), flush=True)


if __name__ == "__main__":
    main()
