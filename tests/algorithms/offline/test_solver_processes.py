import subprocess
import sys

import psutil
import pytest

from scfp_gui.algorithms.mip import processes

STARTS_A_SOLVER = """
import subprocess, sys
solver = subprocess.Popen([sys.executable, "-c", sys.argv[1]])
solver.wait()
"""
SOLVER = """
import os, time
while time.process_time() < 0.3:
    pass
print(os.getpid(), flush=True)
time.sleep(600)
"""


@pytest.fixture
def family():
    """A child that has started a solver, which has worked for 0.3 s."""
    command = [sys.executable, "-c", STARTS_A_SOLVER, SOLVER]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as child:
        solver = psutil.Process(int(child.stdout.readline()))
        yield child
        child.kill()
        if solver.is_running():
            solver.kill()


@pytest.mark.parametrize("platform", [sys.platform, "win32"])
def test_a_stop_ends_the_solver_that_the_child_started(family, platform, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        processes.kill_family(family.pid)
    # Both hold the pipe, so it ends only when both have.
    assert family.communicate(timeout=60)[0] == b""


def test_the_work_of_a_solver_counts_for_the_child(family):
    assert processes.processor_seconds(family.pid) >= 0.25
