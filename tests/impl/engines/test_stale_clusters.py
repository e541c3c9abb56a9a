"""A snapshot recounts every cluster, so other tests never leave one stale between two updates."""

from random import Random

import pytest

from dyngraph._registry import PROBLEMS
from dyngraph._workloads.shapes import SHAPES
from dyngraph_spec.invariants import check

both_problems = pytest.mark.parametrize("problem", ["two-edge", "biconnectivity"])


def loaded(problem, n, edges):
    engine = PROBLEMS[problem].engine("hdt").build(n, edges, None)
    engine.journal = []
    return engine, getattr(engine, PROBLEMS[problem].queries[0].name)


@both_problems
@pytest.mark.parametrize("chords", [3, 10])
def test_an_engine_chooses_the_same_whenever_its_clusters_are_recounted(problem, chords):
    n, rng = 32, Random(chords)
    edges = SHAPES["cycle"](n, rng)
    edges += [(v, v + rng.randrange(2, 9)) for v in rng.sample(range(n - 9), chords)]
    (lazy, ask_lazy), (eager, ask_eager) = loaded(problem, n, edges), loaded(problem, n, edges)
    for step in range(80):
        down = rng.sample(edges, 2)
        for word, edge in [(word, edge) for word in ("delete", "insert") for edge in down]:
            getattr(lazy, word)(*edge)
            getattr(eager, word)(*edge)
            eager._forest.count_all()
            pair = rng.sample(range(n), 2)
            assert ask_lazy(*pair) == ask_eager(*pair)
        if step % 40 == 39:
            state, clusters = lazy.snapshot()
            check(clusters)
            assert state == eager.snapshot()[0]
    assert lazy.journal == eager.journal
    assert lazy.counters()["promotions_to_level_2"] > 0


@both_problems
@pytest.mark.parametrize("shape", ["path", "cycle"])
def test_nothing_is_recounted_on_a_path_or_a_cycle(problem, shape):
    rng = Random(0)
    edges = SHAPES[shape](20, rng)
    engine, ask = loaded(problem, 20, edges)
    for edge in rng.choices(edges, k=30):
        engine.delete(*edge)
        ask(*rng.sample(range(20), 2))
        engine.insert(*edge)
        assert all(joint.stale for joint in engine._joints)


@both_problems
def test_a_reader_leaves_nothing_stale_and_an_expose_little(problem):
    rng = Random(0)
    engine, ask = loaded(problem, 512, SHAPES["ladder"](512, rng))
    engine._forest.count_all()
    for _ in range(20):
        u, v = rng.sample(range(512), 2)
        work = engine._forest.work
        ask(u, v)
        assert 0 < sum(joint.stale for joint in engine._joints) <= engine._forest.work - work
        engine._forest.count(engine._joints[v])
        assert not any(joint.stale for joint in engine._joints)


def test_a_component_is_listed_whole_though_each_find_leaves_rakes_stale():
    """A hub has triangles and leaves, so some of what hangs off it is wanted and some is not."""
    spokes = [(0, v) for v in range(1, 40)]
    rim = [(v, v + 1) for v in range(1, 39, 6)]
    engine, ask = loaded("two-edge", 40, spokes + rim)
    rng, expected = Random(0), sorted({0, *(v for edge in rim for v in edge)})
    for _ in range(20):
        for _ in range(10):
            ask(*rng.sample(range(40), 2))
        assert sorted(engine.two_edge_component(0)) == expected
