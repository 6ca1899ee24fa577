import csv

import networkx as nx
import openpyxl
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog

from tests.ui.waiting import wait_until


def export(user, path, *choices):
    def answer():
        user.will_name(path)
        for name in (*choices, "ok"):
            user.find(f"export_{name}").click()

    QTimer.singleShot(0, answer)
    user.action("export").trigger()
    user.settle()
    return user.window.status.currentMessage()


@pytest.mark.parametrize(
    ("choice", "words", "load"),
    [("peaks", "peak loads", 2), ("cursor", "after event 1", 1), ("bare", "", None)],
)
def test_a_network_has_the_loads_that_were_asked_for(user, tmp_path, choice, words, load):
    user.run_to_end()
    user.click("rewind")
    user.click("step")
    assert words in export(user, tmp_path / "out.graphml", choice)
    graph = nx.read_graphml(tmp_path / "out.graphml")
    assert [each for *_, each in graph.edges(data="load")] == [load, load]


def test_decisions_and_loads(user, tmp_path):
    user.run_to_end()
    export(user, tmp_path / "decisions", "decisions")
    export(user, tmp_path / "loads.csv", "bare", "loads")
    decisions, loads = (
        list(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))
        for name in ("decisions.csv", "loads.csv")
    )
    assert [row["request"] for row in decisions if row["reason"]] == ["r3"]
    assert max(float(row["load"]) for row in loads) == 2


def test_without_a_run_the_network_is_exported_bare(user, tmp_path):
    assert export(user, tmp_path / "out.gml") == "Exported the network to out.gml"
    assert nx.read_gml(tmp_path / "out.gml").number_of_edges() == 2


def test_decisions_go_into_a_workbook_if_the_name_says_so(user, tmp_path):
    user.run_to_end()
    export(user, tmp_path / "decisions.xlsx", "decisions")
    rows = openpyxl.load_workbook(tmp_path / "decisions.xlsx").active.values
    assert [row[0] for row in rows] == ["request", *(r.id for r in user.window.document.scenario.requests)]


def test_the_table_that_the_requests_came_from_is_not_replaced(user, tmp_path, monkeypatch):
    demands = tmp_path / "demands.csv"
    content = "from,to,bandwidth\na,c,1\n"
    demands.write_text(content)
    user.window.files.found_demands.emit(demands)
    wait_until(user.find("import_ok").isEnabled, 10)
    user.click("import_ok")
    user.run_to_end()
    # As if the user had agreed to the system's question about replacing it.
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(demands), "CSV (*.csv)"))
    QTimer.singleShot(0, lambda: [user.find(f"export_{name}").click() for name in ("decisions", "ok")])
    user.action("export").trigger()
    user.settle()
    assert "this is the input file" in user.read_message()
    assert demands.read_text() == content
