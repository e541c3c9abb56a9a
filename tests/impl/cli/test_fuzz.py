"""`dyngraph fuzz` with real processes, signals and a real cluster. No test depends on timing."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from dyngraph._core.errors import InputError
from dyngraph._fuzz.campaign.findings import parse_finding
from dyngraph._fuzz.campaign.pools import ClusterPool
from tests.support.places import ROOT

PATIENCE = 240
QUOTA = ["--algorithm", "hdt", "--steps", "12000"]


@contextmanager
def fuzzing(folder, *arguments):
    command = [sys.executable, "-m", "tests.support.troubled_engines", "fuzz", "connectivity"]
    command += ["--seed", "1", "--failures", folder, *arguments]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=ROOT, start_new_session=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def ended(process):
    out, errors = process.communicate(timeout=PATIENCE)
    return process.returncode, out, errors


def press_ctrl_c(process):
    """As a terminal does it, to the whole group; then wait until it is noticed."""
    os.killpg(process.pid, signal.SIGINT)
    assert any("press Ctrl-C again" in line for line in process.stderr)


class Gate:
    """Holds one worker process as it is about to build an engine."""

    def __init__(self, file, monkeypatch):
        self.file, self.monkeypatch = file, monkeypatch

    def close_at(self, build):
        self.monkeypatch.setenv("GATE", str(self.file))
        self.monkeypatch.setenv("GATE_AT", str(build))

    def held(self):
        """The pids of the process and of its parent."""
        deadline = time.monotonic() + PATIENCE
        while not (self.file.exists() and self.file.read_text().endswith("\n")):
            assert time.monotonic() < deadline
            time.sleep(0.02)
        return map(int, self.file.read_text().split())

    def open(self):
        self.file.write_text("")


@pytest.fixture
def gate(tmp_path, monkeypatch):
    gate = Gate(tmp_path / "gate", monkeypatch)
    # A shell makes its background jobs ignore Ctrl-C, and children would inherit that.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield gate
    gate.open()
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    with fuzzing(tmp_path_factory.mktemp("alone"), *QUOTA) as process:
        status, out, _ = ended(process)
    assert status == 0
    assert int(out.partition("# total: ")[2].split()[0].replace(",", "")) >= 12000
    return out


def test_two_jobs_check_the_same_steps_though_one_is_killed(tmp_path, undisturbed, gate):
    gate.close_at(3)
    with fuzzing(tmp_path / "kept", *QUOTA, "--jobs", "2") as process:
        worker, parent = gate.held()
        assert parent == process.pid
        os.kill(worker, signal.SIGKILL)
        assert ended(process)[:2] == (0, undisturbed)
    assert not (tmp_path / "kept").exists()


def test_a_cluster_checks_the_same_steps_though_a_worker_is_killed(tmp_path, undisturbed, gate):
    distributed = pytest.importorskip("distributed")
    gate.close_at(3)
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            # Without this the scheduler's HTTP server takes a fixed port, even with no dashboard.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=str(tmp_path / "dask"),
        ) as cluster,
        fuzzing(tmp_path / "kept", *QUOTA, "--scheduler", cluster.scheduler_address) as process,
    ):
        _, dask_worker = gate.held()
        assert dask_worker in [nanny.pid for nanny in cluster.workers.values()]
        os.kill(dask_worker, signal.SIGKILL)
        assert ended(process)[:2] == (0, undisturbed)
    assert not (tmp_path / "kept").exists()


def test_walks_are_reported_with_their_certificates(tmp_path):
    command = [sys.executable, "-m", "dyngraph", "fuzz", "connectivity", "--algorithm", "hdt"]
    command += ["--nodes", "20", "--steps", "500", "--seed", "1"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "up to 20 nodes" in run.stdout
    assert "of them updates" in run.stderr


def test_a_scheduler_needs_an_address_and_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="needs an address"):
        ClusterPool("", None, 1)
    with pytest.raises(InputError, match=r"dyngraph\[cluster\]"):
        ClusterPool("tcp://127.0.0.1:0", None, 1)


def test_ctrl_c_keeps_the_failure_of_the_round_under_way_for_the_next_campaign(tmp_path, gate):
    arguments = (tmp_path / "kept", "--algorithm", "miscounts", "--steps", "1000000")
    gate.close_at(0)
    with fuzzing(*arguments) as process:
        gate.held()
        press_ctrl_c(process)
        gate.open()
        status, out, _ = ended(process)
    (file,) = (tmp_path / "kept").iterdir()
    found = parse_finding(file.read_text())
    assert (status, found.shrunk, parse_finding(out)) == (1, False, found)

    with fuzzing(*arguments) as process:
        status, out, errors = ended(process)
    assert (status, parse_finding(file.read_text())) == (1, parse_finding(out))
    assert parse_finding(out).steps.count("\n") == 4 < found.steps.count("\n")
    assert f"{file}: still fails" in errors
    assert f"dyngraph run {file} --algorithm miscounts --seed 0 --check" in errors


def test_a_second_ctrl_c_abandons_the_round_and_reports_those_before_it(tmp_path, gate):
    gate.close_at(30)
    with fuzzing(tmp_path / "kept", "--algorithm", "hdt", "--steps", "1000000") as process:
        worker, _ = gate.held()
        press_ctrl_c(process)
        os.killpg(process.pid, signal.SIGINT)
        status, out, errors = ended(process)
    assert status == 130
    assert out.startswith("connectivity hdt: ok, ")
    assert "abandoned: connectivity hdt, the round of seed " in errors
    assert not (tmp_path / "kept").exists()
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)
