"""Running an experiment from its spec to its folder."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from time import monotonic

from scfp_gui.engine.control import Control, Progress
from scfp_gui.experiments.charts import charts_of
from scfp_gui.experiments.design import Design
from scfp_gui.experiments.dispatch import on_cluster, on_processes
from scfp_gui.experiments.figures import write_figures
from scfp_gui.experiments.folder import Folder
from scfp_gui.experiments.results import Record, records_of
from scfp_gui.experiments.spec import Spec
from scfp_gui.experiments.statistics import summarise
from scfp_gui.model import InputError
from scfp_gui.model.files import FilePath

_SECONDS_BETWEEN_UPDATES = 0.5


@dataclass(frozen=True)
class Experiment:
    """The rows of results.csv and summary.csv. It is `complete` unless it was stopped first."""

    records: list[Record]
    summary: list[Record]
    complete: bool
    notes: tuple[str, ...] = ()


def run_experiment(
    spec: Spec | Design,
    output: FilePath,
    jobs: int | None = None,
    scheduler: str | None = None,
    control: Control | None = None,
    on_records: Callable[[list[Record]], None] = lambda records: None,
) -> Experiment:
    """Run every row of an experiment, and write its tables and figures.

    Args:
        spec: The experiment.
        output: The folder for the results. What it already holds is not done again.
        jobs: How many worker processes to use. By default, one for each core.
        scheduler: The address of a Dask scheduler to use instead.
        control: It receives the progress, and can stop the work, which can then be resumed.
        on_records: It is given all the rows so far: before the first run, and then now and then.

    Returns:
        The rows of results.csv and summary.csv.

    Raises:
        InputError: Before any run, if the spec is wrong or the folder holds something else.
        OSError: If the folder cannot be written.
    """
    if jobs is not None and (jobs < 1 or scheduler):
        raise InputError("jobs must be 1 or more, and is for local runs: a scheduler has its own workers")
    design = spec if isinstance(spec, Design) else Design(spec)
    folder = Folder(output)
    control = control or Control()
    design.try_out()
    folder.prepare(design)
    trials = design.trials()
    known = {key: figures for key, figures in folder.known(trials).items() if figures["status"] != "error"}
    waiting = [trial for trial in trials if trial.key not in known]
    done = len(trials) - len(waiting)
    next_update = 0.0
    on_records(records_of(design, known))
    control.report(Progress("Starting the workers", done / len(trials)))
    results = on_cluster(waiting, scheduler, control) if scheduler else on_processes(waiting, jobs, control)
    with closing(results):
        for trial, figures in results:
            folder.record(trial.key, figures)
            known[trial.key] = figures
            done += 1
            control.report(Progress(f"{done:,} of {len(trials):,} runs", done / len(trials)))
            started = monotonic()
            if started >= next_update:
                on_records(records_of(design, known))
                # Listing many rows takes time of its own, which must stay a small share.
                next_update = monotonic() + max(_SECONDS_BETWEEN_UPDATES, 10 * (monotonic() - started))

    records = records_of(design, known)
    on_records(records)
    summary = summarise(records, design.swept, design.spec.algorithm[0].title)
    folder.write_table("results.csv", records)
    folder.write_table("summary.csv", summary)
    notes = folder.notes()
    is_complete = done == len(trials)
    if is_complete:
        control.report(Progress("Drawing the figures"))
        notes += write_figures(charts_of(design.spec, records), folder.path / "figures")
    return Experiment(records, summary, is_complete, notes)
