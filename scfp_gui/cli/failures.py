"""The command `scfp failures`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.model.errors import located
from scfp_gui.model.record import check_amount
from scfp_gui.model.wording import counted

_MOST_LISTED = 20


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    run: Annotated[Path, typer.Argument(metavar="RUN", help="A run of that scenario.")],
    at: Annotated[
        str | None, typer.Option(metavar="TIME", help="The moment. [default: the one with the most requests]")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print all of them, as JSON.")] = False,
    others_move: Annotated[
        bool, typer.Option("--others-move", help="Let requests that are not hit move too, to make room.")
    ] = False,
) -> None:
    """Fail each link, node and risk group alone, and rank them by the requests lost."""
    from scfp_gui.analysis.check import require_match
    from scfp_gui.analysis.price_probe import settings_of
    from scfp_gui.analysis.timeline import Timeline
    from scfp_gui.analysis.weak_points import busiest_cursor, find_weak_points
    from scfp_gui.cli.watching import watch
    from scfp_gui.engine.control import Stopped
    from scfp_gui.model import load_run

    problem = files.read(scenario).scenario
    with located("--at"):
        time = None if at is None else problem.units.read("time", at)
        check_amount("the time", time)
    decided = load_run(run)
    with located(run):
        require_match(problem, decided)
    timeline = Timeline.of_run(problem, decided)
    cursor = busiest_cursor(timeline) if time is None else timeline.cursor_at(time)
    try:
        points = watch(
            "Trying each failure",
            lambda control: find_weak_points(
                timeline, settings_of(decided), cursor, control, others_move=others_move
            ),
        )
    except Stopped:
        raise typer.Exit(terminal.INTERRUPTED) from None
    if time is None:
        time = timeline.event(cursor - 1).time if cursor else 0.0
    active = counted(int(timeline.active[cursor]), "request")
    terminal.remark(f"At time {problem.units.text('time', time)}, with {active} in the network.")
    if as_json:
        terminal.say(json.dumps([point.as_json() for point in points]))
        return
    rows = [
        (
            f"{point.suspect.kind} {point.suspect.title(problem.network)}",
            f"{point.hit:,} hit, {len(point.restored):,} restored, {len(point.lost):,} lost",
        )
        for point in points
        if point.hit
    ]
    terminal.say(terminal.columns(rows[:_MOST_LISTED]) if rows else "No failure would hit a request.")
    if len(rows) > _MOST_LISTED:
        terminal.remark(f"These are the worst {_MOST_LISTED} of {len(rows):,}; --json lists all.")
