import pytest

SMALL_SPEC = """
repeats = {repeats}
metrics = ["profit"]
algorithm = ["{algorithm}"]
{more}
[topology]
kind = "waxman"
nodes = 8
links = 12
[provisioning]
link_capacity = 100
[workload]
count = 6
"""

PLUGIN = """
import os, signal, subprocess, sys
from pathlib import Path
from scfp_gui.algorithms import OnlineAlgorithm

class Mine(OnlineAlgorithm):
    name = "mine"

    def start(self):
        {statements}
"""


@pytest.fixture
def write_spec(tmp_path):
    """Writes a small sweep as `sweep.toml`."""

    def write(algorithm="greedy", repeats=1, more=""):
        path = tmp_path / "sweep.toml"
        path.write_text(SMALL_SPEC.format(algorithm=algorithm, repeats=repeats, more=more), "utf-8")
        return path

    return write


@pytest.fixture
def write_plugin(tmp_path):
    """Writes the algorithm `mine` as `mine.py`. It begins each run with the given statements."""

    def write(*statements):
        path = tmp_path / "mine.py"
        path.write_text(PLUGIN.format(statements="\n        ".join(statements)), "utf-8")
        return path

    return write
