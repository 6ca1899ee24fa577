"""Units and saved settings: typing and writing amounts, and the files that carry them."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui import InputError, load
from scfp_gui.editing.fill import ConstantFill
from scfp_gui.generators import Provisioning
from scfp_gui.model import Link, Network, Node, SavedSettings, Scenario, Units, replace
from scfp_gui.model.fingerprint import fingerprint, same_problem

GIGA = Units(bandwidth="Gbit/s", load="cores", time="s", cost="EUR")
PLAIN = Scenario(Network([Node("a"), Node("b")], [Link("ab", "a", "b", 10)]))


@pytest.mark.parametrize(
    ("units", "dimension", "text", "value"),
    [
        (GIGA, "bandwidth", "10G", 10),
        (GIGA, "bandwidth", "10g", 10),
        (GIGA, "bandwidth", "155 Mbit/s", 0.155),
        (GIGA, "bandwidth", "2,5 Gbps", 2.5),
        (GIGA, "bandwidth", "1e3M", 1),
        (GIGA, "bandwidth", "1e3", 1000),
        (Units(bandwidth="kbps"), "bandwidth", "1.5M", 1500),
        (Units(), "bandwidth", "10G", 10_000),
        (Units(bandwidth="100G waves"), "bandwidth", "3 100G waves", 3),
        (GIGA, "load", "4cores", 4),
        (GIGA, "time", "2 min", 120),
        (GIGA, "delay", "0.5 s", 500),
        (GIGA, "cost", "12 EUR", 12),
    ],
)
def test_a_typed_amount_is_converted_to_the_scenarios_unit(units, dimension, text, value):
    assert units.read(dimension, text) == value


@pytest.mark.parametrize(
    ("units", "dimension", "text", "cause"),
    [
        (GIGA, "bandwidth", "10 GB/s", "may mean bytes"),
        (GIGA, "bandwidth", "10 ms", "not one of its units"),
        (GIGA, "bandwidth", "1,500 Mbps", "could mean"),
        (GIGA, "load", "10G", "load is in cores"),
        (Units(), "time", "2 h", "time has no unit"),
        (Units(bandwidth="waves"), "bandwidth", "10G", "bandwidth is in waves"),
        (GIGA, "bandwidth", "1e308 T", "finite"),
    ],
)
def test_what_cannot_be_converted_is_refused(units, dimension, text, cause):
    with pytest.raises(InputError, match=cause):
        units.read(dimension, text)


@given(st.floats(0, 1e300), st.sampled_from(["", "Mbit/s", "Gbps", "bit/s", "waves", "e5", "%"]))
def test_text_for_editing_is_read_back_exactly(value, unit):
    units = Units(bandwidth=unit)
    assert units.read("bandwidth", units.exact_text("bandwidth", value)) == value


def test_a_rate_is_written_with_the_prefix_that_suits_it():
    texts = [GIGA.text("bandwidth", value) for value in (0, 0.000_064, 0.155, 2.5, 1600)]
    assert texts == ["0 Gbit/s", "64 kbit/s", "155 Mbit/s", "2.5 Gbit/s", "1.6 Tbit/s"]


def test_options_take_units_too():
    assert Provisioning.parse({"link_capacity": "400M", "link_delay": "2s"}, GIGA).link_capacity == 0.4
    assert ConstantFill.parse({"quantity": "link delay", "value": "2 s"}, GIGA).value == 2000
    with pytest.raises(InputError, match="value cannot be read"):
        ConstantFill.parse({"quantity": "node capacity", "value": "10G"}, GIGA)


@pytest.mark.parametrize(
    ("fields", "version"),
    [({}, 1), ({"units": GIGA}, 2), ({"settings": SavedSettings("ace", "profit", {"length": 3}, 7)}, 2)],
)
def test_only_a_scenario_that_needs_version_2_gets_it_and_its_fingerprint_stays(tmp_path, fields, version):
    scenario = replace(PLAIN, **fields)
    path = tmp_path / "it.scfp.json"
    scenario.save(path)
    assert json.loads(path.read_text())["version"] == version
    assert load(path) == scenario
    assert fingerprint(scenario) == fingerprint(PLAIN)
    assert same_problem(scenario, PLAIN)


@pytest.mark.parametrize(
    ("field", "cause"),
    [
        ('"units": {"bandwith": "G"}', "bandwith"),
        ('"units": {"load": 3}', "load"),
        ('"units": {"load": "a\\nb"}', "one line"),
        ('"settings": {"objective": "speed"}', "speed"),
        ('"settings": {"seed": -1}', "seed"),
    ],
)
def test_a_wrong_unit_or_setting_is_named(tmp_path, field, cause):
    path = tmp_path / "it.scfp.json"
    path.write_text(f'{{"format": "scfp-scenario", "version": 2, "network": {{}}, {field}}}')
    with pytest.raises(InputError, match=cause):
        load(path)
