"""The command `scfp algorithms`."""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, parameters, terminal
from scfp_gui.cli.plugins import Plugins, load_plugins


def command(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[NAME | SCENARIO]", help="An algorithm to describe, or a scenario to try."),
    ] = None,
    plugins: Plugins = None,
) -> None:
    """List the algorithms, describe one and its parameters, or say which can take a scenario."""
    from scfp_gui.algorithms import algorithm_classes, find_algorithm

    load_plugins(plugins)
    if name is None:
        terminal.say(terminal.columns((kind.name, kind.summary) for kind in algorithm_classes()))
        return
    is_path = Path(name).name != name or "." in name or Path(name).is_file()
    if is_path and name not in (kind.name for kind in algorithm_classes()):
        _say_which_can_take(Path(name))
        return
    kind = find_algorithm(name)
    terminal.say(f"{kind.title}: {kind.summary}\n")
    rows = [("works", "online" if kind.online else "offline"), ("objectives", ", ".join(kind.objectives))]
    if kind.paper:
        rows.append(("paper", kind.paper))
    for parameter in kind.Parameters.describe():
        rows.append(
            (f"-p {parameter.name}={parameters.value_name(parameter)}", parameters.explain(parameter))
        )
    terminal.say(terminal.columns(rows))


def _say_which_can_take(path: Path) -> None:
    from scfp_gui.algorithms import algorithm_classes

    scenario = files.read(path).scenario
    rows = []
    for kind in algorithm_classes():
        obstacles = {objective: kind.obstacle(scenario, objective) for objective in kind.objectives}
        usable = ", ".join(objective for objective, obstacle in obstacles.items() if not obstacle)
        rows.append((kind.name, f"yes: {usable}" if usable else f"no: {obstacles[kind.objectives[0]]}"))
    terminal.say(terminal.columns(rows))
