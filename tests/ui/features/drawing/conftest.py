import pytest

from tests.ui.features.drawing.hand import Hand


@pytest.fixture
def hand(user):
    """At the canvas, with Ann, Bob and Cy on it."""
    return Hand(user)
