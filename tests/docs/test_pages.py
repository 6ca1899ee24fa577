"""What the manual names must exist: pages, headings, options and menu entries."""

import re
import runpy

import pytest
import typer.main

from scfp_gui.cli.app import app
from tests.docs.manual import DOCS, PAGES, ROOT, samples, text_of


def test_the_table_of_algorithms_is_up_to_date():
    script = runpy.run_path(str(DOCS / "make_tables.py"))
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


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of(PAGES[0])] == []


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
