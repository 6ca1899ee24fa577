"""Turning a changed scenario into an undo step."""

from scfp_gui.model import Scenario
from scfp_gui.ui.state.document import Document


def commit(document: Document, name: str, scenario: Scenario) -> None:
    """Make a changed scenario an undo step.

    An edit that changes nothing is no step, and does not mark the file modified.
    """
    if scenario != document.scenario:
        document.edit(name, scenario)
