"""The list of commands, and turning bad input and failures into a message and an exit status."""

import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from scfp_gui.cli import (
    algorithms,
    bound,
    check,
    desktop,
    experiment,
    explain,
    export,
    export_model,
    failures,
    generate,
    import_,
    plan,
    render,
    report,
    run,
    schema,
    terminal,
)
from scfp_gui.model import InputError
from scfp_gui.model.errors import SolverError

app = typer.Typer(
    help="Service chain and function placement. For the window, run scfp-gui.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("run")(run.command)
app.command("bound")(bound.command)
app.command("explain")(explain.command)
app.command("failures")(failures.command)
app.command("plan")(plan.command)
app.command("export-model")(export_model.command)
app.command("experiment")(experiment.experiment)
app.command("reproduce")(experiment.reproduce)
app.command("replay")(experiment.replay)
app.command("import")(import_.command)
app.command("export")(export.command)
app.command("render")(render.command)
app.command("report")(report.command)
app.command("schema")(schema.command)
app.command("check")(check.command)
app.command("algorithms")(algorithms.command)
app.command("desktop")(desktop.command)
app.add_typer(generate.app, name="generate")


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        terminal.say(f"scfp {version('scfp-gui')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    terminal.tolerate_any_text()


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command line. It always ends by raising SystemExit."""
    try:
        app(arguments, prog_name="scfp")
    except InputError as error:
        terminal.remark(f"scfp: {error}")
        sys.exit(2)
    except MemoryError as error:
        terminal.remark(f"scfp: {str(error) or 'out of memory'}; try fewer requests or a lighter algorithm")
        sys.exit(3)
    except SolverError as error:
        terminal.remark(f"scfp: the solver failed: {error}")
        sys.exit(3)
