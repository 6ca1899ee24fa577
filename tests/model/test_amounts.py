"""The readers and writers of amounts."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui.model import InputError, amounts


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_exact_text_is_read_back_exactly(value):
    text = amounts.exact_text(value)
    assert amounts.read_number("it", text) == amounts.read_typed(text) == value


@pytest.mark.parametrize(
    ("write", "texts"),
    [
        (amounts.exact_text, ["3", "1.00001", "1234.5678", "1234567.8"]),
        (amounts.brief_text, ["3", "1", "1,235", "1,234,568"]),
        (amounts.figure_text, ["3", "1.00001", "1,234.57", "1,234,568"]),
        (amounts.amount_text, ["3", "1.00001", "1,234.57", "1,234,568"]),
        (amounts.metric_text, ["3", "1.00001", "1,235", "1,234,568"]),
    ],
)
def test_each_writer_keeps_its_digits(write, texts):
    assert [write(value) for value in (3, 1.00001, 1234.5678, 1234567.8)] == texts


@pytest.mark.parametrize(
    ("text", "unit", "read"),
    [("155", "Mbit/s", (155, False)), ("10G", "Mbit/s", (10_000, True)), ("250 us", "ms", (0.25, True))],
)
def test_a_unit_converts_an_amount(text, unit, read):
    assert amounts.read_amount("it", text, amounts.UNITS[unit]) == read


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 GB/s", "may mean bytes"),
        ("3 ms", "not one of its units"),
        ("-1", "zero or more"),
        ("nan", "finite"),
    ],
)
def test_a_bad_amount_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=f"^capacity must .*{re.escape(cause)}"):
        amounts.read_amount("capacity", text, amounts.MEGABITS_PER_SECOND)


def test_other_numbers_settle_what_a_comma_means():
    with pytest.raises(InputError, match="could mean"):
        amounts.read_typed("1,500")
    assert not amounts.shows_decimal_comma(["1,500", "2.5"])
    assert amounts.read_typed("1,500", amounts.shows_decimal_comma(["1,500", "2,5"])) == 1.5
