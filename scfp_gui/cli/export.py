"""The command `scfp export`."""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.model import InputError, Run, Scenario, load_run
from scfp_gui.model.files import write_atomically


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    run: Annotated[
        Path | None, typer.Argument(metavar="[RUN]", help="A run of it, for its peak loads.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="The network: .graphml, .gml or .json."),
    ] = None,
    decisions: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="A row for each request: .csv, .tsv or .xlsx.")
    ] = None,
    loads: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="A row for each link, node and pool, likewise.")
    ] = None,
) -> None:
    """Write the network, or a run's decisions and loads, for other tools."""
    from scfp_gui.formats.export.writing import NETWORK_SUFFIXES, TABLE_SUFFIXES, check_network_name

    if not (output or decisions or loads):
        raise InputError("say what to write: -o, --decisions or --loads")
    if (decisions or loads) and run is None:
        raise InputError("--decisions and --loads need a run file after the scenario")
    if output:
        check_network_name(output)
    files.check_outputs(
        (output, NETWORK_SUFFIXES),
        (decisions, TABLE_SUFFIXES),
        (loads, TABLE_SUFFIXES),
        inputs=[scenario, run],
    )
    problem = files.read(scenario).scenario
    result = load_run(run) if run else None
    # All are made before any is written, so that a refusal leaves no file changed.
    for path, content in _contents(problem, result, output, decisions, loads):
        with files.writing(path):
            write_atomically(path, content)
        terminal.remark(f"Wrote {path}.")


def _contents(
    scenario: Scenario, run: Run | None, network: Path | None, decisions: Path | None, loads: Path | None
) -> list[tuple[Path, bytes]]:
    from scfp_gui.analysis.check import require_match
    from scfp_gui.analysis.peaks import peak_loads
    from scfp_gui.formats.export.sheets import decision_rows, load_rows
    from scfp_gui.formats.export.writing import network_bytes, table_bytes

    if run:
        require_match(scenario, run)
    peaks = peak_loads(scenario, run) if run and (network or loads) else None
    contents = []
    if network:
        contents.append((network, network_bytes(scenario, network, peaks)))
    if decisions and run:
        contents.append((decisions, table_bytes(decision_rows(scenario, run), decisions)))
    if loads and peaks is not None:
        contents.append((loads, table_bytes(load_rows(scenario, peaks), loads)))
    return contents
