import pytest

from scfp_gui.ui.safety import autosave


@pytest.fixture(autouse=True)
def prompt_autosave(monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MILLISECONDS", 20)
