"""Lowest common ancestors in a fixed tree, by Schieber and Vishkin's numbering."""

from __future__ import annotations


class Ancestors:
    """Linear time to build and O(1) to ask. Vertex 0 is the root, and parents precede children.

    A vertex's label is the preorder number in its subtree that ends in the most zeros. Equal labels
    form paths, which relate as their labels do in a complete binary tree numbered in order.

    >>> Ancestors([0, 0, 0, 1, 1]).lowest(3, 4)
    1
    """

    def __init__(self, parents: list[int]) -> None:
        count = len(parents)
        sizes = [1] * count
        for v in range(count - 1, 0, -1):
            sizes[parents[v]] += sizes[v]
        self._labels = [_highest_bit(count)] * count
        # The lowest bits of the labels from the root to each vertex.
        self._heights = [_highest_bit(count)] * count
        self._above_path: dict[int, int] = {}
        next_number = [2] * count
        for v in range(1, count):
            parent = parents[v]
            first = next_number[parent]
            last = first + sizes[v] - 1
            next_number[parent], next_number[v] = last + 1, first + 1
            label = last & -_highest_bit((first - 1) ^ last)
            self._labels[v] = label
            self._heights[v] = self._heights[parent] | (label & -label)
            if label != self._labels[parent]:
                self._above_path[label] = parent

    def lowest(self, u: int, v: int) -> int:
        """The lowest common ancestor."""
        difference = self._labels[u] ^ self._labels[v]
        if difference:
            shared = self._heights[u] & self._heights[v] & -_highest_bit(difference)
            u, v = self._climb(u, shared), self._climb(v, shared)
        return min(u, v)

    def _climb(self, v: int, shared: int) -> int:
        """The lowest ancestor of `v` on the paths whose heights are `shared`."""
        own = self._heights[v] ^ shared
        if not own:
            return v
        height = _highest_bit(own)
        return self._above_path[(self._labels[v] & -height) | height]


def _highest_bit(number: int) -> int:
    return 1 << (number.bit_length() - 1)
