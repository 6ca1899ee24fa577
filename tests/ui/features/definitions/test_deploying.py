"""Instances, further resources and services in the window."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox

from scfp_gui import load
from scfp_gui.examples import EXAMPLES
from scfp_gui.generators.presets import FUNCTION_PRESETS
from scfp_gui.model import Flow, Request, Scenario, Stage, replace
from scfp_gui.ui.features.requests.draft import Draft
from scfp_gui.ui.features.requests.spelling import Names
from scfp_gui.ui.views.canvas.findings import finding_of
from scfp_gui.ui.views.queue.columns import SERVICE
from tests.support.random_cases import line, server

(DEPLOYED,) = (load(example.path) for example in EXAMPLES if example.name == "edge-and-core")
PLAIN = Scenario(line(server("a", "nat"), server("b")), [Request("d", source="a", target="b", bandwidth=100)])


@pytest.fixture
def open_with(open_as_user, tmp_path):
    def opened(scenario):
        scenario.save(tmp_path / "s.scfp.json")
        user = open_as_user(tmp_path / "s.scfp.json")
        user.settle()
        return user

    return opened


def scenario_of(user):
    return user.window.state.document.scenario


def press_ok(dialog):
    dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).click()


def test_a_scenario_that_uses_none_of_it_shows_none_of_it(open_with):
    user = open_with(PLAIN)
    user.window.state.selection.select(["a"])
    user.action("edit_nodes").trigger()
    assert user.find("node_capacity")
    for name in (
        "node_resources",
        "node_fixed_cost",
        "node_risks",
        "node_upgrade",
        "nat_delay",
        "service_filter",
        "usage_gauges",
    ):
        assert not user.find(name), name
    assert user.table.isColumnHidden(SERVICE)
    assert user.find("node_table").horizontalHeader().hiddenSectionCount() == 4


def test_resources_are_typed_with_their_unit_after_asking_for_more_fields(open_with):
    user = open_with(PLAIN)
    user.window.state.selection.select(["a"])
    user.find("more_fields").click()
    user.type(user.find("node_resources"), "ram=64 GB")
    QTest.keyClick(user.find("node_resources"), Qt.Key.Key_Return)
    assert scenario_of(user).network.node("a").resources == {"ram": 64}
    assert scenario_of(user).units.resources == {"ram": "GB"}


def test_the_catalogue_takes_presets_refuses_a_bad_cell_and_is_one_undo_step(open_with):
    user = open_with(PLAIN)
    user.action("edit_catalogue").trigger()
    dialog = user.dialog()
    user.find("function_presets", dialog).menu().actions()[0].trigger()
    cell = user.find("function_table", dialog).item(0, 2)
    cell.setText("-1")
    press_ok(dialog)
    assert "nat, Instance size" in user.find("function_error", dialog).text()
    cell.setText("2")
    press_ok(dialog)
    assert scenario_of(user).network.functions == FUNCTION_PRESETS
    user.action("undo").trigger()
    assert scenario_of(user) == PLAIN


def test_demands_are_split_into_services_which_the_queue_can_filter(open_with):
    user = open_with(PLAIN)
    user.action("split_demands").trigger()
    assert user.column(SERVICE) == ["video", "voice", "web"]
    user.choose("service_filter", "voice")
    assert user.column(SERVICE) == ["voice"]
    user.action("undo").trigger()
    assert user.column(0) == ["d"]


def test_requests_are_generated_from_the_scenarios_services(open_with):
    user = open_with(DEPLOYED)
    user.action("generate_requests").trigger()
    user.generate(services="voice, web", count=40)
    assert scenario_of(user).service_names == ("voice", "web")


def test_a_run_shows_instances_starting_a_servers_gauges_and_the_breakdown(open_with, wait_until):
    user = open_with(DEPLOYED)
    state = user.window.state
    user.run_to_end()
    state.playback.seek(1)
    (tag, *_) = finding_of(state.moment).tags
    assert tag.text == "starts cache, firewall, nat"
    state.selection.select([DEPLOYED.network.nodes[tag.index].id])
    gauges = wait_until(lambda: user.find("usage_gauges")).gauges
    assert {gauge.title: gauge.text for gauge in gauges}["firewall"] == "1 instance, 10% busy"
    user.action("show_results").trigger()
    bars = wait_until(lambda: user.find("results").bars).values()
    titles = [bar.title for _, bar in bars]
    assert titles[:7] == ["video", "voice", "web", "Bandwidth", "Load", "Instances", "Sites"]


def test_the_request_editor_keeps_every_new_field():
    names = Names(DEPLOYED.network, DEPLOYED.units, DEPLOYED.services)
    chain = replace(DEPLOYED.requests[0], needs={"ram": (1, 2, 3), "gpu": 1})
    graph = Request(
        "g",
        "graph",
        stages=[Stage("a", "nat", needs={"ram": 2}), Stage("b")],
        flows=[Flow("a", "b", max_delay=3)],
    )
    for request in (chain, graph):
        assert Draft(request, names).build() == request
    draft = Draft(chain, names)
    draft.set_chain([chain.chain[2], chain.chain[0]], [2, 0])
    assert draft.build().needs == {"ram": (3, 1), "gpu": 1}
    draft.set_kind("choice")
    assert draft.build().stages[1].needs == {"ram": 3, "gpu": 1}
    draft.set_kind("chain")
    draft.use_service("voice")
    assert (draft.build().service, draft.build().max_delay) == ("voice", 12)
