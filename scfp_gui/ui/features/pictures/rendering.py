"""From files to a picture, with no window."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtGui import QFontDatabase, QGuiApplication

from scfp_gui.analysis.check import require_match
from scfp_gui.analysis.share import DEFAULT_BOUND_SECONDS
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.editing.requests import index_of
from scfp_gui.engine.control import Control, Progress
from scfp_gui.formats import open_file
from scfp_gui.layout import display_positions
from scfp_gui.model import InputError, Run, Scenario, load_run
from scfp_gui.model.errors import located
from scfp_gui.model.wording import some_of
from scfp_gui.ui.features.pictures.animation import write_animation
from scfp_gui.ui.features.pictures.figure import PLOT_FORMATS, plots_title, write_plots
from scfp_gui.ui.features.pictures.options import AnimationOptions, Look, PlotOptions, StillOptions, format_of
from scfp_gui.ui.features.pictures.report import REPORT_FORMATS, Subject, find_share, write_report
from scfp_gui.ui.features.pictures.scene import Backdrop, Scene
from scfp_gui.ui.features.pictures.stills import STILL_FORMATS, write_still
from scfp_gui.ui.views.canvas.geometry import Geometry
from scfp_gui.ui.views.canvas.journey import plan_journey

Options = TypeVar("Options", bound=Look)


@dataclass(frozen=True)
class Order:
    """The arguments of `scfp render` or `scfp report`. `options` holds only those that were given."""

    scenario: str
    run: str | None
    output: str
    plots: bool
    options: dict[str, Any]
    coastlines: bool = True
    report: bool = False


def render(order: Order, on_progress: Callable[[Progress], None]) -> None:
    """Read the files that an order names, and write its picture."""
    output = Path(order.output)
    pictures = PLOT_FORMATS if order.plots else (*STILL_FORMATS, "gif", "csv")
    kind = format_of(output, *(REPORT_FORMATS if order.report else pictures))
    try:
        if order.report:
            _report(order, output, Control(on_progress=on_progress))
        elif order.plots or kind == "csv":
            plot = _options(order, PlotOptions, "the plots")
            run, timeline = _replay(order, _scenario(order), "the plots")
            write_plots(
                timeline, run.objective, plots_title(run.algorithm, timeline.scenario.name), plot, output
            )
        elif kind == "gif":
            animation = _options(order, AnimationOptions, "a GIF")
            scenario = _scenario(order)
            _, timeline = _replay(order, scenario, "a GIF")
            write_animation(
                _backdrop(order, scenario), timeline, animation, output, Control(on_progress=on_progress)
            )
        else:
            still = _options(order, StillOptions, "a picture of the canvas", "event", "request")
            scenario = _scenario(order)
            backdrop = _backdrop(order, scenario)
            write_still(backdrop, _scene(order, scenario, backdrop.geometry), still, output)
    except OSError as error:
        raise InputError(f"{output}: cannot be written: {(error.strerror or str(error)).lower()}") from None


def _report(order: Order, output: Path, control: Control) -> None:
    scenario = _scenario(order)
    run, timeline = _replay(order, scenario, "a report")
    share = find_share(scenario, run, control, order.options.get("time_limit", DEFAULT_BOUND_SECONDS))
    write_report(Subject(scenario, run, timeline, _backdrop(order, scenario), share), output, control)


def _options(order: Order, kind: type[Options], subject: str, *others: str) -> Options:
    given = {name: value for name, value in order.options.items() if name not in others}
    if stray := [name for name in given if name not in kind.__struct_fields__]:
        raise InputError(f"--{stray[0]} does not apply to {subject}")
    return kind.parse(given)


def _scenario(order: Order) -> Scenario:
    scenario = open_file(order.scenario).scenario
    if not scenario.network.nodes:
        raise InputError(f"{order.scenario}: there is nothing to draw: it has no nodes")
    return scenario


def _replay(order: Order, scenario: Scenario, subject: str) -> tuple[Run, Timeline]:
    if order.run is None:
        raise InputError(f"give a RUN for {subject}; `scfp run -o` writes one")
    run = load_run(order.run)
    with located(order.run):
        require_match(scenario, run)
    return run, Timeline.of_run(scenario, run)


def _backdrop(order: Order, scenario: Scenario) -> Backdrop:
    application = QGuiApplication.instance() or QGuiApplication(["scfp"])
    assert isinstance(application, QGuiApplication)
    if not QFontDatabase.families():
        raise InputError("no font is installed. On Debian or Ubuntu: sudo apt install fonts-dejavu-core")
    network = scenario.network
    geometry = Geometry(network, display_positions(network))
    return Backdrop(geometry, application.font().family(), units=scenario.units, coast=order.coastlines)


def _scene(order: Order, scenario: Scenario, geometry: Geometry) -> Scene:
    event = order.options.get("event")
    request = order.options.get("request")
    if event is not None and request is not None:
        raise InputError("give --event or --request, not both")
    index = None if request is None else index_of(scenario, request)
    if request is not None and index is None:
        known = some_of([each.id for each in scenario.requests]) or "none"
        raise InputError(f'{order.scenario}: there is no request "{request}"; its requests are {known}')
    if order.run is None and event is None:
        return Scene(
            None, None if index is None else plan_journey(geometry, scenario.requests[index], None, False)
        )
    _, timeline = _replay(order, scenario, "--event")
    if index is not None:
        event = int(timeline.schedule.arrival_event[index]) + 1
        if event > timeline.ready:
            raise InputError(f'{order.run}: the run was stopped before request "{request}"')
    elif event is None:
        # After the last departure there would be nothing to see.
        arrivals = timeline.schedule.arrival_event
        event = int(arrivals[arrivals < timeline.ready].max(initial=-1)) + 1
    elif not 0 <= event <= timeline.ready:
        raise InputError(f"there is no event {event}: the run has {timeline.ready}")
    return Scene.at(geometry, timeline, event)
