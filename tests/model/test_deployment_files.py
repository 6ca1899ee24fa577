"""The catalogue, further resources and services in files, and as text."""

import json

import jsonschema
import pytest

from scfp_gui.examples import EXAMPLES
from scfp_gui.model import InputError, Units, load, replace
from scfp_gui.model.fingerprint import fingerprint
from scfp_gui.model.named_amounts import named_amounts_text, read_named_lists, with_named_units
from scfp_gui.model.schema import json_schema

(EXAMPLE,) = (example.path for example in EXAMPLES if example.name == "edge-and-core")


def test_the_example_is_version_2_and_suits_the_schema(tmp_path):
    load(EXAMPLE).save(tmp_path / "s.json")
    document = json.loads((tmp_path / "s.json").read_bytes())
    assert document["version"] == 2
    jsonschema.validate(document, json_schema("scenario"))
    assert load(tmp_path / "s.json") == load(EXAMPLE)


def test_the_catalogue_is_in_the_fingerprint_and_the_services_are_not():
    scenario = load(EXAMPLE)
    assert fingerprint(replace(scenario, services={})) == fingerprint(scenario)
    assert fingerprint(replace(scenario, network=replace(scenario.network, functions={}))) != fingerprint(
        scenario
    )


@pytest.mark.parametrize(
    ("place", "value", "words"),
    [
        ("network functions dpi instance_size", 0, "dpi.*instance_size"),
        ("network functions dpi delay", -1, "dpi.*delay"),
        ("network functions dpi instance_cost", "free", "dpi.*instance_cost"),
        ("network nodes 4 resources ram", -1, "Edge north.*ram"),
        ("network nodes 4 resources ram", "lots", "Edge north.*(ram|resources)"),
        ("network nodes 4 fixed_cost", -5, "Edge north.*fixed_cost"),
        ("requests 0 needs ram", [1], "r1.*ram"),
        ("services video bandwidth", 0, "video.*bandwidth"),
    ],
)
def test_a_bad_value_is_refused_with_its_place(place, value, words, tmp_path):
    document = holder = json.loads(EXAMPLE.read_bytes())
    *path, last = (int(word) if word.isdigit() else word for word in place.split())
    for step in path:
        holder = holder[step]
    holder[last] = value
    (tmp_path / "s.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=words):
        load(tmp_path / "s.json")


@pytest.mark.parametrize("text", ["ram=2|4, gpu=0.5", "ram: 2 | 4; gpu 0,5", "ram=2 GB|4 GB,gpu=.5,"])
def test_named_amounts_are_read_as_people_write_them(text):
    units = with_named_units(Units(), text)
    amounts = read_named_lists(text, units)
    assert amounts == {"ram": (2, 4), "gpu": 0.5}
    assert read_named_lists(named_amounts_text(amounts, units), units) == amounts


@pytest.mark.parametrize(
    ("text", "words"),
    [("64", "a name"), ("ram=1, ram=2", "twice"), ("ram=-1", "below zero"), ("ram=1 TB", "in GB")],
)
def test_bad_named_amounts_are_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_named_lists(text, Units(resources={"ram": "GB"}))
