"""Clusters whose machines have other versions. Each is a process here that misreports its own."""

import json
import subprocess
import sys
import time
from importlib.metadata import version

import pytest

from scfp_gui import InputError
from scfp_gui.experiments import load_spec, open_experiment, run_experiment
from scfp_gui.experiments.cluster import Cluster

pytestmark = pytest.mark.thorough

MACHINE = """
import importlib.metadata, runpy, sys
import distributed.versions

def pretend(package, release):
    true_discover = importlib.metadata.Distribution.from_name
    def from_name(name):
        if name != package:
            return true_discover(name)
        if release is None:
            raise importlib.metadata.PackageNotFoundError(name)
        return type("Found", (), {{"version": release}})
    importlib.metadata.Distribution.from_name = from_name
    distributed.versions.get_package_info = lambda names: {{
        name: importlib.metadata.version(name) for name in ("dask", "distributed")
    }}

{change}
runpy.run_module("distributed.cli.dask_{role}", run_name="__main__")
"""
OTHER_SCFP = "pretend('scfp-gui', '0.0.7')"
NO_SCFP = "pretend('scfp-gui', None); sys.modules['scfp_gui'] = None"
OTHER_DASK = "pretend('distributed', '2023.1.0')"


class Machines:
    def __init__(self, folder):
        self.folder = folder
        self.processes = []

    def start_scheduler(self, change=""):
        file = self.folder / "scheduler.json"
        self._start("scheduler", change, "--port", "0", "--scheduler-file", str(file))
        deadline = time.monotonic() + 120
        while not (file.exists() and file.read_text().endswith("}")):
            assert time.monotonic() < deadline
            time.sleep(0.05)
        self.address = json.loads(file.read_text())["address"]

    def start_worker(self, change=""):
        options = ["--nthreads", "1", "--no-nanny", "--local-directory", str(self.folder)]
        self._start("worker", change, self.address, *options)

    def _start(self, role, change, *arguments):
        command = [sys.executable, "-c", MACHINE.format(role=role, change=change), *arguments]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        self.processes.append(subprocess.Popen(command, stderr=subprocess.DEVNULL))


@pytest.fixture
def machines(tmp_path):
    machines = Machines(tmp_path)
    yield machines
    for process in machines.processes:
        process.kill()
        process.wait()


@pytest.fixture
def sweep(machines, write_spec, tmp_path):
    return lambda: run_experiment(load_spec(write_spec()), tmp_path / "out", scheduler=machines.address)


def test_a_scheduler_with_another_dask_is_refused(machines, sweep):
    machines.start_scheduler(OTHER_DASK)
    machines.start_worker()  # without one, a sweep that is let in would wait for ever
    words = f"scheduler at {machines.address} has Dask 2023.1.0, .* has Dask {version('distributed')}"
    with pytest.raises(InputError, match=words):
        sweep()


@pytest.mark.filterwarnings("ignore:Mismatched versions")
def test_the_scheduler_needs_no_scfp(machines, sweep):
    machines.start_scheduler(NO_SCFP)
    machines.start_worker()
    assert [record["status"] for record in sweep().records] == ["complete"]


@pytest.mark.parametrize(("change", "words"), [(OTHER_SCFP, "SCFP 0.0.7"), (NO_SCFP, "no SCFP")])
def test_a_worker_that_joins_late_with_other_code_gives_no_row(
    change, words, machines, sweep, tmp_path, monkeypatch
):
    submit = Cluster.submit

    def submit_and_join(cluster, trial):
        machines.start_worker(change)
        return submit(cluster, trial)

    monkeypatch.setattr(Cluster, "submit", submit_and_join)
    monkeypatch.setattr(Cluster, "check_new_workers", lambda cluster: None)  # it joins between two checks
    machines.start_scheduler()
    with pytest.raises(InputError, match=f"worker at tcp://127.0.0.1:.* has {words}, but this computer"):
        sweep()
    assert open_experiment(tmp_path / "out")[1] == []


def test_a_worker_that_was_upgraded_but_not_restarted_is_refused(machines, sweep):
    machines.start_scheduler()
    machines.start_worker("from scfp_gui.experiments import trial; trial.RELEASE = '0.0.7'")
    with pytest.raises(InputError, match=r"it runs SCFP 0\.0\.7.*restart"):
        sweep()


def test_a_worker_with_another_dask_is_refused(machines, sweep):
    machines.start_scheduler()
    # Such a worker may never answer a task.
    machines.start_worker(f"{OTHER_DASK}; distributed.Worker.handle_stimulus = lambda *_: None")
    with pytest.raises(InputError, match=r"worker at .* has Dask 2023\.1\.0"):
        sweep()


def test_a_lost_scheduler_is_reported(machines, sweep, monkeypatch):
    submit = Cluster.submit

    def submit_and_kill(cluster, trial):
        future = submit(cluster, trial)
        machines.processes[0].kill()
        return future

    monkeypatch.setattr(Cluster, "submit", submit_and_kill)
    machines.start_scheduler()
    with pytest.raises(InputError, match="the scheduler was lost"):
        sweep()
