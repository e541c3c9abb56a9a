"""Bond percolation: bonds of a grid open and close at random, and the clusters are followed."""

from random import Random

from dyngraph import Connectivity

Site = tuple[int, int]


def run(side: int = 60, steps: int = 3000) -> tuple[int, int]:
    """At how many steps a path joins two opposite corners, and the largest cluster ever."""
    rng = Random(1)
    bonds = [((x, y), (x + 1, y)) for x in range(side - 1) for y in range(side)]
    bonds += [((x, y), (x, y + 1)) for y in range(side - 1) for x in range(side)]
    sites = [(x, y) for x in range(side) for y in range(side)]
    grid = Connectivity[Site]([bond for bond in bonds if rng.random() < 0.55], nodes=sites)
    joined = largest = 0
    for _ in range(steps):
        bond, is_open = rng.choice(bonds), rng.random() < 0.55
        if is_open and not grid.has_edge(*bond):
            grid.add_edge(*bond)
        elif not is_open and grid.has_edge(*bond):
            grid.remove_edge(*bond)
        joined += grid.connected(sites[0], sites[-1])
        largest = max(largest, grid.largest_component_size())
    return joined, largest


if __name__ == "__main__":
    print("The corners were joined at {} steps; the largest cluster had {} sites.".format(*run()))
