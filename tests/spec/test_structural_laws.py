from dataclasses import replace

import pytest

from dyngraph._engines.connectivity.structural.engine import StructuralConnectivity
from dyngraph_spec.invariants import check
from dyngraph_spec.invariants.incidence import End, Incidence
from dyngraph_spec.invariants.levelled_forest import LevelledEdge, LevelledForest
from dyngraph_spec.invariants.structural_forest import Hierarchy, RankBalanced, Role, TreeNode
from tests.support.laws import assert_trips, law_names


def changed(hierarchy, role, **changes):
    """The hierarchy with other fields in its first node of that role."""
    nodes = list(hierarchy.nodes)
    at = next(at for at, node in enumerate(nodes) if node.role is role)
    nodes[at] = nodes[at]._replace(**changes)
    return replace(hierarchy, nodes=tuple(nodes))


def path_graph(n):
    return StructuralConnectivity(n, [(v - 1, v) for v in range(1, n)])


def hung_from_a_path(n):
    """A sound hierarchy whose one local tree pairs nothing."""
    nodes = []
    for v in range(n - 1):
        parent = 2 * v - 2 if v else None
        role = Role.PATH if v else Role.CLUSTER
        nodes.append(TreeNode(role, parent, (2 * v + 1, 2 * v + 2), 0, n - v, 0, 1))
        nodes.append(TreeNode(Role.VERTEX, 2 * v, (), 9, 1, 0, 1, v))
    nodes.append(TreeNode(Role.VERTEX, 2 * n - 4, (), 9, 1, 0, 1, n - 1))
    return Hierarchy(path_graph(n).snapshot()[1], tuple(nodes))


def with_a_one_child_cluster():
    forest = LevelledForest(4, frozenset({LevelledEdge(0, 1, 1, True)}))
    nodes = (
        TreeNode(Role.CLUSTER, None, (1,), 0, 2, 1, 8),
        TreeNode(Role.CLUSTER, 0, (2,), 1, 2, 1, 8),
        TreeNode(Role.RANK, 1, (3, 4), -1, 2, 1, 8),
        *(TreeNode(Role.VERTEX, 2, (), 3, 1, 0, 8, v) for v in (0, 1)),
        *(TreeNode(Role.VERTEX, None, (), 3, 1, 0, 0, v) for v in (2, 3)),
    )
    return Hierarchy(Incidence(forest, (End(0, 1, 3), End(1, 0, 3)), (8, 8, 0, 0)), nodes)


def corruptions():
    _, incidence, hierarchy, _ = sound = path_graph(7).snapshot()
    for part in (*sound, hung_from_a_path(4), hung_from_a_path(8), with_a_one_child_cluster()):
        check(part)
    first, *others = incidence.ends
    root = hierarchy.nodes[0]
    binary = "nodes_form_a_binary_forest_over_the_vertices"
    ordered = "rank_roots_branch_off_in_decreasing_order"
    return [
        ("ends_are_grouped_by_level_and_kind", replace(incidence, ends=tuple(others))),
        (
            "ends_are_grouped_by_level_and_kind",
            replace(incidence, ends=(first._replace(group=1), *others)),
        ),
        ("vertices_mark_their_groups", replace(incidence, marks=(3, *incidence.marks[1:]))),
        (binary, changed(hierarchy, Role.VERTEX, parent=None)),
        (binary, changed(hierarchy, Role.VERTEX, vertex=7)),
        ("level_i_nodes_are_the_components_of_g_i", changed(hierarchy, Role.CLUSTER, level=1)),
        ("level_i_nodes_are_the_components_of_g_i", changed(hierarchy, Role.VERTEX, level=1)),
        ("sizes_count_the_vertices_below", changed(hierarchy, Role.CLUSTER, size=6)),
        ("ranks_are_the_logarithms_of_sizes", changed(hierarchy, Role.VERTEX, rank=1)),
        ("rank_nodes_pair_equal_ranks", changed(hierarchy, Role.RANK, rank=3)),
        ("one_child_nodes_are_suppressed", RankBalanced(with_a_one_child_cluster())),
        ("children_lie_at_logarithmic_depth", RankBalanced(hung_from_a_path(8))),
        (ordered, RankBalanced(hung_from_a_path(4))),
        (ordered, RankBalanced(changed(hierarchy, Role.CLUSTER, children=root.children[::-1]))),
        ("bitmaps_tell_the_edges_below", RankBalanced(changed(hierarchy, Role.RANK, marks=0))),
        ("bitmaps_tell_the_edges_below", RankBalanced(changed(hierarchy, Role.PATH, marks=3))),
    ]


@pytest.mark.parametrize(("law", "corrupted"), corruptions())
def test_a_corrupted_snapshot_trips(law, corrupted):
    assert_trips(law, corrupted)


def test_every_law_has_a_corruption():
    assert {law for law, _ in corruptions()} == law_names(Incidence, Hierarchy, RankBalanced)
