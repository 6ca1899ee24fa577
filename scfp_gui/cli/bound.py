"""The command `scfp bound`."""

import json
from math import inf
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.model import InputError
from scfp_gui.model.run import parse_objective

_LEAST_GAP = 1e-6  # below it, the bound is the LP's optimum as nearly as a solver can tell

ObjectiveOption = Annotated[str, typer.Option(metavar="NAME", help="profit, cost or congestion.")]


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    objective: ObjectiveOption,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop then, with a looser bound.")
    ] = None,
) -> None:
    """Print the LP bound on the best possible, as JSON. Ctrl+C stops it and prints a looser one."""
    from scfp_gui.algorithms.lp.relaxation import gap_words
    from scfp_gui.cli.watching import bound_and_watch

    wanted = parse_objective(objective)
    if time_limit is not None and not time_limit > 0:
        raise InputError(f"the time limit must be a number of seconds above zero, not {time_limit!r}")
    loaded = files.read(scenario).scenario
    bound, interrupted = bound_and_watch(loaded, wanted, time_limit)
    if loaded.failures:
        terminal.remark(
            "This is the bound without the scenario's failures. It does not hold for runs with them."
        )
    if bound.value is None:
        terminal.remark("No plan serves every request: even the LP is infeasible.")
    elif bound.kind == "loose":
        within = gap_words(bound.gap)
        looseness = f"and is {within}" if within else "but may be loose"
        terminal.remark(f"The LP was cut short. The bound holds, {looseness}.")
    cut_short = {"cut_short": True} if bound.kind == "loose" else {}
    gap = {"gap": bound.gap} if bound.gap and _LEAST_GAP < bound.gap < inf else {}
    terminal.say(json.dumps({"objective": wanted, "bound": bound.value, **cut_short, **gap}))
    if interrupted:
        raise typer.Exit(terminal.INTERRUPTED)
