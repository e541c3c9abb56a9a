"""What is mutated, and which tests may kill it."""

from pathlib import Path

from tests.support.places import ROOT

_SPEC, _IMPL = "spec/dyngraph_spec", "impl/dyngraph"

AREAS = {
    "graphs": [f"{_SPEC}/*.py", f"{_SPEC}/vectors/*.py"],
    "problems": [f"{_SPEC}/problems/*.py"],
    "models": [f"{_SPEC}/models/*.py"],
    "invariants": [f"{_SPEC}/invariants/*.py"],
    "hdt-connectivity": [f"{_IMPL}/connectivity/_hdt*.py"],
    "hdt-two-edge": [f"{_IMPL}/two_edge/{name}.py" for name in ("_hdt*", "_clusters")],
    "hdt-biconnectivity": [
        f"{_IMPL}/biconnectivity/{name}.py" for name in ("_hdt*", "_clusters", "_neighbour_list")
    ],
    "hdt-msf": [f"{_IMPL}/msf/{name}.py" for name in ("_hdt*", "_decremental", "_super_edges")],
}

# A part of the suite, with a word that a test's name must hold. More tests could only kill more.
TESTS = {
    "tests/spec": "",
    "tests/impl/biconnectivity": "",
    "tests/impl/msf": "",
    "tests/impl/two_edge/test_two_edge.py": "",
    "tests/impl/two_edge/test_cover_clusters.py": "",
    "tests/impl/connectivity/test_connectivity.py": "",
    "tests/impl/connectivity/test_hdt_cost.py": "",
    "tests/impl/test_hdt_steps.py": "",
    "tests/impl/test_top_tree_engines_cost.py": "",
    "tests/impl/conformance/test_machine.py": "hdt",
}


def files_of(area: str) -> list[Path]:
    return sorted(path for pattern in AREAS[area] for path in ROOT.glob(pattern))
