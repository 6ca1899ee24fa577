import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# Or each of the hundreds of processes that tests start would compile all the source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

# The first example of a search test includes its compilation.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

SHARED = Path(os.environ.get("SCFP_SHARED", Path(__file__).parents[2] / "shared"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "shared" in item.fixturenames:
            item.add_marker(pytest.mark.shared)
            item.add_marker(pytest.mark.thorough)


def pytest_collection_finish():
    # All that is imported by now stays, so the collector need not go through it again and again.
    gc.freeze()


@pytest.fixture(scope="session")
def shared():
    """The folder of reference cases and real networks, which is not part of the project."""
    if not (SHARED / "check_run.py").is_file():
        pytest.skip("no folder of reference cases beside the checkout")
    return SHARED
