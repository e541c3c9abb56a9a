"""Each `hdt` engine in step with its model: the same states, and counters that tell the truth."""

from collections import Counter
from random import Random

import pytest

from dyngraph._registry import PROBLEMS
from dyngraph_spec.graph import Multigraph
from dyngraph_spec.invariants import InvariantViolation, check
from dyngraph_spec.problems import Takes
from proofs.models import SUBJECTS, Update, edges_of
from proofs.refinement import hostile_updates
from tests.support.cost import teardown

every_problem = pytest.mark.parametrize("problem", SUBJECTS)


class Pair:
    """An engine, and a model that is given its choices. `events` is what the model saw happen."""

    def __init__(self, problem, n, edges):
        self.problem, self.n, self.subject = problem, n, SUBJECTS[problem]
        self.engine = PROBLEMS[problem].engine("hdt").build(n, edges, None)
        self.model = self.subject.model(self.engine.snapshot()[0], self.choose)
        self.events = Counter()

    def choose(self, kind, options):
        made, option = self.choices.pop(0)
        assert made == kind
        assert option in options
        if self.problem != "connectivity":
            where = "above_level_0" if self.model.level[option] else "on_level_0"
            if kind == "visit" and not self.model.may_promote(option):
                self.events[f"stops_{where}"] += 1
            elif kind == "swap":
                is_last = all(later != "swap" for later, _ in self.choices)
                self.events[f"swaps_{where}" if is_last else "promotions_in_a_swap"] += 1
        return option

    def update(self, update):
        levels, state = dict(self.model.level), self.model.snapshot()
        self.engine.journal = []
        update.apply(self.engine)
        self.choices = list(self.engine.journal)
        update.apply(self.model)
        assert self.choices == []
        assert self.engine.snapshot()[0] == self.model.snapshot()
        for edge, level in self.model.level.items():
            reached = range(levels.get(edge, 0) + 1, level + 1)
            self.events.update(f"promotions_to_level_{i}" for i in reached)
        if self.problem == "connectivity":
            entered = (e for e in state.edges if not e.in_forest and e[:2] in self.model.forest)
            self.events.update(f"replacements_on_level_{e.level}" for e in entered)

    def check_counters(self):
        counted = Counter(self.engine.counters())
        stops = counted["stops_on_level_0"] + counted["stops_above_level_0"]
        assert 0 <= counted.pop("pools_emptied", 0) <= stops
        assert counted.pop("work") >= 0
        assert counted == self.events

    def check_answers(self, rng):
        graph = Multigraph.of(edges_of(self.subject.rows(self.model.snapshot())), range(self.n))
        for query in PROBLEMS[self.problem].queries:
            nodes = tuple(rng.choices(range(self.n), k=query.takes.count))
            if (
                query.takes is Takes.EDGE
                or query.name == "path"
                or (not nodes and rng.random() < 0.9)
            ):
                continue
            answer = query.gives.canonical(getattr(self.engine, query.name)(*nodes))
            assert query.accepts(graph, nodes, answer), (query.name, nodes)
        pair, name = rng.choices(range(self.n), k=2), self.subject.definition.__name__
        assert getattr(self.model, name)(*pair) == self.subject.definition(graph, *pair)


def run(problem, n, seed, laws):
    rng = Random(f"{n} {seed}")
    updates, loaded = hostile_updates(n, SUBJECTS[problem].copies, rng), []
    while seed % 2 and updates and updates[0].word == "insert":
        loaded.append(updates.pop(0)[1:])
    pair = Pair(problem, n, loaded)
    for word, *ends in updates:
        pair.update(Update(word, *rng.sample(ends, 2)))
        pair.check_counters()
        for part in pair.engine.snapshot() if laws else ():
            check(part)
        if problem != "connectivity":
            assert not any(joint.rerouted for joint in pair.engine._joints)
        if rng.random() < 0.5:
            pair.check_answers(rng)
    return pair.engine.counters()


@every_problem
@pytest.mark.parametrize("n", [2, 4, 6, 8, 11])
def test_small_graphs_keep_every_law(problem, n):
    for seed in range(3):
        assert run(problem, n, seed, laws=True)["work"] > 0


@every_problem
def test_larger_graphs_take_every_rare_branch(problem):
    taken = Counter()
    for seed, n in enumerate((9, 12, 16, 17, 16, 23)):
        taken.update(run(problem, n, seed, laws=False))
    edges, updates = teardown("band", 32)
    pair = Pair(problem, 32, edges)
    for _, edge in updates:
        pair.update(Update("delete", *edge))
    pair.check_counters()
    taken.update(pair.engine.counters())
    assert [name for name in PROBLEMS[problem].engine("hdt").rare_branches if not taken[name]] == []


@pytest.mark.parametrize(
    ("branch", "n", "edges", "deleted"),
    [
        ("pools_emptied", 5, "02 03 13 14 23 24", "02"),
        ("promotions_in_a_swap", 8, "01 02 04 05 14 15 16 17 24 26 35 67", "01"),
        # On level 1, the only edge to visit meets the path at its far end.
        ("swaps_on_level_0", 11, "13 14 24 28 34 36 37 49 56 57 5a 67 78 79 7a 8a", "67 28 49 37"),
    ],
)
def test_small_cases_of_the_rarest_steps_of_biconnectivity(branch, n, edges, deleted):
    def pairs(text):
        return [(int(u, 16), int(v, 16)) for u, v in text.split()]

    pair = Pair("biconnectivity", n, pairs(edges))
    for edge in pairs(deleted):
        pair.update(Update("delete", *edge))
    pair.check_counters()
    assert pair.engine.counters()[branch] > 0


@every_problem
def test_an_engine_without_edges_has_done_no_work_and_keeps_every_law(problem):
    engine = PROBLEMS[problem].engine("hdt").build(3, [], None)
    assert set(engine.counters().values()) == {0}
    for part in engine.snapshot():
        check(part)


@pytest.mark.parametrize("problem", ["two-edge", "biconnectivity"])
def test_a_snapshot_names_a_broken_hierarchy_before_it_reads_through_it(problem):
    engine = PROBLEMS[problem].engine("hdt").build(3, [(0, 1), (1, 2)], None)
    engine._joints[0].parent = engine._joints[2]
    with pytest.raises(InvariantViolation):
        engine.snapshot()


@pytest.mark.parametrize(
    ("problem", "query"), [("two-edge", "separating_bridge"), ("biconnectivity", "separating_node")]
)
def test_nothing_is_searched_to_separate_a_vertex_from_itself(problem, query):
    engine = PROBLEMS[problem].engine("hdt").build(3, [(0, 1), (1, 2)], None)
    before = engine.counters()
    assert getattr(engine, query)(1, 1) is None
    assert engine.counters() == before


def test_a_level_is_built_only_when_an_edge_reaches_it():
    engine = PROBLEMS["connectivity"].engine("hdt").build(9, [(v, v + 1) for v in range(8)], None)
    engine.delete(3, 4)
    promotions = {k: count for k, count in engine.counters().items() if k.startswith("promotions")}
    assert promotions == {"promotions_to_level_0": 0, "promotions_to_level_1": 3}
