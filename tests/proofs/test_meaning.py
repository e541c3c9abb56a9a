"""What the code proofs take on trust, evaluated from its own text: the axioms and definitions."""

from itertools import combinations, combinations_with_replacement, product

import pytest

from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import connectivity as spec
from dyngraph_spec.problems import two_edge
from proofs.code.proved import programs
from proofs.code.runtime.evaluator import Evaluator, Unevaluated
from proofs.code.runtime.maps import Map
from proofs.code.translator.program import PRELUDE
from proofs.code.translator.source import Refused

LIMITS = [sign * 2**power for sign in (1, -1) for power in (7, 8, 31, 32, 62, 63, 64)]
INTEGERS = [*range(-9, 10), *(limit + step for limit in LIMITS for step in (-1, 0, 1))]
_CODE = " ".join(line.partition("//")[0] for line in PRELUDE)
AXIOMS = [text.partition(";")[0] for text in _CODE.split("axiom ")[1:]]


@pytest.mark.parametrize("axiom", AXIOMS, ids=range(len(AXIOMS)))
def test_an_axiom_holds_of_the_operators_of_python(axiom):
    assert Evaluator(INTEGERS).value(axiom) is True


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("0 <= y ==> ", ""), ("Or(x, y) < 256", "Or(x, y) < 255"), ("(x) <= 64", "(x) <= 63")],
)
def test_a_false_axiom_is_found_out(right, wrong):
    axiom = next(axiom for axiom in AXIOMS if right in axiom)
    assert Evaluator(INTEGERS).value(axiom.replace(right, wrong)) is False


def subsets(items):
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


@pytest.mark.parametrize("n", range(5))
def test_the_definitions_give_the_answers_of_the_spec(n):
    evaluator = Evaluator(range(-1, n + 2))
    evaluator.learn(programs(), "graphs")

    def set_of(members):
        return Map(evaluator.span, set(members).__contains__)

    def relation(edges):
        arcs = [*edges, *((b, a) for a, b in edges)]
        return Map(evaluator.span, lambda x: set_of(b for a, b in arcs if a == x))

    for edges in subsets(list(combinations(range(n), 2))):
        graph, given = Multigraph.of(edges, range(n)), {"n": n, "E": relation(edges)}
        assert evaluator.value("Graph(n, E)", **given)
        for u, v in product(range(n), repeat=2):
            joined = evaluator.value("Connected(E, u, v)", u=u, v=v, **given)
            assert joined == spec.connected(graph, u, v)
        for v in range(n):
            size = evaluator.value("Count(n, Component(E, v))", v=v, **given)
            assert size == spec.component_size(graph, v)
        counts = {
            evaluator.value("Count(n, chosen)", chosen=chosen, **given)
            for chosen in map(set_of, subsets(range(n)))
            if evaluator.value("OnePerComponent(n, E, chosen)", chosen=chosen, **given)
        }
        assert counts == {spec.number_of_components(graph)}


def small_multigraphs():
    """Up to 2 copies of an edge or self-loop on 2 vertices, and of an edge on 3; then 1 on 4."""
    for n, pairs_of, most in (
        (2, combinations_with_replacement, 2),
        (3, combinations, 2),
        (4, combinations, 1),
    ):
        pairs = list(pairs_of(range(n), 2))
        for copies in product(range(most + 1), repeat=len(pairs)):
            yield n, [pair for pair, k in zip(pairs, copies, strict=True) for _ in range(k)]


def test_the_definitions_of_bridges_give_the_answers_of_the_spec():
    evaluator = Evaluator(range(-1, 5))
    evaluator.learn(programs(), "bridges")

    def matrix(edges):
        def row(a):
            return Map(evaluator.span, lambda b: edges.count((min(a, b), max(a, b))))

        return Map(evaluator.span, row)

    for n, edges in small_multigraphs():
        graph, copies = Multigraph.of(edges, range(n)), matrix(edges)
        assert evaluator.value("Multigraph(n, M)", n=n, M=copies)
        for u, v in product(range(n), repeat=2):
            given = {"M": copies, "u": u, "v": v}
            joined = evaluator.value("TwoEdgeConnected(M, u, v)", **given)
            assert joined == two_edge.two_edge_connected(graph, u, v)
            is_bridge = copies[u][v] > 0 and two_edge.is_bridge(graph, u, v)
            assert evaluator.value("IsBridge(M, u, v)", **given) == is_bridge
            text = "Connected(Edges(M), u, v) && Separates(M, a, b, u, v)"
            found = {(a, b) for a, b in edges if evaluator.value(text, a=a, b=b, **given)}
            assert found == set(two_edge.separating_bridges(graph, u, v))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("7 - 2 - 1 + 2 * -3", -2),
        ("-7 div 2", -4),
        ("-7 div -2", 4),
        ("-7 mod -2", 1),
        ("false ==> false ==> false", True),
        ("false ==> true <==> false", False),
        ("true <== false", True),
        ("!true == false && 1 < 2", True),
        ("1 + if true then 1 else 2 + 3", 2),
        ("Filled(1)[2 := 5][2] + Filled(1)[2 := 5][1000]", 6),
        ("Filled(0)[2 := 1] == (lambda i: int :: if i == 2 then 1 else 0)", True),
        ("Filled(0)[2 := 1] != Filled(0)", True),
        ("(forall x: int, y: int :: {Fits64(x)} x < y && 0 < x ==> 1 < y)", True),
        ("(forall x: int :: (exists y: int :: x < y))", False),
        ("(exists s: Set :: s[1] && !s[2])", True),
    ],
)
def test_a_formula_has_its_value_in_boogie(text, value):
    assert Evaluator(range(4)).value(text) == value


@pytest.mark.parametrize("text", ["(exists s: Set :: s[9])", "(forall a: Array :: a[0] == 0)"])
def test_a_quantifier_over_maps_is_not_guessed(text):
    with pytest.raises(Unevaluated):
        Evaluator(range(4)).value(text)


@pytest.mark.parametrize("text", ["1 +", "(1", "1 2", "f(1 2)", "if true then 1"])
def test_a_malformed_formula_is_refused(text):
    with pytest.raises(Refused):
        Evaluator().value(text)
