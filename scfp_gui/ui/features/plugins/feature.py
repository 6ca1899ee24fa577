"""The Run menu's entries for users' algorithms. A file is run only when the user picks it."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, count
from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QTimer
from typing_extensions import override

from scfp_gui.algorithms import Algorithm, algorithm_classes
from scfp_gui.algorithms.plugins import Plugin, loaded_plugins, offer_plugin, read_plugin
from scfp_gui.algorithms.registry import installed_plugin_faults
from scfp_gui.model import InputError
from scfp_gui.model.files import write_atomically
from scfp_gui.ui.features import Feature
from scfp_gui.ui.jobs.workers import Failure, Job
from scfp_gui.ui.views.files.dialogs import ask_which
from scfp_gui.ui.widgets.actions import ActionSpec, group

_Reading = tuple[Plugin, tuple[type[Algorithm], ...]] | InputError
_LANE = "plug-in"
_FILES = "Python files (*.py)"
_TEMPLATE = '''\
import numpy as np

from scfp_gui.algorithms import OnlineAlgorithm, Parameters, Prices


class MyAlgorithm(OnlineAlgorithm):
    """Avoids busy links and nodes, and turns away requests whose route is too expensive."""

    name = "{name}"

    class Parameters(Parameters, frozen=True):
        base: float = 8.0
        limit: float = 40.0

    def prices(self, task):
        # One price for each link, node and pool. The search finds the cheapest embedding that fits.
        fullness = self.load / np.maximum(self.resources.capacity, 1e-9)
        return Prices(per_use=self.parameters.base ** np.minimum(fullness, 4))

    def admits(self, embedding):
        return self.objective != "profit" or embedding.price <= self.parameters.limit
'''


class Plugins(Feature):
    """Loads, reloads and makes the files that hold users' algorithms."""

    MENUS: ClassVar[dict[str, str]] = {"&Run": "plugin_menu"}

    @override
    def declare_actions(self) -> list[ActionSpec]:
        def idle() -> bool:
            return not self.state.workers.is_busy(_LANE)

        def can_reload() -> bool:
            return idle() and bool(loaded_plugins())

        return [
            group("plugin_menu", "&Your algorithms", "new_plugin load_plugin reload_plugins"),
            ActionSpec("load_plugin", "&Load plug-in…", self._choose, (), "puzzle-outline", idle),
            ActionSpec("reload_plugins", "Reloa&d plug-ins", self._reload, ("F5",), "reload", can_reload),
            ActionSpec("new_plugin", "Ne&w plug-in from template…", self._create, enabled=idle),
        ]

    @override
    def attach(self) -> None:
        if installed_plugin_faults():
            QTimer.singleShot(0, self, self._report_installed)

    def _report_installed(self) -> None:
        faults = "\n\n".join(installed_plugin_faults())
        self.state.workers.failed.emit(Failure("Loading installed plug-ins", faults))

    def _choose(self) -> None:
        if path := ask_which(self.places.parent, "Load a plug-in (its code will be run)", [_FILES]):
            self._load([path], f"Loading {path.name}")

    def _reload(self) -> None:
        self._load([Path(plugin.path) for plugin in loaded_plugins()], "Reloading plug-ins")

    def _create(self) -> None:
        if path := self.views.files.ask_where("New plug-in", "plugin", {_FILES: ".py"}):
            stem = re.sub(r"\W+", "-", path.stem).strip("-") or "my-idea"
            taken = {kind.name for kind in algorithm_classes()}
            names = chain([stem], (f"{stem}-{n}" for n in count(2)))
            name = next(name for name in names if name not in taken)
            text = _TEMPLATE.format(name=name).encode()
            advice = f". Edit {path}, then press F5 to reload it."
            self._load([path], f"Making {path.name}", lambda: write_atomically(path, text), advice)

    def _load(
        self,
        paths: Sequence[Path],
        activity: str,
        prepare: Callable[[], None] = lambda: None,
        advice: str = "",
    ) -> None:
        """Read files in a worker. One that fails holds up no other, and keeps its earlier algorithms."""

        def work(_: Job) -> list[_Reading]:
            prepare()
            return [_read(path) for path in paths]

        self.state.workers.start(_LANE, activity, work, partial(self._offer, activity, advice))

    def _offer(self, activity: str, advice: str, readings: list[_Reading]) -> None:
        """Register what was read. On the GUI thread, no panel can name an algorithm that is gone."""
        before = algorithm_classes()
        loaded: list[type[Algorithm]] = []
        faults: list[str] = []
        for reading in readings:
            if isinstance(reading, InputError):
                faults.append(str(reading))
                continue
            plugin, algorithms = reading
            try:
                offer_plugin(plugin, algorithms)
                loaded += algorithms
            except InputError as error:
                faults.append(f"{plugin.path}: {error}")
        if loaded:
            replaced = tuple(kind.name for kind in before if kind not in algorithm_classes())
            self.state.runner.forget_runs_of(replaced)
            self.views.algorithm.take_algorithms()
            self.state.algorithms_changed.emit(replaced)
            if not replaced:
                self.views.algorithm.choose(loaded[0].name, loaded[0].objectives[0])
            self.state.announce(f"Loaded {', '.join(kind.title for kind in loaded)}{advice}")
        if faults:
            self.state.workers.failed.emit(Failure(activity, "\n\n".join(faults)))


def _read(path: Path) -> _Reading:
    try:
        return read_plugin(path)
    except InputError as error:
        return error
