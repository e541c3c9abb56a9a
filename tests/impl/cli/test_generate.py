import pytest
import typer
from typer.testing import CliRunner

from dyngraph._registry import PROBLEMS
from dyngraph._traces.run import run_trace
from dyngraph._traces.trace import parse_trace
from dyngraph.cli._generate import generate

APP = typer.Typer()
APP.command()(generate)


def generated(arguments, status=0):
    result = CliRunner().invoke(APP, arguments.split())
    assert result.exit_code == status, result.output
    return result


def steps(text, word):
    return [tuple(line.split()[1:]) for line in text.splitlines() if line.startswith(word)]


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_a_trace_of_any_problem_runs_and_checks(problem):
    queries, k = ",".join(query.name for query in problem.queries), "--k 2" * len(problem.options)
    text = generated(f"{problem.name} --nodes 8 --updates 10 --queries {queries} {k}").stdout
    answers = list(run_trace(parse_trace(text.splitlines()), checked=True))
    assert len(answers) == 10 * len(problem.queries)


def test_a_seed_fixes_the_updates_whatever_is_asked():
    asked, silent, other = (
        generated(f"connectivity --updates 20 {more}").stdout
        for more in ("--seed 1", "--seed 1 --queries none", "--seed 2 --queries none")
    )
    assert [line for line in asked.splitlines() if "connected" not in line] == silent.splitlines()
    assert steps(silent, "add_edge") != steps(other, "add_edge")
    assert (len(steps(asked, "add_edge")), len(steps(asked, "connected"))) == (210, 20)


def test_an_edge_keeps_its_weight():
    added = steps(generated("msf --nodes 6 --universe cycle --updates 200").stdout, "add_edge")
    assert len(set(added)) == len({edge[:2] for edge in added}) == 6


def test_a_file_gives_the_allowed_edges(tmp_path):
    path = tmp_path / "allowed"
    path.write_text("0 1 # a comment\n1 0\n\n3 2\n")
    text = generated(f"connectivity --allowed {path} --edges 0 --types 2i2d --updates 8").stdout
    assert sorted(steps(text, "add_edge")) == [("0", "1")] * 2 + [("2", "3")] * 2
    refused = generated(f"connectivity --allowed {path} --nodes 3", 2)
    assert f"{path}:4: node 3 is not below --nodes" in refused.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("colour", "unknown problem"),
        ("connectivity --k 2", "takes no --k"),
        ("connectivity --universe torus", "unknown universe"),
        ("connectivity --universe path --allowed x", "not both"),
        ("connectivity --allowed no-such-file", "no-such-file: cannot read it"),
        ("connectivity --queries bridges", "has no query 'bridges'"),
        ("connectivity --types d", "update 201 would have no edge to delete"),
        ("connectivity --nodes 0", "update 1 would have no edge to delete"),
        ("connectivity --nodes 3 --edges 4", "not among the 3"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(arguments, message):
    result = generated(arguments, 2)
    assert (result.stdout, message in result.stderr) == ("", True)
