"""Screen a power network: which line (N-1), and which two lines (N-2), cut buses off?"""

from random import Random

from dyngraph import TwoEdgeConnectivity

Line = tuple[int, int]


def lines_of(buses: int) -> list[Line]:
    """A made-up network: a tree of short lines, and some that close rings."""
    rng = Random(1)
    tree = {(max(bus - rng.randint(1, 30), 0), bus) for bus in range(1, buses)}
    starts = rng.sample(range(buses - 30), 2 * (buses - 30) // 5)
    return sorted(tree | {(bus, bus + rng.randint(2, 30)) for bus in starts})


def run(buses: int = 1000) -> tuple[int, int, int]:
    """The number of such lines, that of such pairs, and the most buses that a pair cuts off."""
    lines = lines_of(buses)
    network = TwoEdgeConnectivity(lines)
    pairs = worst = 0
    for line in lines:
        with network.without([line]):
            # If it was no bridge, these are just the lines that cut the network together with it.
            for other in network.separating_bridges(*line):
                with network.without([other]):
                    worst = max(worst, min(map(network.component_size, other)))
                pairs += 1
    # Each pair was met from both of its lines.
    return network.number_of_bridges(), pairs // 2, worst


if __name__ == "__main__":
    print("{} lines and {} pairs cut buses off; the worst pair cuts off {}.".format(*run()))
