"""`scfp algorithms`"""

from typing import Annotated

import typer

from scfp_gui.cli import parameters, terminal


def command(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Describe this one in full.")] = None,
) -> None:
    """List the algorithms, or describe one and its parameters."""
    from scfp_gui.algorithms import algorithm_classes, find_algorithm

    if name is None:
        terminal.say(terminal.columns((kind.name, kind.summary) for kind in algorithm_classes()))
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
