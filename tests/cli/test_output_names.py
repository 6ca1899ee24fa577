import csv
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import scfp_gui
from scfp_gui.formats import output_names
from scfp_gui.model import Network, Node, Request, Scenario

posix = pytest.mark.skipif(os.name != "posix", reason="POSIX links and devices")


@pytest.fixture(autouse=True)
def a_run(scfp):
    scfp("run s.json -a greedy -o r.json")


def contents():
    return {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def assert_refused(scfp, line, message):
    before = contents()
    result = scfp(line)
    assert result.status == 2
    assert message in result.err
    assert contents() == before


def rows_of(name, delimiter=","):
    with Path(name).open(newline="", encoding="utf-8-sig") as file:
        return list(csv.reader(file, delimiter=delimiter))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("export s.json r.json --decisions x.csv --loads x.csv", "are one file"),
        ("export s.json r.json --decisions x.csv --loads sub/../x.csv", "are one file"),
        ("export s.json r.json -o x.gml --loads x.gml", "are one file"),
        ("export s.json r.json -o r.json", "this is the input file"),
        ("export s.json r.json -o x.gml --loads s.json", "this is the input file"),
        ("export s.json r.json -o x.gml --decisions d.json", ".json stands for another format"),
        ("export s.json r.json --decisions d.csv --loads l.XLS", "end the name in .csv or .tsv or .xlsx"),
        ("export s.json r.json --loads l.csv.gz", ".gz stands for another format"),
        ("export s.json r.json --loads l.csv -o x.txt", "a network is exported as"),
        ("export s.json -o x.run.json", "not as .run.json"),
        ("run s.json -a greedy -o r.csv", "end the name in .run.json or .json"),
        ("run s.json -a greedy -o r.scfp.json", ".scfp.json stands for another format"),
        ("import n.gml -o n.graphml", "end the name in .scfp.json or .json"),
        ("generate ring -o ring.gml", "another format"),
        ("generate adversary -o a.run.json", "another format"),
        ("generate capacities s.json -o c.xlsx", "another format"),
        ("generate requests s.json -o requests.csv", "another format"),
        ("export-model s.json --objective profit -o m.csv", "must end in"),
    ],
)
def test_a_wrong_name_is_refused_before_anything_is_written(scfp, line, message):
    Path("sub").mkdir()
    assert_refused(scfp, line, message)


@posix
@pytest.mark.parametrize(("link", "exists"), [(os.symlink, False), (os.symlink, True), (os.link, True)])
def test_a_link_does_not_hide_that_two_outputs_are_one(scfp, link, exists):
    if exists:
        Path("x.csv").write_text("old")
    link("x.csv", "alias.csv")
    assert_refused(scfp, "export s.json r.json --decisions x.csv --loads alias.csv", "are one file")


def test_names_that_differ_in_case_are_one_file_only_where_the_disk_says_so(scfp, monkeypatch):
    disk_ignores_case = Path("S.JSON").exists()
    result = scfp("export s.json r.json --decisions x.csv --loads X.csv")
    assert result.status == (2 if disk_ignores_case else 0)
    monkeypatch.setattr(output_names, "_ignores_case", lambda _: True)
    assert_refused(scfp, "export s.json r.json --decisions y.csv --loads Y.csv", "are one file")


@pytest.mark.parametrize("name", ["out", "out.txt", "out.dat", "alpha-0.5", "csv"])
def test_a_name_that_promises_nothing_takes_the_usual_format(scfp, name):
    assert scfp(f"export s.json r.json --decisions {name}").status == 0
    assert rows_of(name)[0][:2] == ["request", "arrival"]
    assert scfp(f"run s.json -a greedy -o {name}").status == 0
    assert scfp_gui.load_run(name).algorithm == "greedy"


def test_a_scenario_under_an_odd_name_is_still_changed_in_place(scfp):
    Path("s.json").rename("s.gml")
    assert scfp("generate requests s.gml --count 3 --in-place").status == 0
    assert len(scfp_gui.load("s.gml").requests) == 3


@posix
def test_a_pipe_takes_both_tables():
    line = "export s.json r.json --decisions /dev/stdout --loads /dev/stdout"
    ended = subprocess.run([sys.executable, "-m", "scfp_gui", *line.split()], capture_output=True, check=True)
    assert ended.stdout.startswith(b"request,arrival,")
    assert b"\nkind,id," in ended.stdout


@pytest.mark.parametrize("option", ["--decisions", "--loads"])
def test_a_table_has_the_format_that_its_suffix_names(scfp, option):
    for name in ("t.csv", "t.tsv", "t.XLSX"):
        assert scfp(f"export s.json r.json {option} {name}").status == 0
    expected = rows_of("t.csv")
    assert rows_of("t.tsv", "\t") == expected
    sheet = openpyxl.load_workbook("t.XLSX").active
    for cells, texts in zip(sheet.values, expected, strict=True):
        for cell, text in zip(cells, texts, strict=True):
            if isinstance(cell, int | float):
                assert cell == pytest.approx(float(text))
            else:
                assert (cell or "") == text


def save_with_requests(*names):
    scenario = Scenario(Network([Node("a")]), [Request(name, source="a") for name in names])
    scenario.save("s.json")
    scfp_gui.solve(scenario, "greedy").save("r.json")


def test_text_in_a_workbook_stays_text(scfp):
    names = ["=1+1", "#N/A", "007", "'a"]
    save_with_requests(*names)
    scfp("export s.json r.json --decisions d.xlsx")
    cells = openpyxl.load_workbook("d.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]


@pytest.mark.parametrize(
    ("name", "message"), [("a\x07", "control character"), ("a" * 40_000, "too long")], ids=len
)
def test_what_a_workbook_cannot_hold_is_refused_with_no_other_file_written(scfp, name, message):
    save_with_requests(name)
    assert_refused(scfp, "export s.json r.json -o x.gml --decisions d.xlsx", message)


@pytest.mark.parametrize("export", [scfp_gui.export_decisions, scfp_gui.export_loads])
def test_python_follows_the_suffix_too(export):
    scenario = scfp_gui.load("s.json")
    run = scfp_gui.load_run("r.json")
    export(scenario, run, "t.xlsx")
    assert openpyxl.load_workbook("t.xlsx").active["A1"].value in ("request", "kind")
    with pytest.raises(scfp_gui.InputError, match="another format"):
        export(scenario, run, "s.json")
    assert scfp_gui.load("s.json") == scenario
