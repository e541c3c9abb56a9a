"""Single-linkage clustering of points that move: at what distance do two fall into one cluster?"""

from math import dist
from random import Random

from dyngraph import MinimumSpanningForest


def run(side: int = 50, moves: int = 200) -> float:
    """The sum of that distance, over one pair for each move.

    The points stay near the places of a grid, so only neighbours there need a link.
    """
    rng = Random(1)

    def near(point: int) -> tuple[float, float]:
        return point // side + rng.uniform(-0.4, 0.4), point % side + rng.uniform(-0.4, 0.4)

    at = [near(point) for point in range(side * side)]
    links = [(p, p + 1) for p in range(len(at)) if (p + 1) % side]
    links += [(p, p + side) for p in range(len(at) - side)]
    forest = MinimumSpanningForest((p, q, dist(at[p], at[q])) for p, q in links)
    total = 0.0
    for _ in range(moves):
        moved, other = rng.sample(range(len(at)), 2)
        at[moved] = near(moved)
        for neighbor in forest.neighbors(moved):
            forest.set_weight(moved, neighbor, dist(at[moved], at[neighbor]))
        if longest := forest.bottleneck(moved, other):
            total += longest[2]
    return total


if __name__ == "__main__":
    print(f"The distances add up to {run():.3f}.")
