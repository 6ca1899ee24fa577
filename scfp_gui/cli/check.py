"""The command `scfp check`."""

import warnings
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.model import ANY_FUNCTION, Scenario, load_run
from scfp_gui.model.wording import counted, some_of


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    run: Annotated[Path | None, typer.Argument(metavar="[RUN]", help="A run of that scenario.")] = None,
    allow_overload: Annotated[
        bool, typer.Option("--allow-overload", help="Let the run exceed capacities.")
    ] = False,
) -> None:
    """Check a scenario, and a run of it. The exit status is 1 if the run breaks a rule."""
    loaded = files.read(scenario).scenario
    terminal.say(f"{scenario} is valid: {files.contents_of(loaded)}.")
    if missing := _offered_nowhere(loaded):
        terminal.remark(f"Requests use functions that no node offers: {some_of(missing)}.")
    if run is not None:
        _check_run(loaded, run, allow_overload)


def _offered_nowhere(scenario: Scenario) -> list[str]:
    offered = {name for node in scenario.network.nodes for name in node.functions}
    if ANY_FUNCTION in offered:
        return []
    used = {name for request in scenario.requests for name in request.chain}
    used.update(stage.function for request in scenario.requests for stage in request.stages if stage.function)
    return sorted(used - offered)


def _check_run(scenario: Scenario, path: Path, allow_overload: bool) -> None:
    from scfp_gui.analysis.check import check_run

    with warnings.catch_warnings(record=True) as guesses:
        warnings.simplefilter("always", UnicodeWarning)
        run = load_run(path)
    for guess in guesses:
        terminal.remark(str(guess.message))
    faults = check_run(scenario, run, allow_overload=allow_overload)
    if faults:
        terminal.say(f"{path} has {counted(len(faults), 'fault')}:")
        terminal.say("\n".join(f"  {fault}" for fault in faults))
        raise typer.Exit(1)
    terminal.say(f"{path} keeps every rule: {run.summary.accepted} of {len(run.decisions)} accepted.")
