"""Failures and risk groups as rows, and through other edits."""

import json

import pytest

from scfp_gui.editing.definitions import Row
from scfp_gui.editing.failures import failure_rows, read_failures, risk_rows, time_between, with_risks
from scfp_gui.editing.structure import delete
from scfp_gui.model import Failure, InputError, Link, Network, Node, Scenario, load, replace
from scfp_gui.model.fingerprint import fingerprint

NODES = [
    Node("a", "Washington, DC"),
    Node("b", "Bonn", risks=["flood"]),
    Node("c", "Bonn"),
    Node("d", "Oslo"),
]
LINKS = [Link("1", "a", "b", risks=["flood"]), Link("2", "a", "b"), Link("3", "b", "d")]
FAILURES = [Failure("cut", 0.1, 0.2, ["1", "3"]), Failure("fire", 5, nodes=["a", "c"], extra={"x": 1})]
SCENARIO = Scenario(Network(NODES, LINKS), failures=FAILURES)


def test_rows_read_back_whatever_the_names():
    assert read_failures(SCENARIO, failure_rows(SCENARIO)) == SCENARIO.failures
    assert with_risks(SCENARIO, risk_rows(SCENARIO.network)) is SCENARIO


def test_a_link_can_be_typed_by_its_ends():
    edited = with_risks(SCENARIO, [Row("duct", ["bonn-oslo, 2", ""])])
    assert edited.network.risk_groups == {"duct": (["2", "3"], [])}
    assert fingerprint(edited) == fingerprint(SCENARIO) != fingerprint(replace(SCENARIO, failures=()))


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (["soon", "", "1", ""], "f: Start"),
        (["1", "0", "1", ""], "above zero"),
        (["1", "", "", ""], "needs a link or a node"),
        (["1", "", "", "Olso"], 'no node "Olso".*Oslo'),
        (["1", "", "", "Bonn"], "2 nodes are called"),
    ],
)
def test_a_bad_row_is_named(cells, words):
    with pytest.raises(InputError, match=words):
        read_failures(SCENARIO, [Row("f", cells)])


def test_deleting_takes_links_and_nodes_out_of_failures():
    assert delete(SCENARIO, {"a", "c"}, set()).failures == (replace(FAILURES[0], links=["3"]),)


@pytest.mark.parametrize(
    ("field", "value", "words"), [("links", ["9"], '"cut": "9" is not a link'), ("start", -1, "cut.*start")]
)
def test_a_file_keeps_failures_and_a_bad_one_is_placed(field, value, words, tmp_path):
    path = tmp_path / "s.json"
    SCENARIO.save(path)
    assert load(path) == SCENARIO
    document = json.loads(path.read_bytes())
    document["failures"][0][field] = value
    path.write_text(json.dumps(document))
    with pytest.raises(InputError, match=words):
        load(path)


def test_a_time_between_two_has_few_digits():
    assert [time_between(*pair) for pair in ((256.1, 258.3), (1, 2), (7, float("inf")))] == [257, 1.5, 8]
