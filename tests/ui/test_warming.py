import subprocess
import sys
import threading

import pytest

from scfp_gui.ui import warming

LOADED = """
from scfp_gui.ui.warming import prepare_search
prepare_search()
from scfp_gui.engine.search.kernel import sweep
print(len(sweep.stats.cache_hits), len(sweep.stats.cache_misses))
"""


@pytest.fixture
def loads(monkeypatch):
    loads = []
    monkeypatch.setattr(warming, "_ready", threading.Event())
    monkeypatch.setattr(warming, "warm_up", lambda: loads.append(True))
    return loads


def test_the_windows_process_only_loads_the_search():
    result = subprocess.run([sys.executable, "-c", LOADED], capture_output=True, text=True, check=True)
    assert result.stdout.split() == ["1", "0"]


def test_a_stop_ends_the_child_and_loads_nothing(loads, monkeypatch):
    monkeypatch.setattr(warming, "_COMPILE", "import time; time.sleep(600)")
    warming.prepare_search(lambda: True)
    assert not loads


def test_without_a_child_the_search_is_prepared_here_and_once(loads, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    warming.prepare_search()
    warming.prepare_search()
    assert loads == [True]
