"""The laws of component ids accept what is right, and each refuses a wrong numbering."""

from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import parts

APART = Multigraph.of([(0, 1), (1, 2), (3, 4)], range(6))
JOINED = APART.with_edge(2, 3)
IDS = dict(enumerate([7, 7, 7, 8, 8, 9]))


def test_components_and_the_largest():
    assert parts.components(APART) == {frozenset({0, 1, 2}), frozenset({3, 4}), frozenset({5})}
    sizes = map(parts.largest_component_size, (APART, JOINED, Multigraph.of([], [])))
    assert list(sizes) == [3, 5, 0]


def test_ids_are_equal_just_for_connected_nodes():
    assert parts.are_component_ids(APART, IDS)
    assert not parts.are_component_ids(APART, IDS | {5: 8})
    assert not parts.are_component_ids(JOINED, IDS)


def test_the_larger_side_keeps_its_id():
    def holds(ids):
        return parts.larger_side_keeps_its_id(APART, IDS, JOINED, dict(enumerate(ids)))

    assert holds([7, 7, 7, 7, 7, 9])
    assert not holds([8, 8, 8, 8, 8, 9])
    assert not holds([7, 7, 7, 7, 7, 10])
