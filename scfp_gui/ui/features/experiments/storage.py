"""Specs on disk. A spec can only name a file, so the open scenario has to become one."""

import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from scfp_gui.experiments import Spec
from scfp_gui.experiments.design import Design
from scfp_gui.model import InputError, Scenario, load, replace
from scfp_gui.ui.state.document import SUFFIX


def design_of(spec: Spec, scenario: Scenario) -> Design:
    """Check a spec, and return its design.

    `scenario` is used if the spec has no source. Raises InputError.
    """
    if _has_source(spec):
        return Design(spec)
    with TemporaryDirectory() as folder:
        scenario.save(file := Path(folder, f"open{SUFFIX}"))
        return Design(replace(spec, scenario=str(file)))


def save_spec(spec: Spec, scenario: Scenario, path: Path) -> None:
    """Save a spec. If the spec has no source, `scenario` is saved beside it, and never over another file."""
    if not _has_source(spec):
        names = _numbered(path.with_suffix(""), SUFFIX)
        file = next(name for name in names if not name.exists() or _holds(name, scenario))
        if not file.exists():
            scenario.save(file)
        spec = replace(spec, scenario=str(file))
    if spec.scenario:
        source = Path(spec.scenario).resolve()
        with suppress(ValueError):  # There is no relative path to another drive.
            source = Path(os.path.relpath(source, path.parent))
        spec = replace(spec, scenario=source.as_posix())
    spec.save(path)


def free_folder(parent: Path) -> Path:
    """Return a folder under `parent` that does not exist yet."""
    return next(folder for folder in _numbered(parent / "experiment", "") if not os.path.lexists(folder))


def _has_source(spec: Spec) -> bool:
    return any(source is not None for source in (spec.scenario, spec.topology, spec.generator))


def _numbered(stem: Path, suffix: str) -> Iterator[Path]:
    yield Path(f"{stem}{suffix}")
    for number in count(2):
        yield Path(f"{stem}-{number}{suffix}")


def _holds(file: Path, scenario: Scenario) -> bool:
    try:
        return load(file) == scenario
    except InputError:
        return False
