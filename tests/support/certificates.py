"""What the tests of every problem's certificates share: graphs, tampering, and lying engines."""

import json
from copy import deepcopy
from dataclasses import fields
from random import Random

import pytest

from dyngraph_spec.certificates import verify
from dyngraph_spec.certificates.checking import conditions, kinds
from dyngraph_spec.invariants import InvariantViolation


def worn_graphs(graph_class, algorithm, count, most_nodes=8, density=2.5, **options):
    """Small multigraphs with self-loops, after updates and with a removed node's spare vertex."""
    rng = Random(0)
    for _ in range(count):
        n = rng.randint(0, most_nodes)
        edges = [(*rng.choices(range(n + 1), k=2),) for _ in range(int(density * n * rng.random()))]
        if graph_class._problem.graph.weighted:
            edges = [(*edge, rng.choice([-1, 0.5, 1, 1.0, 2, 10**20])) for edge in edges]
        graph = graph_class(edges, nodes=range(n + 1), algorithm=algorithm, seed=0, **options)
        for edge in rng.sample(edges, len(edges) // 5):
            graph.remove_edge(*edge)
        graph.remove_node(rng.randint(0, n))
        yield graph


def _changes(value, values):
    """Each value that differs from this one in one place, or by one item."""
    if isinstance(value, list):
        yield [*value, deepcopy(value[-1]) if value else 0]
        for at, item in enumerate(value):
            yield value[:at] + value[at + 1 :]
            yield from ([*value[:at], new, *value[at + 1 :]] for new in _changes(item, values))
    else:
        yield from (new for new in (*values, value - 1, value + 1, None) if new != value)


def assert_tampering_is_refused(certificates, is_true):
    """Of the changes to each field, some are refused, and the rest still prove a true claim.

    `is_true(certificate)` judges the theorem's conclusion by the spec's definitions. Each condition
    must be the first to refuse some change. All the certificates are of one kind.
    """
    refusers, refused_fields = set(), set()
    (kind,) = {kinds()[data["kind"]] for data in certificates}
    for data in json.loads(json.dumps(certificates)):
        assert is_true(verify(data))
        for field in fields(kind):
            for value in _changes(data[field.name], (-2, -1, 0, 1, 2, data["n"], 10**9)):
                try:
                    accepted = verify({**data, field.name: value})
                except InvariantViolation as refusal:
                    refusers.add(refusal.invariant)
                    if refusal.invariant != "fields_have_their_types":
                        refused_fields.add(field.name)
                else:
                    assert is_true(accepted), (field.name, value, data)
    assert refused_fields == {field.name for field in fields(kind)}
    assert refusers == {"fields_have_their_types", *(law.name for law in conditions(kind))}


class Liar:
    def __init__(self, engine, query, lie):
        self._honest, self._query, self._lie = engine, query, lie

    def __getattr__(self, name):
        found = getattr(self._honest, name)
        return (lambda *nodes: self._lie(found(*nodes), *nodes)) if name == self._query else found


def assert_a_lie_is_caught(graph, query, lie, *nodes):
    """`lie(right answer, *vertices)` is what the engine says to `query`. `certify` gets `nodes`."""
    graph.certify(*nodes)
    graph._attach_engine(graph._graph_store, Liar(graph._engine, query, lie))
    with pytest.raises(InvariantViolation):
        graph.certify(*nodes)
