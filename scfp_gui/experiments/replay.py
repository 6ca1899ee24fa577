"""An experiment's folder, opened again."""

from math import isclose

from scfp_gui.algorithms import run_algorithm
from scfp_gui.engine.control import Control
from scfp_gui.experiments.design import Design
from scfp_gui.experiments.folder import Folder
from scfp_gui.experiments.instances import build
from scfp_gui.experiments.results import Record, records_of
from scfp_gui.experiments.spec import Spec, load_spec
from scfp_gui.model import InputError, Run, Scenario, load_run, replace
from scfp_gui.model.files import FilePath


def open_experiment(folder: FilePath) -> tuple[Spec, list[Record]]:
    """Read an experiment's folder. No code is run, so a plug-in that it used must be loaded first.

    Args:
        folder: The output of `run_experiment`.

    Returns:
        The spec, and the rows of results.csv so far.

    Raises:
        InputError: If the folder holds no experiment that can be read.
    """
    stored = Folder(folder)
    design = Design(load_spec(stored.spec_file))
    return design.spec, records_of(design, stored.known(design.trials()))


def replay_row(folder: FilePath, row: int, control: Control | None = None) -> tuple[Scenario, Run]:
    """Make one row's instance and run again, from their seeds.

    Args:
        folder: The output of `run_experiment`.
        row: The `row` in results.csv, counted from 1.
        control: It receives the run's progress, and can stop it.

    Returns:
        The scenario and the run. A note on the run says if it differs from what was recorded.

    Raises:
        InputError: If there is no such row, or the folder cannot be read.
    """
    stored = Folder(folder)
    design = Design(load_spec(stored.spec_file))
    if not 1 <= row <= len(design.rows):
        raise InputError(f"{folder}: there is no row {row}; they run from 1 to {len(design.rows):,}")
    trial = design.rows[row - 1].trial
    scenario = build(trial.recipe)
    for key in (trial.key, *trial.earlier_keys()):
        if stored.run_file(key).exists():
            return scenario, load_run(stored.run_file(key))
    run = run_algorithm(scenario, trial.settings, control)
    recorded = stored.known([trial]).get(trial.key, {})
    if not all(
        isclose(getattr(run.summary, name), recorded.get(name, -1)) for name in ("profit", "cost", "hops")
    ):
        note = "This differs from the recorded row: it was not run, or the program or a plug-in has changed."
        run = replace(run, notes=(*run.notes, note))
    return scenario, run
