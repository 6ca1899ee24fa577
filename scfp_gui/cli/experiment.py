"""The commands `scfp experiment`, `scfp reproduce` and `scfp replay`."""

import io
import sys
from contextlib import redirect_stderr
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.cli.plugins import Plugins, load_plugins
from scfp_gui.model import replace
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted

if TYPE_CHECKING:
    from scfp_gui.experiments import Spec
    from scfp_gui.experiments.design import Design
    from scfp_gui.experiments.sweep import Experiment

Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for the results.")]
Jobs = Annotated[int | None, typer.Option(metavar="N", min=1, help="Processes to use; by default all cores.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]
Repeats = Annotated[int | None, typer.Option(metavar="N", min=1, help="In place of the spec's own number.")]


def experiment(
    spec: Annotated[Path, typer.Argument(metavar="SPEC.toml", help="What to run.")],
    output: Output,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    repeats: Repeats = None,
    plugins: Plugins = None,
) -> None:
    """Run a sweep. If it is interrupted, the same command resumes it."""
    from scfp_gui.experiments import load_spec

    load_plugins(plugins)
    _run(load_spec(spec), spec, output, jobs, scheduler, repeats)


def reproduce(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME",
            help=(
                "ace-adversary, congestion-fat-tree, congestion-scaling, congestion-waxman, "
                "placement-cost, placement-links, rounding-capacity or virne."
            ),
        ),
    ],
    output: Output,
    repeats: Repeats = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    plugins: Plugins = None,
) -> None:
    """Repeat one of the papers' experiments, with any plug-in's algorithms too. Its spec is written out."""
    from scfp_gui.experiments import Contender, reproduction_spec

    spec = reproduction_spec(name)
    own = [Contender(algorithm) for algorithm in load_plugins(plugins)]
    _run(replace(spec, algorithm=(*own, *spec.algorithm)), name, output, jobs, scheduler, repeats)


def replay(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="An experiment's folder.")],
    row: Annotated[int, typer.Argument(metavar="ROW", help="The number in the column row of results.csv.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="SCENARIO", help="The instance's file.")],
    run: Annotated[Path | None, typer.Option("--run", metavar="RUN", help="Also write its run.")] = None,
    plugins: Plugins = None,
) -> None:
    """Write one row of an experiment as a scenario and a run."""
    from scfp_gui.experiments import replay_row

    load_plugins(plugins)
    for path in filter(None, (output, run)):
        files.check_output(path)
    scenario, result = replay_row(folder, row)
    for note in result.notes:
        terminal.remark(note)
    files.save(scenario, output)
    if run:
        files.save(result, run)


def _run(
    spec: "Spec", source: object, output: Path, jobs: int | None, scheduler: str | None, repeats: int | None
) -> None:
    from scfp_gui.cli.watching import watch
    from scfp_gui.experiments import run_experiment
    from scfp_gui.experiments.design import Design

    with located(source):
        design = Design(replace(spec, repeats=repeats) if repeats else spec)
        design.try_out()
    # The progress bar needs a stream, and under pythonw there is none.
    with files.writing(output), redirect_stderr(sys.stderr or io.StringIO()):
        done = watch("Starting", lambda control: run_experiment(design, output, jobs, scheduler, control))
    for note in done.notes:
        terminal.remark(note)
    failed = [record for record in done.records if record["error"]]
    if failed:
        terminal.remark(
            f"{counted(len(failed), 'run')} failed. The first, row {failed[0]['row']}: {failed[0]['error']}"
        )
    if not done.complete:
        terminal.remark(
            f"Stopped after {len(done.records):,} of {len(design.rows):,} rows. The same command resumes."
        )
        raise typer.Exit(terminal.INTERRUPTED)
    _print_means(design, done)
    terminal.remark(f"Wrote results.csv, summary.csv and figures to {output}.")


def _print_means(design: "Design", done: "Experiment") -> None:
    from scfp_gui.experiments.results import count_loose, looseness_remark

    metrics = design.spec.plotted_metrics()
    paired = f"{metrics[0]} less {design.spec.algorithm[0].title}'s"
    lines = dict[tuple[str, ...], dict[str, str]]()
    for record in done.summary:
        point = ", ".join(f"{key}={record[key]}" for key in design.swept if record[key] is not None)
        cells = lines.setdefault((point, record["algorithm"]), {})
        cells[record["metric"]] = _cell(record)
        if record["metric"] == metrics[0] and record["difference_high"] is not None:
            cells[paired] = _with_interval({"mean": record["difference"], "high": record["difference_high"]})
    titles = [*metrics, paired] if any(paired in cells for cells in lines.values()) else metrics
    rows = [(*key, *(cells.get(title, "") for title in titles)) for key, cells in lines.items()]
    terminal.say(terminal.columns([("", "algorithm", *titles), *rows]))
    if any(record["reference_cut_short"] and record["metric"] in metrics for record in done.summary):
        terminal.say(f"* {looseness_remark(count_loose(done.records))}.")


def _cell(record: dict[str, Any]) -> str:
    mark = " *" if record["reference_cut_short"] else ""
    return (_with_interval(record) + mark).strip()


def _with_interval(record: dict[str, Any]) -> str:
    from scfp_gui.model.amounts import metric_text

    if record["mean"] is None:
        return ""
    mean = metric_text(record["mean"])
    if record["high"] is None:
        return mean
    return f"{mean} ± {amount_text(record['high'] - record['mean'], 2)}"
