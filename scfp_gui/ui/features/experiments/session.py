"""The experiment on show: running it or reading its folder, off the GUI thread."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from scfp_gui.engine.control import Control, Progress
from scfp_gui.experiments import Spec, open_experiment, run_experiment
from scfp_gui.experiments.charts import Chart, charts_of
from scfp_gui.experiments.design import Design
from scfp_gui.experiments.results import Record
from scfp_gui.model import Scenario
from scfp_gui.ui.features.experiments.storage import design_of
from scfp_gui.ui.jobs.workers import Failure, Job, Workers

_SWEEP = "sweep"
_READ = "read"


@dataclass(frozen=True, eq=False)
class Findings:
    """The rows so far, out of `planned`."""

    folder: Path
    spec: Spec
    planned: int
    records: list[Record]
    errors: int
    charts: list[Chart]

    @classmethod
    def of(cls, folder: Path, design: Design, records: list[Record]) -> "Findings":
        """Work out the charts and the counts of an experiment's rows."""
        errors = sum(bool(record["error"]) for record in records)
        return cls(folder, design.spec, len(design.rows), records, errors, charts_of(design.spec, records))

    @property
    def unfinished(self) -> bool:
        """Whether some rows are missing or failed."""
        return len(self.records) < self.planned or self.errors > 0

    @property
    def nothing_was_scarce(self) -> bool:
        """Whether all runs tie on profit, only because none had to reject anything."""
        is_settled = self.spec.objective == "profit" and not self.unfinished
        return is_settled and all(record["accepted"] == record["requests"] for record in self.records)


class Session(QObject):
    """The experiment on show.

    `found`: `findings` is new. `changed`: anything else. A refused spec leaves the findings alone.
    """

    found = Signal()
    noted = Signal(str)  # what a sweep that has ended says about its results
    changed = Signal()

    def __init__(self, workers: Workers, parent: QObject) -> None:
        super().__init__(parent)
        self.findings: Findings | None = None
        self.progress = Progress("")
        self._workers = workers
        self._control = Control()
        self._outdated = False
        workers.changed.connect(self.changed)

    @property
    def running(self) -> bool:
        """Whether the experiment is being run."""
        return self._workers.is_busy(_SWEEP)

    @property
    def stopping(self) -> bool:
        """Whether it has been told to stop, and has not yet."""
        return self.running and self._control.cancelled

    def run(
        self, spec: Spec, scenario: Scenario, folder: Path, jobs: int | None, scheduler: str | None
    ) -> None:
        """Run an experiment in a worker, and show its rows as they come."""
        post_progress: Callable[[Progress], None]  # known once the job has started
        control = Control(on_progress=lambda progress: post_progress(progress))
        self._control = control

        def work(job: Job) -> tuple[str, ...]:
            nonlocal post_progress
            design = design_of(spec, scenario)

            def publish(records: list[Record]) -> None:
                job.post(self._adopt, Findings.of(folder, design, records))

            post_progress = partial(job.post, self._report)
            return run_experiment(design, folder, jobs, scheduler, control, publish).notes

        self.progress = Progress("Checking the spec")
        self._outdated = False
        self._workers.cancel(_READ)
        self._workers.start(_SWEEP, "The experiment", work, self._end, self._fail, control.cancel)

    def stop(self) -> None:
        """Stop the experiment. The rows so far are still written out."""
        self._control.cancel()
        self.changed.emit()

    def read(self, folder: Path, done: Callable[[Findings], None] | None = None) -> None:
        """Read an experiment's folder in a worker, show it, and then call `done`."""

        def work(_: Job) -> Findings:
            spec, records = open_experiment(folder)
            return Findings.of(folder, Design(spec), records)

        def adopt(findings: Findings) -> None:
            self._adopt(findings)
            if done:
                done(findings)

        self._workers.start(_READ, f"Opening {folder.name}", work, adopt)

    def forget_runs_of(self, algorithms: Collection[str]) -> None:
        """Drop the rows of a plug-in whose text has changed.

        A running sweep first ends with the text it has.
        """
        if self.findings and any(contender.name in algorithms for contender in self.findings.spec.algorithm):
            self._outdated = True
            if not self.running:
                self._end()

    def _end(self, notes: tuple[str, ...] = ()) -> None:
        if notes:
            self.noted.emit(" ".join(notes))
        if self._outdated and self.findings:
            self._outdated = False
            folder = self.findings.folder
            self._adopt(None)
            self.read(folder)

    def _fail(self, failure: Failure) -> None:
        self._end()
        self._workers.failed.emit(failure)

    def _adopt(self, findings: Findings | None) -> None:
        self.findings = findings
        self.found.emit()
        self.changed.emit()

    def _report(self, progress: Progress) -> None:
        self.progress = progress
        self.changed.emit()
