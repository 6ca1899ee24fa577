"""Numba's disk cache is a convenience: nothing that happens to it may end a run."""

import os
import subprocess
import sys

import pytest

KERNEL = """
from scfp_gui.engine.compiling import compiled

@compiled
def double(value):
    return 2 * value

print(double(21), sum(double.stats.cache_hits.values()))
"""
FULL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))\n"


@pytest.fixture
def run_kernel(tmp_path):
    """Runs a program with one compiled function, and returns its result and whether the cache served."""
    (tmp_path / "kernel.py").write_text(KERNEL)

    def run(before=""):
        ended = subprocess.run(
            [sys.executable, "-B", "-c", f"{before}import kernel"],
            cwd=tmp_path,
            env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")},
            capture_output=True,
            text=True,
        )
        assert ended.stderr == ""
        return tuple(map(int, ended.stdout.split()))

    return run


@pytest.mark.parametrize(("pattern", "content"), [("*.nbi", b""), ("*.nbc", b"\x80\x04half a file")])
@pytest.mark.thorough
def test_a_damaged_cache_is_compiled_again_and_mended(run_kernel, tmp_path, pattern, content):
    run_kernel()
    (damaged,) = tmp_path.rglob(pattern)
    damaged.write_bytes(content)
    assert run_kernel() == (42, 0)
    assert run_kernel() == (42, 1)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no limit on a file's size")
def test_a_full_disk_costs_only_the_cache(run_kernel):
    assert run_kernel(FULL_DISK) == (42, 0)
    assert run_kernel() == (42, 0)


def test_a_change_to_a_part_in_another_file_is_noticed(run_kernel, tmp_path):
    (tmp_path / "kernel.py").write_text("from part import FACTOR" + KERNEL.replace("2 *", "FACTOR *"))
    (tmp_path / "part.py").write_text("FACTOR = 2")
    run_kernel()
    assert run_kernel() == (42, 1)
    (tmp_path / "part.py").write_text("FACTOR = 3")
    assert run_kernel() == (63, 0)
