import signal
import subprocess
import sys
import time

import pytest

from scfp_gui import load_run
from scfp_gui.algorithms import find_algorithm
from scfp_gui.cli import watching


def test_an_unwritable_output_is_found_before_the_run(scfp, monkeypatch):
    monkeypatch.setattr(watching, "run_algorithm", lambda *_: pytest.fail("the run started"))
    result = scfp("run s.json -a ace -o nowhere/r.json")
    assert (result.status, result.err) == (
        2,
        "scfp: nowhere/r.json: cannot be written: its folder does not exist\n",
    )


def test_ctrl_c_keeps_what_was_decided(scfp, monkeypatch):
    kind = find_algorithm("greedy")
    run_algorithm = watching.run_algorithm
    seen = []
    embed = kind.embed
    handler = signal.getsignal(signal.SIGINT)

    def run_until_interrupted(scenario, settings, control):
        def interrupt_at_the_tenth(self, *arguments):
            seen.append(arguments)
            if len(seen) == 10:
                signal.raise_signal(signal.SIGINT)
                deadline = time.monotonic() + 10
                while not control.cancelled and time.monotonic() < deadline:
                    time.sleep(0.01)
            return embed(self, *arguments)

        monkeypatch.setattr(kind, "embed", interrupt_at_the_tenth)
        return run_algorithm(scenario, settings, control)

    monkeypatch.setattr(watching, "run_algorithm", run_until_interrupted)
    assert scfp("run s.json -a greedy -o r.json").status == 130
    run = load_run("r.json")
    assert (run.status, run.decisions[8].accepted, run.decisions[10].reason) == (
        "cancelled",
        True,
        "undecided",
    )
    assert scfp("check s.json r.json").status == 0
    assert signal.getsignal(signal.SIGINT) is handler


def test_a_terminal_gets_a_progress_bar(scfp, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert "%" in scfp("run s.json -a ace").err


def test_the_module_starts_without_qt_or_numba(scfp):
    command = [sys.executable, "-X", "importtime", "-m", "scfp_gui", "check", "s.json"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "14 nodes" in result.stdout
    assert "PySide6" not in result.stderr
    assert "numba" not in result.stderr
