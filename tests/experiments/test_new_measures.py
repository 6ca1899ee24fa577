"""An experiment that was saved before a measure existed still opens and resumes."""

import csv
import shutil
import subprocess
import sys
from pathlib import Path

SAVED = Path(__file__).parents[1] / "released" / "0.2.0" / "experiment"

# The table is read as modules load, so the measures are added in a new process. Its trials run there too.
RESUME = """
import sys
import numpy as np
from scfp_gui.analysis.measures import MEASURES, Formula, Measure, quotient

for measure in (
    Measure("nodes", "Nodes", "", of_run=lambda scenario, run: np.int64(len(scenario.network.nodes))),
    Measure("hops_a_node", "Hops a node", "", formula=Formula(quotient, ("hops", "nodes"))),
    Measure("cost_a_hop", "Cost a hop", "", formula=Formula(quotient, ("cost", "hops"))),
):
    MEASURES[measure.name] = measure

from scfp_gui.experiments import open_experiment, run_experiment, sweep
from scfp_gui.experiments.trial import perform
from scfp_gui.model import replace

sweep.on_processes = lambda trials, *_: ((trial, perform(trial)) for trial in trials)
spec, _ = open_experiment(sys.argv[1])
run_experiment(replace(spec, repeats=spec.repeats + 1, metrics=("nodes",)), sys.argv[1])
assert open_experiment(sys.argv[1])[0].metrics == ("nodes",)
"""


def rows_of(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_old_rows_keep_their_columns_and_gain_what_can_be_worked_out(tmp_path):
    folder = shutil.copytree(SAVED, tmp_path / "experiment")
    subprocess.run([sys.executable, "-c", RESUME, folder], check=True)

    before = rows_of(SAVED / "results.csv")
    after = rows_of(folder / "results.csv")
    assert list(after[0])[: len(before[0])] == list(before[0])
    old = [row for row in after if row["repeat"] != "3"]
    new = [row for row in after if row["repeat"] == "3"]
    for saved, row in zip(before, old, strict=True):
        assert (saved | {"row": row["row"]}).items() <= row.items()
        assert row["nodes"] == row["hops_a_node"] == ""
        assert float(row["cost_a_hop"]) == float(row["cost"]) / int(row["hops"])
    assert len(new) == 4
    assert all(float(row["hops_a_node"]) == int(row["hops"]) / int(row["nodes"]) for row in new)
    counts = {row["metric"]: row["n"] for row in rows_of(folder / "summary.csv")}
    assert (counts["nodes"], counts["cost_a_hop"]) == ("1", "3")
    assert (folder / "figures" / "sweep1-nodes.png").exists()
