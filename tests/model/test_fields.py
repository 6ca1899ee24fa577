"""Every declared field reaches files, validation, the schema, the fingerprint, editing and other formats.

Nothing here lists the fields, so a new one is held to all of it. The window's part is in its own tests.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import jsonschema
import msgspec
import pytest

import scfp_gui
from scfp_gui.editing.cells import paste
from scfp_gui.editing.fill import ConstantFill
from scfp_gui.formats import ImportOptions, read_demands, read_import
from scfp_gui.formats.export.writing import NETWORK_SUFFIXES, write_network
from scfp_gui.formats.field_names import CHOICES
from scfp_gui.model import (
    Flow,
    InputError,
    Link,
    Network,
    Node,
    Offer,
    Request,
    Scenario,
    Stage,
    UpgradeStep,
    load,
)
from scfp_gui.model.fields import About, fields_of
from scfp_gui.model.fingerprint import fingerprint, same_problem
from scfp_gui.model.schema import json_schema

# The fields that are more than a number, a text or a list of names, and have rules of their own.
STRUCTURED = {
    Node: "",
    Link: "",
    Offer: "",
    Request: "id kind source target chain load bandwidth stages flows separate needs",
    Stage: "id function hosts",
    Flow: "source target links",
}
PARTS = {Node: "nodes", Link: "links", Request: "requests"}
# A value of each kind, and how a user writes it.
SAMPLES = {
    "amount": (7.5, "7.5"),
    "count": (7, "7"),
    "coordinate": (-7.5, "-7.5"),
    "text": ("1,5 km duct", "1,5 km duct"),
    "names": (("river duct", "1.000"), "river duct; 1.000"),
    "amounts": ({"ram": 7.5, "gpu": 1.0}, "ram=7.5, gpu=1"),
    "upgrade": (UpgradeStep(10, 2.5, 4), "10 for 2.5, max 4"),
    "functions": ({"dpi": Offer()}, "dpi"),
}


def each_field(*records, kinds=tuple(SAMPLES)):
    cases = [
        pytest.param(record, field, id=f"{record.__name__}.{field.name}")
        for record in records
        for field in fields_of(record)
        if field.kind in kinds
    ]
    return pytest.mark.parametrize(("record", "field"), cases)


def scenario_with(record=None, **values):
    def make(kind, *arguments, **fields):
        return kind(*arguments, **fields | (values if kind is record else {}))

    nodes = make(Node, "a", functions={"nat": make(Offer)}), Node("b")
    network = Network(nodes, (make(Link, "ab", "a", "b"),))
    chain = make(Request, "r", source="a", target="b")
    graph = Request("g", "graph", stages=(make(Stage, "s", "nat"), Stage("t")), flows=(make(Flow, "s", "t"),))
    return Scenario(network, (chain, graph))


def sample_of(record, field):
    return scenario_with(record, **{field.name: SAMPLES[field.kind][0]})


def has_sample(scenario, record, field):
    holder = scenario if record is Request else scenario.network
    return getattr(getattr(holder, PARTS[record])[0], field.name) == SAMPLES[field.kind][0]


def attributes_for(field, title):
    """Return an attribute of this title with a sample of the field. A coordinate needs its other half."""
    partner = {"x": "y", "y": "x", "lon": "lat", "lat": "lon"}.get(field.name)
    return {title: SAMPLES[field.kind][1]} | ({partner: "1"} if partner else {})


def imported_from_table(folder, record, cells, columns=None):
    ends = {"id": "a"} if record is Node else {"source": "a", "target": "b"}
    row = ends | cells
    path = folder / "table.tsv"
    path.write_text("\t".join(row) + "\n" + "\t".join(row.values()) + "\n")
    options = ImportOptions(columns=columns)
    if record is Request:
        return read_demands(path, scenario_with(), options).scenario
    return read_import(path, options).scenario


def imported_from_graph(folder, record, attributes, columns=None):
    graph = {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}
    graph[PARTS[record]][0] |= attributes
    path = folder / "graph.json"
    path.write_text(json.dumps(graph))
    return read_import(path, ImportOptions(columns=columns)).scenario


@pytest.mark.parametrize("record", STRUCTURED, ids=lambda record: record.__name__)
def test_a_field_is_declared_unless_it_is_known_to_have_its_own_rules(record):
    declared = {field.name for field in fields_of(record)}
    assert set(record.__struct_fields__) - declared == {"extra", *STRUCTURED[record].split()}


def test_a_declared_field_must_be_plain():
    class Site(msgspec.Struct):
        racks: Annotated[dict[str, list[float]], About("Racks", "")]

    with pytest.raises(TypeError, match="racks must be"):
        fields_of(Site)


@each_field(*STRUCTURED)
def test_a_file_keeps_it_and_suits_the_schema(record, field, tmp_path):
    path = tmp_path / "s.json"
    sample_of(record, field).save(path)
    assert load(path) == sample_of(record, field)
    jsonschema.validate(json.loads(path.read_bytes()), json_schema("scenario"))


@each_field(*STRUCTURED, kinds=("amount", "count", "coordinate"))
def test_a_bad_number_is_refused_by_the_model_and_the_schema(record, field):
    with pytest.raises(InputError, match=f"{field.name} must be a finite number"):
        scenario_with(record, **{field.name: float("inf")})
    described = json_schema("scenario")["$defs"][record.__name__]["properties"][field.name]
    assert jsonschema.Draft202012Validator(described).is_valid(-1) == (field.kind == "coordinate")
    if field.kind != "coordinate":
        with pytest.raises(InputError, match=f"{field.name} must be .* zero or more"):
            scenario_with(record, **{field.name: -1})


def test_names_are_checked_and_may_be_given_as_a_list():
    for record in STRUCTURED:
        for name in (field.name for field in fields_of(record) if field.kind == "names"):
            assert scenario_with(record, **{name: ["x"]}) == scenario_with(record, **{name: ("x",)})
            for bad in ("x", [""]):
                with pytest.raises(InputError, match=name):
                    scenario_with(record, **{name: bad})


@each_field(*STRUCTURED)
def test_it_changes_the_fingerprint_if_it_affects_results(record, field):
    changed = sample_of(record, field)
    assert (fingerprint(changed) != fingerprint(scenario_with())) == field.affects_results
    assert same_problem(changed, scenario_with()) != field.affects_results


def test_fields_at_their_defaults_leave_the_fingerprint_of_0_2_0():
    assert fingerprint(scenario_with()) == "c4498b1cb18f992056304dfaebdb964a0cc4c0a7a62f5464d4b666a1f89afc11"


@each_field(Node, Link)
def test_it_can_be_pasted_under_its_title(record, field):
    block = [[field.title], [SAMPLES[field.kind][1]]]
    assert has_sample(
        paste(scenario_with(), PARTS[record], block, ["a" if record is Node else "ab"], 0), record, field
    )


@each_field(Node, Link, kinds=("amount",))
def test_an_amount_can_be_filled(record, field):
    quantity = f"{record.__name__.lower()} {field.name.replace('_', ' ')}"
    assert has_sample(ConstantFill(quantity=quantity, value=7.5).apply(scenario_with()), record, field)


@each_field(Node, Link)
@pytest.mark.parametrize("suffix", NETWORK_SUFFIXES)
def test_it_is_exported_and_imported_again(record, field, suffix, tmp_path):
    scenario = sample_of(record, field)
    write_network(scenario, tmp_path / f"network{suffix}")
    assert read_import(tmp_path / f"network{suffix}").scenario.network == scenario.network


@each_field(*PARTS)
def test_it_is_imported_by_its_name_or_an_alias(record, field, tmp_path):
    for title in (field.name, field.name.replace("_", " ").title(), *field.aliases):
        if title == "linkspeedraw":  # which is in bit/s
            continue
        attributes = attributes_for(field, title)
        assert has_sample(imported_from_table(tmp_path, record, attributes), record, field), title
        if record is not Request:
            assert has_sample(imported_from_graph(tmp_path, record, attributes), record, field), title


@each_field(*PARTS)
def test_any_column_or_attribute_can_be_mapped_to_it(record, field, tmp_path):
    words = {name: word for word, name in CHOICES[PARTS[record]].items()}
    if field.name in ("max_hops", "max_stretch", "max_flow_hops"):
        assert field.name not in words
        return
    attributes = attributes_for(field, "Mine") | {field.name.replace("_", " "): "3"}
    columns = f"{words[field.name]}=Mine"
    assert has_sample(imported_from_table(tmp_path, record, attributes, columns), record, field)
    if record is not Request:
        assert has_sample(imported_from_graph(tmp_path, record, attributes, columns), record, field)


def test_each_word_of_a_mapping_means_one_field():
    words = [word for choices in CHOICES.values() for word in choices]
    assert len(words) == len(set(words))


TRIAL_FIELDS = """
    trial_cost: Annotated[float, About("Trial cost", "", aliases=("rent",))] = 0.0
    trial_count: Annotated[int | None, About("Trial count", "")] = None
    trial_groups: Annotated[tuple[str, ...], About("Trial groups", "")] = ()
    trial_remark: Annotated[str | None, About("Trial remark", "", affects_results=False)] = None
"""


@pytest.mark.thorough
def test_a_new_field_of_each_kind_needs_only_its_declaration(tmp_path):
    """Add fields to a copy of the package, and run this file's other tests on that."""
    package = tmp_path / "scfp_gui"
    shutil.copytree(
        Path(scfp_gui.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__", "ui")
    )
    for record in STRUCTURED:
        path = tmp_path / f"{record.__module__.replace('.', '/')}.py"
        source = path.read_text(encoding="utf-8")
        at = source.index("\n\n    def __post_init__", source.index(f"class {record.__name__}("))
        fields = TRIAL_FIELDS.replace("trial_", "trial_request_") if record is Request else TRIAL_FIELDS
        path.write_text(source[:at] + fields + source[at:], encoding="utf-8")
    shutil.copy(__file__, tmp_path)
    command = [sys.executable, "-m", "pytest", "-v", "-k", "not only_its_declaration", Path(__file__).name]
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert "[Link.trial_groups] PASSED" in done.stdout
