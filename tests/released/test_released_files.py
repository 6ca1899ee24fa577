"""Each folder here holds files that a release saved. They are never changed, and must always open whole."""

import csv
import json
import shutil
from importlib.metadata import version
from pathlib import Path

import pytest

from scfp_gui import load, load_run
from scfp_gui.analysis.check import check_run, require_match
from scfp_gui.experiments import run_experiment
from scfp_gui.experiments.replay import open_experiment

HERE = Path(__file__).parent
EXPERIMENTS = sorted(path.parent for path in HERE.glob("*/*/journal.jsonl"))


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.relative_to(HERE).as_posix())


@each(sorted(path for path in HERE.rglob("*.scfp.json") if path.parent not in EXPERIMENTS))
def test_scenarios_and_runs_open_and_lose_nothing(path, tmp_path):
    scenario = load(path)
    opened = {path: scenario}
    for run_file in path.parent.glob("*.run.json"):
        run = opened[run_file] = load_run(run_file)
        require_match(scenario, run)
        assert check_run(scenario, run) == []
    assert len(opened) == 3
    for file, content in opened.items():
        content.save(tmp_path / "again")
        assert json.loads((tmp_path / "again").read_bytes()) == json.loads(file.read_bytes())


@each(EXPERIMENTS)
def test_an_experiment_opens_with_all_its_rows(path):
    with (path / "results.csv").open(encoding="utf-8-sig") as file:
        saved = list(csv.DictReader(file))
    _, records = open_experiment(path)
    assert [record["algorithm"] for record in records] == [row["algorithm"] for row in saved]
    for column in ("profit", "cost", "seconds", "reference"):
        assert [record[column] for record in records] == [
            float(row[column]) if row[column] else None for row in saved
        ]


@each(EXPERIMENTS)
def test_a_resumed_experiment_keeps_its_rows_and_names_another_release_that_began_it(
    path, tmp_path, monkeypatch
):
    monkeypatch.setattr("scfp_gui.experiments.sweep.write_figures", lambda *_: ())
    folder = shutil.copytree(path, tmp_path / "experiment")
    others = [path.parent.name] if path.parent.name != version("scfp-gui") else []
    spec, records = open_experiment(folder)
    for _ in range(2):
        resumed = run_experiment(spec, folder, jobs=1)
        assert resumed.records == records
        assert [path.parent.name in note for note in resumed.notes] == [True] * len(others)
        versions = json.loads((folder / "versions.json").read_bytes())
        assert [each["scfp-gui"] for each in versions.get("earlier", ())] == others
