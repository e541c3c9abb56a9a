"""What is mutated, and which tests may kill it."""

from pathlib import Path

from tests.support.places import ROOT

_SPEC, _ENGINES = "spec/dyngraph_spec", "impl/dyngraph/_engines"

AREAS = {
    "graphs": [f"{_SPEC}/*.py", f"{_SPEC}/vectors/*.py"],
    "problems": [f"{_SPEC}/problems/*.py"],
    "models": [f"{_SPEC}/models/*.py"],
    "invariants": [f"{_SPEC}/invariants/*.py"],
    "hdt-connectivity": [f"{_ENGINES}/connectivity/hdt.py"],
    "hdt-two-edge": [f"{_ENGINES}/two_edge/hdt/*.py"],
    "hdt-biconnectivity": [f"{_ENGINES}/biconnectivity/hdt/*.py"],
    "hdt-msf": [f"{_ENGINES}/msf/hdt/*.py"],
}

# A part of the suite, with a word that a test's name must hold. More tests could only kill more.
TESTS = {
    "tests/spec": "",
    "tests/impl/test_connectivity.py": "",
    "tests/impl/test_two_edge.py": "",
    "tests/impl/test_biconnectivity.py": "",
    "tests/impl/engines/biconnectivity": "",
    "tests/impl/engines/msf": "",
    "tests/impl/engines/two_edge/test_cover_clusters.py": "",
    "tests/impl/engines/connectivity/test_hdt.py": "",
    "tests/impl/engines/connectivity/test_hdt_cost.py": "",
    "tests/impl/engines/test_hdt_steps.py": "",
    "tests/impl/engines/test_stale_clusters.py": "",
    "tests/impl/engines/test_top_tree_engines_cost.py": "",
    "tests/impl/fuzz/test_machine.py": "hdt",
}


def files_of(area: str) -> list[Path]:
    return sorted(path for pattern in AREAS[area] for path in ROOT.glob(pattern))
