"""The command `scfp run`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.cli.plugins import Plugins, load_plugins
from scfp_gui.formats.output_names import RUN_SUFFIXES
from scfp_gui.model import Run, Scenario, replace
from scfp_gui.model.parameters import parse_assignments


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    algorithm: Annotated[str, typer.Option("--algorithm", "-a", metavar="NAME", help="See scfp algorithms.")],
    objective: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="profit, cost or congestion; by default the algorithm's first."),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="For algorithms that draw at random.")] = 0,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop then, and keep what was decided.")
    ] = None,
    parameters: Annotated[
        list[str] | None,
        typer.Option("--parameter", "-p", metavar="KEY=VALUE", help="Set one of the algorithm's parameters."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="RUN", help="Write the decisions to this file.")
    ] = None,
    bound: Annotated[
        bool, typer.Option("--bound", help="Also work out the LP bound, and set the run against it.")
    ] = False,
    plugins: Plugins = None,
) -> None:
    """Run an algorithm on a scenario. Ctrl+C stops it and keeps what was decided."""
    from scfp_gui.algorithms import Settings
    from scfp_gui.analysis.share import BOUND_CUT_SHORT, compare, own_bound, tightest, warnings_of
    from scfp_gui.cli.watching import bound_and_watch, run_and_watch

    load_plugins(plugins)
    settings = Settings(algorithm, objective, seed, time_limit, parse_assignments(parameters or ()))
    files.check_outputs((output, RUN_SUFFIXES), inputs=[scenario, *(plugins or ())])
    loaded = files.read(scenario).scenario
    run = run_and_watch(loaded, settings)
    proved = own_bound(run, loaded)
    interrupted = run.status == "cancelled"
    try:
        if bound and not (interrupted or loaded.failures) and run.status not in ("optimal", "infeasible"):
            found, interrupted = bound_and_watch(loaded, run.objective, time_limit)
            proved = tightest(run.objective, proved, found)
        share = compare(run, proved) if bound or proved else None
        if bound and proved:
            run = replace(run, summary=replace(run.summary, bound=proved.value))
            if proved.kind == "loose":
                run = replace(run, notes=(*run.notes, BOUND_CUT_SHORT))
    finally:  # a failure of the bound must not lose the run
        if output:
            files.save(run, output)
    for note in warnings_of(run):
        terminal.remark(note)
    is_piped = output is not None and not output.is_file()  # as with -o /dev/stdout, which must stay JSON
    show = terminal.remark if is_piped else terminal.say
    show(_summary(loaded, run, f"{share.headline}. {share.detail}" if share else ""))
    if interrupted:
        raise typer.Exit(terminal.INTERRUPTED)


def _summary(scenario: Scenario, run: Run, quality: str) -> str:
    from scfp_gui.analysis.services import by_service

    totals = run.summary
    reasons = Counter(decision.reason for decision in run.decisions if not decision.accepted)
    rows = {
        "algorithm": run.algorithm,
        "objective": run.objective,
        "status": run.status,
        "accepted": f"{totals.accepted} of {len(run.decisions)}",
        "rejected": ", ".join(f"{count} {reason}" for reason, count in reasons.most_common()),
        **_measures(scenario, run),
        "bound": "" if totals.bound is None else _figure(totals.bound),
        "quality": quality,
        "seconds": f"{totals.seconds:.3f}",
    }
    for name, result in by_service(scenario, run.decisions).items():
        accepted = f"accepted {len(result.accepted)} of {len(result.accepted) + len(result.rejected)}"
        delay = "" if result.mean_delay is None else f", mean delay {result.mean_delay:.4g} ms"
        rows[f"service {name}"] = accepted + delay
    return terminal.columns((name, value) for name, value in rows.items() if value)


def _measures(scenario: Scenario, run: Run) -> dict[str, str]:
    from scfp_gui.analysis.measure import Shown
    from scfp_gui.analysis.measures import recorded_figures, shown_in, with_formulas

    figures = with_formulas(recorded_figures(run, scenario))
    # Unlike the table, the terminal has hops before congestion.
    names = ["profit", "cost", "hops", *(measure.name for measure in shown_in(Shown.TERMINAL))]
    return {name: _figure(figures[name]) for name in names if figures.get(name) is not None}


def _figure(value: float) -> str:
    return f"{value:.10g}"  # Scripts read these, so thousands have no commas.
