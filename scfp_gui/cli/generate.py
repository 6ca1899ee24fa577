"""`scfp generate`: a subcommand for each generator, with an option for each of its parameters."""

from pathlib import Path
from typing import Annotated, Any

import typer

from scfp_gui.analysis.calibration import CalibratedWorkload
from scfp_gui.cli import files, terminal
from scfp_gui.cli.parameters import with_options
from scfp_gui.editing.pricing import Pricing
from scfp_gui.formats.output_names import SCENARIO_SUFFIXES
from scfp_gui.generators import TOPOLOGIES, Adversary, Breakdowns, Provisioning, Topology
from scfp_gui.generators.overruling import reaches
from scfp_gui.generators.services import ALL_SERVICES, split_into_services
from scfp_gui.model import InputError, Scenario, replace
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted

app = typer.Typer(
    help="Make a network, fill in its capacities, or give it requests or failures.", no_args_is_help=True
)

_OUTPUT = typer.Option("--output", "-o", metavar="SCENARIO", help="The file to write.")
Input = Annotated[Path, typer.Argument(metavar="FILE", help="A scenario, or any importable file.")]
InPlace = Annotated[bool, typer.Option("--in-place", help="Write back to the scenario that was read.")]


def _add_topology(kind: type[Topology]) -> None:
    @app.command(kind.name, help=kind.summary)
    @with_options(kind)
    def topology(output: Annotated[Path, _OUTPUT], **values: Any) -> None:
        generator = kind.parse(values)
        files.check_outputs((output, SCENARIO_SUFFIXES))
        files.save(Scenario(generator.build(), name=kind.title), output)


for _kind in TOPOLOGIES.values():
    _add_topology(_kind)


@app.command()
@with_options(Adversary)
def adversary(output: Annotated[Path, _OUTPUT], **values: Any) -> None:
    """Make the network and requests of the adversary against ACE."""
    generator = Adversary.parse(values)
    files.check_outputs((output, SCENARIO_SUFFIXES))
    files.save(generator.build(), output)


@app.command()
@with_options(Provisioning)
def capacities(
    file: Input, output: Annotated[Path | None, _OUTPUT] = None, in_place: InPlace = False, **values: Any
) -> None:
    """Fill in the capacities and functions that a network lacks."""
    scenario, target = _open_for_change(file, output, in_place)
    provisioning = Provisioning.parse(values, scenario.units)
    with located(file):
        provisioning.check_file_size(scenario.network, scenario.requests)
        network = provisioning.apply(scenario.network, scenario.requests)
    units = scenario.units.after_typing([str(values["link_capacity"])])
    files.save(replace(scenario, network=network, units=units), target)
    for reach in reaches(provisioning, scenario.network):
        flag = reach.option.replace("_", "-")
        applied = f"{reach.gaps:,} of {counted(reach.total, reach.noun)}"
        terminal.remark(
            f"--{flag} applied to {applied}. The others keep what they have unless you --overwrite."
        )


@app.command()
@with_options(CalibratedWorkload)
def requests(
    file: Input, output: Annotated[Path | None, _OUTPUT] = None, in_place: InPlace = False, **values: Any
) -> None:
    """Give a network new requests, in place of any that it has or after them."""
    scenario, target = _open_for_change(file, output, in_place)
    workload = CalibratedWorkload.parse(values, scenario.units)
    with located(file):
        made = workload.apply(scenario)
    units = scenario.units.after_typing([str(values["bandwidth"])])
    files.save(replace(made.scenario, units=units), target)
    if made.remark:
        terminal.remark(made.remark)
    if scenario.requests and not workload.append:
        terminal.remark(f"They replace the {counted(len(scenario.requests), 'request')} that it had.")


@app.command()
def services(
    file: Input,
    output: Annotated[Path | None, _OUTPUT] = None,
    in_place: InPlace = False,
    only: Annotated[
        str, typer.Option(metavar="NAMES", help="The services to use, with commas between.")
    ] = ALL_SERVICES,
) -> None:
    """Split each plain demand into the scenario's services, or else into video, voice and web."""
    scenario, target = _open_for_change(file, output, in_place)
    with located(file):
        split = split_into_services(scenario, only)
    files.save(split, target)


@app.command()
@with_options(Breakdowns)
def failures(
    file: Input, output: Annotated[Path | None, _OUTPUT] = None, in_place: InPlace = False, **values: Any
) -> None:
    """Draw failures from a mean time between them and a mean time to repair."""
    scenario, target = _open_for_change(file, output, in_place)
    breakdowns = Breakdowns.parse(values, scenario.units)
    with located(file):
        failing = breakdowns.apply(scenario)
    files.save(failing, target)
    terminal.remark(f"It has {counted(len(failing.failures), 'failure')}.")


@app.command()
@with_options(Pricing)
def upgrades(
    file: Input, output: Annotated[Path | None, _OUTPUT] = None, in_place: InPlace = False, **values: Any
) -> None:
    """Put a step of capacity up for sale on every link or server."""
    scenario, target = _open_for_change(file, output, in_place)
    pricing = Pricing.parse(values, scenario.units)
    with located(file):
        priced = pricing.apply(scenario)
    files.save(priced, target)


def _open_for_change(file: Path, output: Path | None, in_place: bool) -> tuple[Scenario, Path]:
    """Return the scenario, and where to write the changed one."""
    has_output = output is not None
    if in_place == has_output:  # both, or neither
        raise InputError("give either -o SCENARIO or --in-place")
    opened = files.read(file)
    if in_place and not opened.native:
        raise InputError(
            f"{file}: --in-place would replace this {opened.format} file with a scenario; use -o"
        )
    if in_place:
        files.check_output(file)  # It is a scenario already, whatever its name.
    else:
        files.check_outputs((output, SCENARIO_SUFFIXES), inputs=[file])
    return opened.scenario, output or file
