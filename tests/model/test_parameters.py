from typing import Annotated, Literal

import pytest
from msgspec import Meta

from scfp_gui.model import InputError
from scfp_gui.model.parameters import Parameters, parse_assignments


class Options(Parameters, frozen=True):
    gamma: Annotated[float, Meta(title="γ", description="The base.", gt=1, le=2)] = 1.4
    max_tries: Annotated[int, Meta(ge=0, lt=10)] | None = None
    mode: Literal["paper", "repair"] = "repair"
    loud: bool = False
    name: str = ""
    seed: int = 0


def test_the_description_is_enough_for_a_form():
    gamma, tries, mode, loud, name, _ = Options.describe()
    assert (gamma.title, gamma.description, gamma.default) == ("γ", "The base.", 1.4)
    assert (gamma.minimum, gamma.open_minimum, gamma.maximum, gamma.open_maximum) == (1, True, 2, False)
    assert (tries.title, tries.kind, tries.optional) == ("Max tries", "int", True)
    assert (mode.choices, loud.kind, name.kind) == (("paper", "repair"), "bool", "text")


def test_typed_text_becomes_values():
    options = Options.parse(parse_assignments(["gamma = 2", "max-tries=3", "loud=Yes", "name=a=b"]))
    assert options == Options(2.0, 3, "repair", True, "a=b")
    assert Options.parse(options.as_dict()) == options
    assert Options.parse({"max_tries": "none"}).max_tries is None


def test_a_long_whole_number_keeps_every_digit():
    assert Options.parse({"seed": "12345678901234567891"}).seed == 12345678901234567891


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"gama": 1.5}, 'unknown parameter "gama"; did you mean "gamma"'),
        ({"gamma": 1}, "gamma must be above 1"),
        ({"gamma": 3}, "gamma must be at most 2"),
        ({"gamma": "nan"}, "gamma must be a number"),
        ({"gamma": True}, "gamma must be a number"),
        ({"gamma": None}, "gamma must be a number"),
        ({"max_tries": -1}, "at least 0"),
        ({"max_tries": 10}, "below 10"),
        ({"max_tries": 1.5}, "a whole number"),
        ({"mode": "fast"}, "one of paper, repair"),
        ({"loud": "maybe"}, "true or false"),
        ({"name": 3}, "must be text"),
    ],
)
def test_a_bad_value_is_named(values, message):
    with pytest.raises(InputError, match=message):
        Options.parse(values)


def test_an_assignment_needs_an_equals_sign():
    with pytest.raises(InputError, match="KEY=VALUE"):
        parse_assignments(["gamma"])
