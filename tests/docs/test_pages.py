"""What the manual names must exist: pages, headings, options and menu entries."""

import re
import runpy

import pytest
import typer.main
import yaml

from scfp_gui.cli.app import app
from scfp_gui.ui.features.help.manual import contents
from tests.docs.manual import DOCS, PAGES, ROOT, samples, text_of


def test_the_table_of_algorithms_is_up_to_date():
    script = runpy.run_path(str(ROOT / "tools" / "make_tables.py"))
    assert text_of(script["PAGE"]) == script["updated_page"]()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_site_and_the_window_list_every_page_alike():
    nav = yaml.safe_load(text_of(ROOT / "mkdocs.yml"))["nav"]
    on_the_site = [(section, *page.popitem()) for each in nav for section in each for page in each[section]]
    in_the_window = [
        (section, title, f"{page}.md") for section, pages in contents().items() for title, page in pages
    ]
    assert on_the_site == in_the_window
    assert sorted(name for *_, name in on_the_site) == [page.name for page in PAGES[1:]]


def test_every_picture_is_shown():
    shown = {name for page in PAGES for name in re.findall(r"images/([\w.-]+)", text_of(page))}
    assert shown == {path.name for path in (DOCS / "images").iterdir()}


def test_the_headline_figures_are_those_of_the_manual():
    manual = text_of(DOCS / "performance.md") + text_of(DOCS / "reproductions.md")
    figures = re.findall(r"\d+\.\d+", text_of(ROOT / "README.md").partition("## How good")[2])
    assert figures
    assert [figure for figure in figures if figure not in manual] == []


def test_ci_runs_the_readmes_test_command():
    (command,) = [sample.strip() for sample in samples(ROOT / "README.md", "sh") if "pytest" in sample]
    assert command in text_of(ROOT / ".ci" / "run")


def options_of(command):
    own = {name for parameter in command.params for name in (*parameter.opts, *parameter.secondary_opts)}
    return own.union(*map(options_of, getattr(command, "commands", {}).values()))


def test_the_synopses_name_real_commands_and_their_options():
    commands = typer.main.get_command(app).commands
    lines = [
        line.split() for line in re.findall(r"^scfp .*", text_of(DOCS / "command-line.md"), re.MULTILINE)
    ]
    for _, name, *words in lines:
        assert set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", " ".join(words))) <= options_of(commands[name])
    assert [name for name in commands if f"scfp {name}" not in text_of(DOCS / "command-line.md")] == []


def test_the_options_in_the_text_exist():
    named = {name for page in PAGES for name in re.findall(r"`(--[a-z-]+)", text_of(page))}
    assert named - options_of(typer.main.get_command(app)) <= {"--help"}
