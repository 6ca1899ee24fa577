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

RELEASES = sorted(Path(__file__).parent.glob("[0-9]*"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


@each_release
def test_scenarios_and_runs_open_and_lose_nothing(release, tmp_path):
    scenario = load(release / "shapes.scfp.json")
    opened = {release / "shapes.scfp.json": scenario}
    for path in release.glob("*.run.json"):
        run = opened[path] = load_run(path)
        require_match(scenario, run)
        assert check_run(scenario, run) == []
    assert len(opened) == 3
    for path, content in opened.items():
        content.save(tmp_path / "again")
        assert json.loads((tmp_path / "again").read_bytes()) == json.loads(path.read_bytes())


@each_release
def test_an_experiment_opens_with_all_its_rows(release):
    with (release / "experiment" / "results.csv").open(encoding="utf-8-sig") as file:
        saved = [
            (row["algorithm"], float(row["profit"]), float(row["reference"])) for row in csv.DictReader(file)
        ]
    _, records = open_experiment(release / "experiment")
    assert len(records) == 8
    assert [(row["algorithm"], row["profit"], row["reference"]) for row in records] == saved


@each_release
def test_a_resumed_experiment_says_that_another_release_began_it(release, tmp_path):
    folder = shutil.copytree(release / "experiment", tmp_path / "experiment")
    spec, records = open_experiment(folder)
    for _ in range(2):
        resumed = run_experiment(spec, folder, jobs=1)
        assert resumed.records == records
        assert [release.name in note for note in resumed.notes] == [True]
        versions = json.loads((folder / "versions.json").read_bytes())
        assert [each["scfp-gui"] for each in (versions, *versions["earlier"])] == [
            version("scfp-gui"),
            release.name,
        ]
