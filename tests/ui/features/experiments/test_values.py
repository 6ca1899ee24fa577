import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scfp_gui.model import InputError
from scfp_gui.ui.features.experiments.values import format_values, parse_values


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1, 2.5, chain, true,", (1, 2.5, "chain", True)),
        ('"a, b", "3"', ("a, b", "3")),
        ("1..3, 10..30 step 10", (1, 2, 3, 10, 20, 30)),
        ("0..0.3 step 0.1", (0, 0.1, 0.2, 0.3)),
        ("1..10 times 2", (1, 2, 4, 8)),
    ],
)
def test_lists_and_ranges(text, values):
    assert repr(parse_values(text)) == repr(values)


@pytest.mark.parametrize("text", ["3..1", "1..3 step 0", "0..8 times 2", "1..x", "1..1e9", '"open'])
def test_bad_values_are_refused(text):
    with pytest.raises(InputError):
        parse_values(text)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text()))
def test_values_survive_being_shown(values):
    assert repr(parse_values(format_values(values))) == repr(tuple(values))
