"""Worker processes in awkward surroundings, and how they end."""

import csv
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from scfp_gui import InputError
from scfp_gui.algorithms import load_plugin
from scfp_gui.algorithms.plugins import unload_plugin
from scfp_gui.experiments import load_spec, run_experiment

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs signals or a POSIX shell")

ARGUMENTS = ["experiment", "sweep.toml", "--plugin", "mine.py", "-o", "out", "--jobs", "1"]
SCFP = [sys.executable, "-P", "-m", "scfp_gui"]  # as the installed command, without the current folder
SHADOW = "open(__file__ + '.ran', 'w').close()"


def outcomes(folder):
    with (folder / "out" / "results.csv").open(encoding="utf-8-sig") as file:
        return [(row["status"], row["error"]) for row in csv.DictReader(file)]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture
def run_plugin(write_spec, write_plugin, tmp_path):
    """Runs a sweep of a plug-in from Python, and gives its one row."""

    def run(*statements):
        plugin = write_plugin(*statements)
        load_plugin(plugin)
        try:
            (record,) = run_experiment(load_spec(write_spec("mine")), tmp_path / "out", jobs=1).records
        finally:
            unload_plugin(str(plugin))
        return record

    return run


@posix_only
@pytest.mark.parametrize("closed", ["<&- >&- 2>&-", "2>&-"])
@pytest.mark.thorough
def test_a_sweep_needs_no_standard_streams(closed, write_spec, write_plugin, tmp_path):
    write_spec("mine")
    write_plugin("sys.stdout.write('a')", "sys.stderr.write('b')", "os.write(1, b'c')", "os.write(2, b'd')")
    subprocess.run(["sh", "-c", f'exec "$@" {closed}', "sh", *SCFP, *ARGUMENTS], cwd=tmp_path, check=True)
    assert outcomes(tmp_path) == [("complete", "")]


def test_a_sweep_leaves_the_callers_process_as_it_was(run_plugin, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    environment = dict(os.environ)
    children = psutil.Process().children()
    assert run_plugin("print('hello')")["status"] == "complete"
    assert (sys.stdout, sys.stderr) == (None, None)
    assert os.environ == environment
    assert psutil.Process().children() == children


def test_printing_and_reading_do_not_disturb_a_worker(run_plugin, tmp_path, monkeypatch, capfd):
    (tmp_path / "sitecustomize.py").write_text("print('a greeting', end='', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    assert run_plugin("print('my remark')", "assert sys.stdin.read() == ''")["status"] == "complete"
    assert "my remark" in capfd.readouterr().err


def test_the_command_runs_no_file_of_the_current_folder(write_spec, write_plugin, tmp_path):
    write_spec("mine")
    write_plugin("pass")
    for name in ("random", "signal", "pickle", "numpy", "scfp_gui"):
        (tmp_path / f"{name}.py").write_text(SHADOW)
    subprocess.run([*SCFP, *ARGUMENTS], cwd=tmp_path, check=True)
    assert outcomes(tmp_path) == [("complete", "")]
    assert not list(tmp_path.glob("*.ran"))


def test_a_plug_in_imports_its_neighbours_but_they_shadow_nothing(run_plugin, tmp_path, monkeypatch):
    (tmp_path / "my_helper.py").write_text("ANSWER = 42")
    for name in ("random", "numba"):
        (tmp_path / f"{name}.py").write_text(SHADOW)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", ["", *sys.path])  # as at Python's prompt
    assert run_plugin("from my_helper import ANSWER")["error"] is None
    assert not list(tmp_path.glob("*.ran"))


@posix_only
@pytest.mark.parametrize(
    ("statement", "words", "blames_memory"),
    [
        ("os._exit(7)", "died with exit status 7", False),
        ("os.kill(os.getpid(), signal.SIGTERM)", "died of signal 15 (Terminated", False),
        ("os.kill(os.getpid(), signal.SIGKILL)", "died of signal 9", True),
        ("os._exit(7) if os.fork() else signal.pause()", "died with exit status 7", False),
        ("raise KeyboardInterrupt", "KeyboardInterrupt", False),
    ],
)
@pytest.mark.thorough
def test_a_death_is_described_by_its_cause(statement, words, blames_memory, run_plugin):
    error = run_plugin(statement)["error"]
    assert words in error
    assert ("memory" in error) == blames_memory


def test_a_run_whose_process_died_once_is_tried_again(run_plugin):
    record = run_plugin(
        "mark = Path(__file__).with_suffix('.died')", "if not mark.exists(): mark.touch(); os._exit(1)"
    )
    assert record["status"] == "complete"


def test_a_worker_that_cannot_start_ends_the_sweep(write_spec, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("import os; os._exit(5)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(InputError, match="a worker process could not start: it died with exit status 5"):
        run_experiment(load_spec(write_spec(repeats=50)), tmp_path / "out", jobs=1)


@posix_only
@pytest.mark.parametrize(("name", "status"), [("SIGKILL", -9), ("SIGINT", 130)])
@pytest.mark.thorough
def test_busy_workers_and_their_children_end_with_the_sweep(name, status, write_spec, write_plugin, tmp_path):
    write_spec("mine")
    write_plugin(
        "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)'])",
        "Path('busy').touch()",
        "sum(range(10**15))  # one call, which never releases the GIL",
    )
    family = []
    with subprocess.Popen([*SCFP, *ARGUMENTS], cwd=tmp_path) as sweep:
        try:
            wait_until((tmp_path / "busy").exists)
            family = psutil.Process(sweep.pid).children(recursive=True)
            assert len(family) >= 2
            sweep.send_signal(signal.Signals[name])
            assert sweep.wait(120) == status
            wait_until(lambda: all(map(has_ended, family)))
        finally:
            sweep.kill()
            for process in family:
                with suppress(psutil.NoSuchProcess):
                    process.kill()
