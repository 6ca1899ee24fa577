"""The command `scfp explain`."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.cli.plugins import Plugins, load_plugins
from scfp_gui.model import InputError, load_run
from scfp_gui.model.errors import located
from scfp_gui.model.wording import some_of


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    run: Annotated[Path, typer.Argument(metavar="RUN", help="A run of that scenario.")],
    request: Annotated[str, typer.Argument(metavar="REQUEST", help="The request's id.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    plugins: Plugins = None,
) -> None:
    """Say why a request was rejected and what would make it fit, or where it was placed."""
    from scfp_gui.analysis import explain
    from scfp_gui.analysis.check import require_match
    from scfp_gui.analysis.price_probe import settings_of
    from scfp_gui.analysis.timeline import Timeline

    load_plugins(plugins)
    problem = files.read(scenario).scenario
    result = load_run(run)
    with located(run):
        require_match(problem, result)
    ids = [each.id for each in problem.requests]
    if request not in ids:
        raise InputError(
            f'{scenario}: there is no request "{request}"; its requests are {some_of(ids) or "none"}'
        )
    timeline = Timeline.of_run(problem, result)
    found = explain.explain(timeline, settings_of(result), ids.index(request))
    if as_json:
        terminal.say(json.dumps(explain.as_json(found, timeline)))
        return
    reason = f" ({found.reason})" if found.reason else ""
    lines = [f"{request}{reason}: {found.sentence}"]
    for blocker in found.blockers:
        capacity = timeline.resources.capacity[blocker.resource]
        amount = partial(problem.units.text, timeline.resources.dimension(blocker.resource), digits=6)
        holders = some_of((f"{name} ({amount(load)})" for name, load in blocker.holders.items()), 8)
        state = f"{amount(blocker.load)} of {amount(capacity)} in use"
        if holders:
            state += f", by {holders}"
        lines.append(
            f"  add {amount(blocker.add)} to {timeline.resources.describe(blocker.resource)}: {state}"
        )
    if found.embedding:
        lines.append("Its embedding:" if found.reason is None else "That embedding would be:")
        lines += [f"  stage {stage} on {node}" for stage, node in (found.embedding.hosts or {}).items()]
        lines += [
            f"  flow {r.source} → {r.target}: {', '.join(r.links) or 'no link'}"
            for r in found.embedding.routes or ()
        ]
    terminal.say("\n".join(lines))
