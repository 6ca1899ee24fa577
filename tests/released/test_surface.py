"""Programs written against a release keep working: its modules, names, arguments and flags are there."""

import json
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from scfp_gui.old_names.arguments import renamed_arguments
from scfp_gui.old_names.table import MOVED_MODULES, MOVED_NAMES
from tests.released.surface import arguments_of, command_line, renamed_arguments_of

SURFACES = sorted(Path(__file__).parent.glob("*/surface.json"))
each_release = pytest.mark.parametrize("path", SURFACES, ids=lambda path: path.parent.name)

IN_THE_MANUAL = [
    "scfp_gui.algorithms.lp.relax",
    "scfp_gui.analysis.check.check_run",
    "scfp_gui.analysis.timeline.Timeline",
    "scfp_gui.bundled.resource_path",
    "scfp_gui.engine.control.Control",
    "scfp_gui.model.fingerprint.fingerprint",
    "scfp_gui.ui.launch.main",
    "scfp_gui.ui.pictures.replay.show_run",
]

# Inner parts that no longer exist in any form. None was in the manual or in an `__all__`.
GONE = {
    "scfp_gui.ui.action_table.declare_actions",
    "scfp_gui.ui.window.Area",
}


def look_up(module, name):
    return reduce(getattr, name.split("."), import_module(module))


def in_todays_words(arguments, thing):
    new_names = renamed_arguments_of(thing)
    return re.sub(r"\w+", lambda word: new_names.get(word[0], word[0]), arguments)


def accepts(old, new):
    """Whether every call that the `old` arguments allowed is allowed by the `new`."""
    old = old.split()
    new = new.split()
    positional = [word.rstrip("=") for word in old if not word.startswith((":", "*"))]
    if [word.rstrip("=") for word in new[: len(positional)]] != positional:
        return False
    required = {word.lstrip(":") for word in new if not word.endswith("=") and not word.startswith("*")}
    known = {word.strip(":=") for word in new}
    return required <= {word.lstrip(":") for word in old} and {word.strip(":=") for word in old} <= known


@each_release
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_name_is_found_and_takes_its_old_arguments(path):
    broken = []
    for module, names in json.loads(path.read_bytes())["modules"].items():
        import_module(module)
        for name, old in names.items():
            if {f"{module}.{name}", f"{module}.{name.partition('.')[0]}"} & GONE:
                continue
            try:
                thing = look_up(module, name)
            except AttributeError as error:
                broken.append(f"{module}.{name}: {error}")
                continue
            if old is None:
                continue
            new = arguments_of(thing)
            if new is None or not accepts(in_todays_words(old, thing), new):
                broken.append(f"{module}.{name}: ({old}) is now ({new})")
    assert broken == []


@each_release
def test_offered_names_need_no_warning_even_in_a_new_process(path):
    offered = json.loads(path.read_bytes())["offered"]
    names = [f"{module}.{name}" for module, its_names in offered.items() for name in its_names]
    assert not GONE & {*names, *IN_THE_MANUAL}
    lines = ["from {} import {}".format(*name.rsplit(".", 1)) for name in (*names, *IN_THE_MANUAL)]
    lines += [f"from {module} import *" for module in offered]
    strict = [sys.executable, "-W", "error:scfp_gui:DeprecationWarning"]
    done = subprocess.run([*strict, "-c", "\n".join(lines)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@each_release
def test_every_command_keeps_its_flags(path):
    now = command_line()
    for command, flags in json.loads(path.read_bytes())["commands"].items():
        assert set(flags.split()) <= set(now[command].split()), command


@pytest.mark.parametrize(
    ("old", "new", "is_accepted"),
    [
        ("a b=", "a b= c=", True),
        ("a :b=", "a b=", True),
        ("a b", "a b=", True),
        ("a b=", "a b", False),
        ("a b", "b a", False),
        ("a", "a :c", False),
        ("a :b=", "a", False),
    ],
)
def test_the_judge_of_arguments(old, new, is_accepted):
    assert accepts(old, new) == is_accepted


def test_the_table_points_at_todays_names():
    for new in MOVED_MODULES.values():
        assert new not in MOVED_MODULES
        import_module(f"scfp_gui.{new}")
    for new in MOVED_NAMES.values():
        module, name = f"scfp_gui.{new}".rsplit(".", 1)
        assert name in vars(import_module(module)), new


def test_an_old_name_is_the_same_object_and_warns_its_user(monkeypatch):
    from scfp_gui.model.wording import counted

    monkeypatch.delitem(sys.modules, "scfp_gui.formats.wording", raising=False)
    with pytest.warns(DeprecationWarning, match="is now scfp_gui.model.wording") as caught:
        from scfp_gui.formats.wording import counted as old
    assert old is counted
    assert {warning.filename for warning in caught} == {__file__}


def test_a_module_that_stayed_answers_for_a_name_that_left():
    from scfp_gui.ui import features
    from scfp_gui.ui.app.feature_list import FEATURES

    with pytest.warns(DeprecationWarning, match="is now scfp_gui.ui.app.feature_list.FEATURES"):
        assert features.FEATURES is FEATURES
    assert not hasattr(features, "never_there")


def test_an_argument_answers_to_its_old_name():
    @renamed_arguments(course="graph")
    def pair(task, graph):
        return task, graph

    assert pair(1, 2) == pair(1, graph=2) == (1, 2)
    with pytest.warns(DeprecationWarning, match=r"\(course=\) is now graph=") as caught:
        assert pair(1, course=2) == (1, 2)
    assert caught[0].filename == __file__
