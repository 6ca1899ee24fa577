import io
import random
import zipfile

import pytest

from scfp_gui import InputError, Scenario, load
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.formats import open_file, read_demands
from tests.formats.samples import CSV, LAYOUTS, SAMPLES, WORKLOADS, XLSX
from tests.support.random_cases import random_scenario

SCRAPS = [
    b"",
    b"\n",
    b'"',
    b"(",
    b")",
    b"[",
    b"]",
    b"{}",
    b"<",
    b",",
    b";",
    b" ",
    b"-1",
    b"1e999",
    b"nan",
    b"null",
    b"\xff",
    b"0",
    b"9" * 5000,
    b"\\ud800",
    b"\xc2\xb2",
]


def mutated(rng, data):
    if rng.random() < 0.15:
        return data[: rng.randrange(len(data))]
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        other = rng.randrange(len(data) + 1)
        scrap = rng.choice([*SCRAPS, data[other : other + 30], data[other : other + 5]])
        data = data[:start] + scrap + data[start + rng.choice([0, 0, 1, 2, 5, 40]) :]
    return data


def mutated_workbook(rng):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(XLSX)) as old, zipfile.ZipFile(file, "w") as new:
        victim = rng.choice(
            [name for name in old.namelist() if name.startswith("xl/") and "theme" not in name]
        )
        for name in old.namelist():
            new.writestr(name, mutated(rng, old.read(name)) if name == victim else old.read(name))
    return file.getvalue()


@pytest.mark.filterwarnings("ignore::UnicodeWarning")
@pytest.mark.parametrize("title", [*SAMPLES, *LAYOUTS, *WORKLOADS, "scenario", "workbook"])
@pytest.mark.thorough
def test_a_mutated_file_gives_a_scenario_or_an_input_error(title, tmp_path):
    rng = random.Random(title)
    path = tmp_path / "file"
    outcomes = set()
    random_scenario(0).save(path)
    clean = {
        "scenario": path.read_text(encoding="utf-8"),
        **LAYOUTS,
        **WORKLOADS,
        **SAMPLES,
    }
    path.write_text(CSV)
    network = open_file(path).scenario
    for _ in range(60 if title in ("workbook", "Graphviz") else 300):
        path.write_bytes(
            mutated_workbook(rng) if title == "workbook" else mutated(rng, clean[title].encode())
        )
        try:
            scenario = (read_demands(path, network) if title in WORKLOADS else open_file(path)).scenario
        except InputError as error:
            assert str(error).startswith(str(path))
            outcomes.add(InputError)
        else:
            scenario.save(tmp_path / "saved.json")
            assert load(tmp_path / "saved.json") == scenario
            outcomes.add(Scenario)
    assert outcomes == {InputError, Scenario}


@pytest.mark.parametrize("title", ["GML", "GraphML", "Table"])
def test_reading_reports_progress_and_can_be_given_up(title, tmp_path):
    (tmp_path / "file").write_text(SAMPLES[title])
    reports = []
    control = Control()
    open_file(tmp_path / "file", Control(on_progress=reports.append))
    assert reports[0].activity == "Reading file"
    control.cancel()
    with pytest.raises(Stopped):
        open_file(tmp_path / "file", control)


def test_a_scenario_past_a_limit_is_refused_before_its_parts_are_built(tmp_path):
    nodes = ",".join(["{}"] * 200_001)
    (tmp_path / "big.json").write_text(
        f'{{"format": "scfp-scenario", "version": 1, "network": {{"nodes": [{nodes}]}}}}'
    )
    with pytest.raises(InputError, match="200,001 nodes are more than the limit of 200,000"):
        load(tmp_path / "big.json")


def test_what_could_not_be_opened_again_is_not_saved(tmp_path):
    nested = "[not a bracket"
    for _ in range(99):
        nested = [nested]
    Scenario(extra=nested).save(tmp_path / "deep.json")
    with pytest.raises(InputError, match="limit of 100"):
        Scenario(extra=[nested]).save(tmp_path / "deep.json")
    assert load(tmp_path / "deep.json").extra == nested
