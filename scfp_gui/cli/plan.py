"""The command `scfp plan`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.formats.output_names import RUN_SUFFIXES, SCENARIO_SUFFIXES
from scfp_gui.model import InputError
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted

_MOST_LISTED = 20


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="A scenario with upgrades for sale.")],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="UPGRADED", help="Write it with them bought.")
    ] = None,
    survive: Annotated[
        str | None, typer.Option(metavar="links", help="Serve all while any one link is down, too.")
    ] = None,
    time_limit: Annotated[
        float, typer.Option(metavar="S", help="Then settle for the best plan so far.")
    ] = 60.0,
    run: Annotated[
        Path | None,
        typer.Option("--run", metavar="RUN", help="Write a run that serves all in the upgraded one."),
    ] = None,
    bill: Annotated[Path | None, typer.Option(metavar="TABLE", help="Write what to buy as a table.")] = None,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="For the random choices.")] = 0,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Find the cheapest upgrades that serve every request. Ctrl+C keeps the best so far."""
    from scfp_gui.analysis.planning import plan_capacity
    from scfp_gui.cli.watching import watch
    from scfp_gui.engine.control import check_time_limit
    from scfp_gui.formats.export.writing import TABLE_SUFFIXES, table_bytes
    from scfp_gui.model.files import write_atomically

    if survive not in (None, "links"):
        raise InputError(f'--survive takes "links", not "{survive}"')
    check_time_limit(time_limit)
    files.check_outputs(
        (output, SCENARIO_SUFFIXES), (run, RUN_SUFFIXES), (bill, TABLE_SUFFIXES), inputs=[scenario]
    )
    problem = files.read(scenario).scenario
    with located(scenario):
        plan = watch(
            "Planning", lambda control: plan_capacity(problem, bool(survive), time_limit, control, seed)
        )
    for made, path in ((plan.upgraded, output), (plan.run, run)):
        if made and path:
            files.save(made, path)
    if plan.upgraded and bill:
        write_atomically(bill, table_bytes(plan.rows(problem.network), bill))
    if not plan.upgraded and (output or run or bill):
        terminal.remark("There is no plan, so nothing was written.")
    if as_json:
        terminal.say(json.dumps(plan.as_json()))
    else:
        units = problem.units
        rows = [
            (
                f"{each.kind} {each.title(problem.network)}",
                f"{counted(each.steps, 'step')}: {units.text(each.dimension, each.added, 10)} more "
                f"for {units.text('cost', each.price, 10)}",
            )
            for each in plan.purchases
        ]
        rows += [(each.request, each.cause) for each in plan.unserved[:_MOST_LISTED]]
        terminal.say(plan.sentence(problem) + (f"\n{terminal.columns(rows)}" if rows else ""))
    if plan.status == "cancelled":
        raise typer.Exit(terminal.INTERRUPTED)
