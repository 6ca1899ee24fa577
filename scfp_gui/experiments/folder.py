"""An experiment's output folder: what made it, and each result as it arrives."""

import json
import platform
from collections.abc import Iterable, Sequence
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

import msgspec

from scfp_gui.experiments.design import Design
from scfp_gui.experiments.results import Record
from scfp_gui.experiments.spec import Spec, load_spec
from scfp_gui.experiments.trial import Figures, Trial
from scfp_gui.formats.export.sheets import csv_bytes
from scfp_gui.model import InputError, load, replace
from scfp_gui.model.files import FilePath, write_atomically
from scfp_gui.model.fingerprint import same_problem

_PACKAGES = ("scfp-gui", "numpy", "numba", "scipy", "networkx", "highspy", "PuLP", "matplotlib")
_SCENARIO = "scenario.scfp.json"


class Folder:
    """The folder of one experiment."""

    def __init__(self, path: FilePath) -> None:
        self.path = Path(path)
        self.spec_file = self.path / "spec.toml"
        self._journal = self.path / "journal.jsonl"

    def prepare(self, design: Design) -> None:
        """Make the folder, and refuse to write over anything but an earlier part of the same experiment."""
        self._refuse_other_results(design)
        self.path.mkdir(parents=True, exist_ok=True)
        if design.base:
            design.base.save(self.path / _SCENARIO)
        _with_own_scenario(design.spec).save(self.spec_file)
        self._write_versions(design)
        with self._journal.open("ab") as journal:
            journal.write(b"\n")  # a kill may have left half a line

    def notes(self) -> tuple[str, ...]:
        """Return what a reader of the results should know."""
        releases = " and ".join(str(earlier["scfp-gui"]) for earlier in self._other_releases())
        warning = (
            f"Some rows may be from SCFP {releases}, whose algorithms can give other results. "
            "For rows that are all from this version, run it into a new folder."
        )
        return (warning,) if releases else ()

    def known(self, trials: Iterable[Trial] = ()) -> dict[str, Figures]:
        """Return the results so far, by key. Those of `trials` are found under their earlier keys too."""
        if not self._journal.exists():
            return {}
        found = {}
        for line in self._journal.read_bytes().splitlines():
            with suppress(msgspec.DecodeError, UnicodeError):
                key, figures = msgspec.json.decode(line, type=tuple[str, Figures])
                found[key] = figures
        for trial in trials if found else ():
            if trial.key not in found and (earlier := next(filter(found.get, trial.earlier_keys()), None)):
                found[trial.key] = found[earlier]
        return found

    def record(self, key: str, figures: Figures) -> None:
        """Add a trial's figures to the journal, and save its run if that is among them."""
        if run := figures.pop("run", None):
            self.run_file(key).parent.mkdir(exist_ok=True)
            run.save(self.run_file(key))
        with self._journal.open("ab") as journal:
            journal.write(msgspec.json.encode((key, figures)) + b"\n")

    def run_file(self, key: str) -> Path:
        """Return where a trial's run is kept, if it could not be made again."""
        return self.path / "runs" / f"{key}.json"

    def write_table(self, name: str, records: Sequence[Record]) -> None:
        """Write records as a CSV file in the folder."""
        if records:
            rows = [list(record.values()) for record in records]
            write_atomically(self.path / name, csv_bytes([list(records[0]), *rows]))

    def _refuse_other_results(self, design: Design) -> None:
        if self._journal.exists():
            if not self._holds(design):
                raise InputError(f"{self.path}: it holds another experiment's results; choose a new folder")
            return
        for name in ("results.csv", "summary.csv", "spec.toml", _SCENARIO):
            if (self.path / name).exists():
                raise InputError(
                    f"{self.path}: it already has a {name}, which would be replaced; choose a new folder"
                )

    def _write_versions(self, design: Design) -> None:
        versions: dict[str, Any] = {"python": platform.python_version(), "platform": platform.platform()}
        versions |= {name: version(name) for name in _PACKAGES}
        plugins = [row.trial.plugin for row in design.rows if row.trial.plugin]
        sources = {plugin.path: plugin.source for plugin in plugins}
        versions["plugins"] = {Path(path).name: source for path, source in sources.items()}
        earlier = self._other_releases() if self._journal.exists() else []
        if earlier:
            versions["earlier"] = earlier
        write_atomically(self.path / "versions.json", json.dumps(versions, indent=2).encode())

    def _other_releases(self) -> list[dict[str, Any]]:
        """Return the entries of versions.json for the other releases of SCFP that worked on this folder."""
        try:
            latest = json.loads((self.path / "versions.json").read_bytes())
            entries = [*latest.pop("earlier", ()), latest]
            return [entry for entry in entries if entry["scfp-gui"] != version("scfp-gui")]
        except (OSError, ValueError, TypeError, KeyError, AttributeError):  # it is only a record
            return []

    def _holds(self, design: Design) -> bool:
        """Return whether it holds this experiment, perhaps with fewer repeats or algorithms."""

        def essence(spec: Spec) -> str:
            plain = replace(_with_own_scenario(spec), repeats=1, metrics=(), name="")
            return msgspec.json.encode(plain, order="sorted").decode().replace('"none"', "null")

        old = load_spec(self.spec_file)
        titles = {contender.title for contender in old.algorithm}
        kept = tuple(contender for contender in design.spec.algorithm if contender.title in titles)
        if essence(old) != essence(replace(design.spec, algorithm=kept)):
            return False
        return design.base is None or same_problem(design.base, load(self.path / _SCENARIO))


def _with_own_scenario(spec: Spec) -> Spec:
    return replace(spec, scenario=_SCENARIO) if spec.scenario else spec
