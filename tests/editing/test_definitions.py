"""The catalogue and the services as rows of text."""

import pytest

from scfp_gui import load
from scfp_gui.editing.definitions import Row, function_cells, service_cells, with_catalogue, with_services
from scfp_gui.examples import EXAMPLES
from scfp_gui.model import InputError, Scenario

(SCENARIO,) = (load(example.path) for example in EXAMPLES if example.name == "edge-and-core")


def service_rows():
    return [Row(name, service_cells(each, SCENARIO.units), name) for name, each in SCENARIO.services.items()]


def test_rows_that_are_left_alone_change_nothing():
    rows = [
        Row(name, function_cells(each, SCENARIO.units), name)
        for name, each in SCENARIO.network.functions.items()
    ]
    assert with_catalogue(SCENARIO, [*rows, Row("plain", ["", "", ""])]) is SCENARIO
    assert with_services(SCENARIO, service_rows()) == SCENARIO


def test_requests_follow_a_renamed_service():
    first, *others = service_rows()
    renamed = with_services(SCENARIO, [first._replace(name="film"), *others])
    assert renamed.service_names == ("film", "voice", "web")


def test_typed_units_become_the_scenarios():
    made = with_services(Scenario(), [Row("web", ["a, b", "1 Gbit/s", "1, 2", "ram=2 GB", "", "", ""])])
    assert (made.services["web"].bandwidth, made.services["web"].load) == (1000, (1, 2))
    assert (made.units.bandwidth, made.units.resources) == ("Mbit/s", {"ram": "GB"})


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([Row(" ", ["", "", ""])], "row 1 needs a name"),
        ([Row("f", ["", "", ""])] * 2, "two rows"),
        ([Row("f", ["slow", "", ""])], r"f, Delay \(ms\)"),
        ([Row("f", ["", "0", ""])], "f: instance_size must be above zero"),
        ([Row("f", ["", "", "5"])], "needs an instance size"),
    ],
)
def test_a_bad_row_is_named(rows, words):
    with pytest.raises(InputError, match=words):
        with_catalogue(SCENARIO, rows)
