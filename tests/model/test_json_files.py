import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui.model import (
    Decision,
    Flow,
    InputError,
    Link,
    Network,
    Node,
    Offer,
    Request,
    Route,
    Run,
    Scenario,
    Stage,
    Summary,
    load,
    load_run,
)

TEXT = """{"format": "scfp-scenario", "version": 1, "name": "Zürich",
"network": {
  "nodes": [{"id": "a"}, {"id": "b", "capacity": 10, "functions": {"nat": {}, "dpi": {"cost": 2}}}],
  "links": [{"id": "ab", "source": "a", "target": "b"}]},
"requests": [{"id": "r1", "source": "a", "chain": ["dpi"], "separate": "all"}]}"""
RUN = Run(
    "ace",
    "profit",
    3,
    {"chain_length": None},
    "complete",
    Summary(1, 2.5, 3, 1, 0.5),
    [Decision("r1", True, {"1": "b"}, [Route("source", "1", ["ab"])]), Decision("r2", False, reason="price")],
    ["a note"],
)

names = st.text(min_size=1, max_size=4)
amounts = st.floats(0, 1e300)
maybe = st.none() | amounts
extras = st.none() | st.dictionaries(names, st.integers(-9, 9) | st.lists(names, max_size=2), max_size=2)


@st.composite
def scenarios(draw):
    ids = draw(st.lists(names, min_size=1, max_size=3, unique=True))
    node_id = st.sampled_from(ids)
    offers = st.dictionaries(names, st.builds(Offer, maybe, maybe, extras), max_size=2)
    nodes = [Node(i, x=-draw(amounts), capacity=draw(maybe), functions=draw(offers)) for i in ids]
    link = Link("l", draw(node_id), draw(node_id), draw(maybe), draw(amounts), draw(amounts), draw(extras))
    chain = draw(st.lists(names, max_size=3))
    stages = [Stage("in", hosts=[draw(node_id)]), Stage("f", draw(names), draw(amounts))]
    requests = [
        Request(
            "c", arrival=draw(maybe), source=draw(node_id), chain=chain, load=[draw(amounts) for _ in chain]
        ),
        Request(
            "g", draw(st.sampled_from(["choice", "graph"])), stages=stages, flows=[Flow("in", "f", 2, ["l"])]
        ),
    ]
    return Scenario(
        Network(nodes, [link], draw(st.booleans()), draw(extras)), requests, draw(names), draw(extras)
    )


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("files") / "s.json"


@given(scenarios())
def test_save_then_load_is_the_identity(path, scenario):
    scenario.save(path)
    assert load(path) == scenario


def test_a_run_survives_its_file_and_always_states_its_bound(path):
    RUN.save(path)
    assert load_run(path) == RUN
    document = json.loads(path.read_bytes())
    assert (document["format"], document["summary"]["bound"]) == ("scfp-run", None)


def test_empty_lists_are_written(path):
    Scenario().save(path)
    document = json.loads(path.read_bytes())
    assert document["network"]["nodes"] == document["network"]["links"] == document["requests"] == []


def test_numpy_numbers_are_saved(path):
    Scenario(Network([Node("a", capacity=np.float32(2))])).save(path)
    assert load(path).network.nodes[0].capacity == 2


def test_absent_fields_take_their_defaults(path):
    path.write_bytes(TEXT.encode())
    scenario = load(path)
    link = scenario.network.links[0]
    request = scenario.requests[0]
    assert (link.capacity, link.cost, link.delay, scenario.network.directed) == (None, 1, 0, False)
    assert (request.profit, request.load, request.bandwidth, request.duration) == (1, 1, 1, None)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            '"capacity"',
            '"capcity"',
            'network.nodes[1] ("b"): unknown field "capcity"; did you mean "capacity"?',
        ),
        ("10", '"10"', 'network.nodes[1] ("b").capacity: expected a number, found "10"'),
        ("10", "-1", 'network.nodes[1] ("b"): capacity must be a finite number, zero or more'),
        ("10", "NaN", "line 3, column 50: not valid JSON: NaN is not a finite number"),
        ("10", "1e999", 'network.nodes[1] ("b").capacity: number out of range'),
        ("10", '10, "capacity": 20', 'the field "capacity" appears twice in the object with id "b"'),
        ('"cost"', '"cots"', 'functions.dpi: unknown field "cots"; did you mean "cost"?'),
        ('{"id": "a"}', '{"id": 1}', "network.nodes[0].id: expected text in quotes, found 1"),
        (', "target": "b"', "", 'network.links[0] ("ab"): the field "target" is missing'),
        ('"target": "b"', '"target": "c"', 'link "ab": its target "c" is not a node'),
        ('"all"', '"any"', 'requests[0] ("r1").separate: expected "adjacent" or "all", found "any"'),
        ('"a"},', '"a"}', "line 3, column 25: not valid JSON"),
        ('"all"}]}', '"all"', "the file ends too early"),
        ('"all"}', '"all",}', "comma before"),
        ('"network"', '// mine\n"network"', "line 2, column 1: not valid JSON: comments are not allowed"),
        (TEXT, f"```json\n{TEXT}\n```", "Markdown fence"),
        ("Zürich", "C:\\data", "a backslash must be doubled"),
        ('"version": 1', '"version": 3', "format version 3, from a newer SCFP"),
        ("scfp-scenario", "scfp-run", "this is a run file, not a scenario file"),
        (TEXT, "[]", "not a scenario file"),
        (TEXT, " ", "the file is empty"),
        (TEXT, "\0\1\2\3\0\0\0\0", "binary file"),
        pytest.param(
            '"Zürich"',
            '"z", "extra": ' + "[" * 10**5 + "]" * 10**5,
            "nested deeper than the limit of 100",
            id="deep",
        ),
    ],
)
def test_a_fault_is_given_with_its_file_place_and_cause(path, old, new, message):
    path.write_bytes(TEXT.replace(old, new).encode())
    with pytest.raises(InputError) as caught:
        load(path)
    assert str(caught.value).startswith(f"{path}: ")
    assert message in str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_encodings_are_detected(path, encoding):
    path.write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert load(path).name == "Zürich"


def test_a_stray_byte_does_not_spoil_the_other_names(path):
    path.write_bytes(TEXT.encode().replace(b"r1", b"r\xff"))
    with pytest.warns(UnicodeWarning, match="Line 5 has a byte"):
        assert load(path).name == "Zürich"


def test_a_guessed_code_page_is_announced(path):
    path.write_bytes(TEXT.encode("cp1252"))
    with pytest.warns(UnicodeWarning, match="Windows-1252"):
        assert load(path).name == "Zürich"


@given(st.integers(0, len(TEXT)), st.integers(0, 12), st.text('{}[]",:-1e\\ né', max_size=3))
def test_a_damaged_file_gives_a_scenario_or_an_input_error(path, start, length, patch):
    path.write_bytes((TEXT[:start] + patch + TEXT[start + length :]).encode())
    try:
        assert isinstance(load(path), Scenario)
    except InputError as error:
        assert str(error).startswith(str(path))
