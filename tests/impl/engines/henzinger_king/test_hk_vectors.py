from pathlib import Path

import pytest

import dyngraph_spec
from dyngraph._traces.trace import parse_trace
from tests.support.hk_misreadings import MISREADINGS

VECTORS = Path(dyngraph_spec.__file__).with_name("vectors")


def parsed(name):
    return list(parse_trace((VECTORS / f"{name}.trace").read_text("utf-8").splitlines()))


def gives_the_stated_answer(name, subject_class):
    case, *updates, query = parsed(name)
    loaded = next(at for at, step in enumerate(updates) if step.word == "remove_edge")
    subject = MISREADINGS[name].start(subject_class, case.n, [s.nodes for s in updates[:loaded]])
    for step in updates[loaded:]:
        (subject.insert if step.word == "add_edge" else subject.delete)(*step.nodes)
    if query.word == "bridges":
        return [f"{u}-{v}" for u, v in sorted(subject.bridges())] == query.stated.split()
    return str(subject.biconnected(*query.nodes)).lower() == query.stated


@pytest.mark.parametrize("name", MISREADINGS)
def test_the_vector_tells_the_misreading_from_the_right_reading(name):
    misreading = MISREADINGS[name]
    assert gives_the_stated_answer(name, misreading.faulty_class(new=misreading.old))
    if name == "two-edge/hk-path-unlisted-early":
        with pytest.raises((KeyError, AssertionError)):
            gives_the_stated_answer(name, misreading.faulty_class())
    else:
        assert not gives_the_stated_answer(name, misreading.faulty_class())


def test_every_vector_has_its_misreading():
    found = {f"{path.parent.name}/{path.stem}" for path in VECTORS.glob("*/hk-*.trace")}
    assert found == set(MISREADINGS)
