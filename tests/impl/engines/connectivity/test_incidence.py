from collections import defaultdict
from random import Random

from dyngraph._engines.connectivity.incidence import Vertex


def test_a_vertex_agrees_with_a_dictionary_as_its_degree_rises_and_falls():
    rng = Random(0)
    vertex, fars, truth = Vertex(0), [Vertex(v) for v in range(1, 40)], {}
    for target in (30, 0, 13, 5, 14, 7, 39, 0):
        while len(truth) != target:
            far, group = rng.choice(fars), rng.choice((0, 1, 5, 64, 255))
            if far not in truth and len(truth) < target:
                vertex.add(far, group)
                truth[far] = group
            elif far in truth and len(truth) > target:
                assert vertex.remove(far) == truth.pop(far)
            elif far in truth:
                vertex.move(far, group)
                truth[far] = group
            groups = defaultdict(list)
            for known, its_group in truth.items():
                groups[its_group].append(known.index)
            assert vertex.marks == sum(1 << group for group in groups)
            assert len(vertex.listed()) == len(truth)
            for group, listed in groups.items():
                assert sorted(known.index for known in vertex.ends(group)) == sorted(listed)
