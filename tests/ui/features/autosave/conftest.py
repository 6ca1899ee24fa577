import pytest

from scfp_gui.ui.features.autosave import autosave


@pytest.fixture(autouse=True)
def prompt_autosave(monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MILLISECONDS", 20)
