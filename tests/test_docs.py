import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from scfp_gui import load, load_run
from scfp_gui.analysis.check import check_run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def samples(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


@pytest.mark.parametrize(
    "page",
    [ROOT / "docs" / name for name in ("python.md", "exporting.md")],
    ids=lambda p: p.name,
)
def test_python_samples_run(page, tmp_path):
    script = "\n".join(samples(page, "python"))
    assert script
    result = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_the_sample_files_are_a_scenario_and_its_run(tmp_path):
    for name, text in zip(("scenario", "run"), samples(ROOT / "docs" / "model.md", "json"), strict=True):
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert check_run(load(tmp_path / "scenario"), load_run(tmp_path / "run")) == []


def test_the_table_of_algorithms_is_up_to_date():
    script = runpy.run_path(str(ROOT / "docs" / "make_tables.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["updated_page"]()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_ci_runs_the_readmes_test_command():
    (command,) = [sample.strip() for sample in samples(ROOT / "README.md", "sh") if "pytest" in sample]
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8")
