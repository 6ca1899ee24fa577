"""`scfp failures`, `scfp plan`, and the other commands on a scenario with failures."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from scfp_gui import load, load_run
from scfp_gui.analysis.check import check_run
from scfp_gui.cli.app import main
from scfp_gui.examples import EXAMPLES
from scfp_gui.experiments import load_spec, run_experiment

MODULES = """?SNDlib native format; type: network; version: 1.0
NODES (
  A ( 6 50 )
  B ( 7 51 )
)
LINKS (
  L ( A B ) 0.00 0.00 0.00 0.00 ( 160.00 900.00 40.00 300.00 )
)
DEMANDS (
  D ( A B ) 1 50.00 UNLIMITED
)
"""


@pytest.fixture
def scfp(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for example in EXAMPLES:
        shutil.copy(example.path, f"{example.name}.json")

    def run(line, status=0):
        with pytest.raises(SystemExit) as ended:
            main(line.split())
            raise SystemExit(0)
        printed = capsys.readouterr()
        assert (ended.value.code or 0) == status, printed.err
        return printed.err if status else printed.out

    return run


def table(path):
    return list(csv.DictReader(Path(path).read_text(encoding="utf-8-sig").splitlines()))


def test_a_run_with_failures_counts_them_and_has_no_bound(scfp):
    printed = scfp("run fibre-cut.json -a dive --bound -o r.json")
    run = load_run("r.json")
    assert (run.summary.bound, run.status) == (None, "complete")
    assert ["dropped", str(run.summary.dropped)] in [line.split() for line in printed.splitlines()]
    scfp("check fibre-cut.json r.json")
    scfp("export fibre-cut.json r.json --decisions d.csv")
    assert sum(int(row["moved"]) for row in table("d.csv")) == run.summary.moved > 0
    assert sum(bool(row["dropped_at"]) for row in table("d.csv")) == run.summary.dropped


def test_failures_lists_every_link_node_and_risk(scfp):
    scfp("run fibre-cut.json -a greedy -o r.json")
    points = json.loads(scfp("failures fibre-cut.json r.json --at 40 --json"))
    assert [sum(kind in each for each in points) for kind in ("link", "node", "risk")] == [11, 8, 1]
    assert all(each["hit"] == each["restored"] + each["lost"] for each in points)
    assert "restored" in scfp("failures fibre-cut.json r.json")
    assert "--at" in scfp("failures fibre-cut.json r.json --at soon", 2)
    assert "does not belong" in scfp("failures growth.json r.json", 2)


def test_plan_writes_the_scenario_the_run_and_the_bill(scfp):
    plan = json.loads(scfp("plan growth.json -o u.json --run r.json --bill b.csv --json"))
    assert (plan["status"], plan["bound"]) == ("optimal", plan["price"])
    assert sum(float(row["price"]) for row in table("b.csv")) == plan["price"]
    assert check_run(load("u.json"), load_run("r.json")) == []
    assert scfp("plan u.json") == "Nothing needs to be bought.\n"
    assert '"links"' in scfp("plan growth.json --survive nodes", 2)


def test_an_impossible_plan_writes_nothing(scfp):
    assert "No plan can serve every request" in scfp("plan fibre-cut.json --survive links -o u.json")
    assert not Path("u.json").exists()


def test_sndlibs_modules_can_be_planned_with(scfp):
    Path("net.txt").write_text(MODULES)
    scfp("import net.txt --fill upgrade -o s.json")
    assert json.loads(scfp("plan s.json --json"))["upgrades"] == [{"link": "L", "steps": 2}]


def test_the_generators_add_failures_and_upgrades(scfp):
    scfp("generate failures first-steps.json --of nodes --in-place")
    scfp("generate upgrades first-steps.json --step 5 --price 2 --in-place")
    scenario = load("first-steps.json")
    assert scenario.failures
    assert {link.upgrade.cost for link in scenario.network.links} == {2}


@pytest.mark.thorough
def test_a_sweep_counts_the_moved_and_the_dropped_and_groups_by_service(scfp):
    Path("s.toml").write_text(
        'algorithm = ["greedy"]\nrepeats = 2\nreference = "bound"\nscenario = "edge-and-core.json"\n'
        '[failures]\nof = "nodes"\n[sweep]\nfailures.time_between = [30, 1e9]\n'
    )
    run_experiment(load_spec("s.toml"), "out", jobs=1)
    often, _, never, _ = table("out/results.csv")
    assert int(often["dropped"]) > 0
    assert (often["ratio"], float(never["acceptance[voice]"])) == ("", 1)
